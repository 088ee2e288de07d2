package org.sbdc.station.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.core.rounds.Guard;
import org.sbdc.mqtt.wiring.ChassisKinds;
import org.sbdc.mqtt.wiring.Wiring;
import org.sbdc.station.decoders.DecoderKinds;
import org.sbdc.station.input.Words;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

class ScenarioSchemaTest {
  private static JsonNode tree;
  private static JsonSchema schema;

  @BeforeAll
  static void load() throws IOException {
    tree = new ObjectMapper().readTree(Path.of("../docs/scenario.schema.json").toFile());
    schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(tree);
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../examples"))) {
      return files
          .filter(file -> file.toString().endsWith(".yaml"))
          .filter(file -> !file.startsWith("../examples/plugin"))
          .filter(file -> !file.startsWith("../examples/laws"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleFitsBothTheReaderAndTheSchema(Path example) throws IOException {
    assertThat(ScenarioReader.read(example, 1).edges()).isNotEmpty();
    assertThat(faults(Files.readString(example))).isEmpty();
  }

  @Test
  void theScenariosOfTheExampleLawsFitTheSchema() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../examples/laws"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".yaml")).toList()) {
        assertThat(faults(Files.readString(file))).as("%s", file).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name: x",
        "{edges: [[1, 2]], epsilion: 1}",
        "edges: [{between: [1, 2], weight: 0}]",
        "{edges: [[1, 2]], decoder: {slope: 0}}",
        "{edges: [[1, 2]], task: estimate}"
      })
  void theSchemaRefusesMistakes(String text) {
    assertThat(faults(text)).isNotEmpty();
  }

  @Test
  void theSchemaHasTheReadersKeys() {
    assertThat(keys("")).hasSameElementsAs(ScenarioKeys.keys());
    assertThat(keys("/definitions/robot")).hasSameElementsAs(RobotKeys.KEYS);
    assertThat(keys("/definitions/edge")).hasSameElementsAs(EdgeList.KEYS);
    assertThat(keys("/definitions/decoder")).hasSameElementsAs(DecoderKeys.keys());
    assertThat(keys("/definitions/signal")).hasSameElementsAs(SignalKeys.KEYS);
    assertThat(keys("/definitions/attack")).hasSameElementsAs(AttackKeys.KEYS);
    assertThat(keys("/definitions/event")).hasSameElementsAs(EventKeys.KEYS);
    assertThat(dottedKeys("", tree.at("/definitions/chassis")))
        .hasSameElementsAs(Wiring.KEYS.stream().map(key -> key.replace("[]", "")).toList());
  }

  @Test
  void theSchemaHasTheReadersChoices() {
    assertThat(choices("/properties/task/anyOf/0")).hasSameElementsAs(KnownTasks.names());
    assertChoices("/properties/guard", Guard.values());
    assertChoices("/properties/on_tamper", TamperResponse.values());
    assertChoices("/properties/on_liar", LiarResponse.values());
    assertChoices("/properties/expect", Verdict.values());
    assertChoices("/definitions/attack/properties/type", Attack.Type.values());
    assertThat(choices("/definitions/decoder/properties/type"))
        .hasSameElementsAs(DecoderKinds.TABLE.names());
    assertChoices("/definitions/signal/properties/type", SignalKeys.Type.values());
    assertThat(choices("/definitions/chassis/properties/type"))
        .hasSameElementsAs(ChassisKinds.TABLE.names());
  }

  @Test
  void theManualNamesEveryKey() throws IOException {
    String manual = Files.readString(Path.of("../docs/scenarios.md"));

    assertThat(
            List.of(
                ScenarioKeys.keys(),
                RobotKeys.KEYS,
                EdgeList.KEYS,
                DecoderKeys.keys(),
                SignalKeys.KEYS,
                AttackKeys.KEYS))
        .allSatisfy(
            keys ->
                keys.forEach(key -> assertThat(manual).containsAnyOf("`" + key + "`", key + ":")));
  }

  private static Set<ValidationMessage> faults(String yaml) {
    Object document =
        new Load(
                LoadSettings.builder()
                    .setSchema(new CoreSchema())
                    .setMaxAliasesForCollections(1000)
                    .build())
            .loadFromString(yaml);
    JsonNode json = new ObjectMapper().valueToTree(document);
    return schema.validate(json);
  }

  private static void assertChoices(String pointer, Enum<?>[] constants) {
    assertThat(choices(pointer))
        .hasSameElementsAs(Arrays.stream(constants).map(each -> Words.lower(each.name())).toList());
  }

  private static List<String> choices(String pointer) {
    return tree.at(pointer + "/enum").valueStream().map(JsonNode::asText).toList();
  }

  private static List<String> keys(String pointer) {
    return tree.at(pointer + "/properties").properties().stream()
        .map(entry -> entry.getKey())
        .toList();
  }

  private static List<String> dottedKeys(String name, JsonNode part) {
    JsonNode properties =
        (part.has("$ref") ? tree.at(part.get("$ref").asText().substring(1)) : part)
            .path("properties");
    List<String> keys = new ArrayList<>();
    properties.forEachEntry(
        (key, inner) -> keys.addAll(dottedKeys(name.isEmpty() ? key : name + "." + key, inner)));
    return keys.isEmpty() ? List.of(name) : keys;
  }
}
