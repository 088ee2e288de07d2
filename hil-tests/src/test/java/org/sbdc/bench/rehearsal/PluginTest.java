package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.bench.brokers.EmbeddedBroker;
import org.sbdc.station.cli.Sbdc;

/** A jar that loads stays in its process, so those are run in processes of their own. */
class PluginTest extends Site {
  private static final String SCENARIO = PluginJar.EXAMPLE.resolve("scenario.yaml").toString();
  private static final String STEP = "state[0] += pull;";

  @Test
  void aScenarioAloneLoadsNothingAndSaysWhatIsLacking() {
    assertThat(refusal("analyze", SCENARIO))
        .contains("scenario.yaml:5: 'task' must be one of", "--plugin JAR");
  }

  @Test
  void eachBadJarGetsOneMessage() throws IOException {
    Path jar = work.resolve("my.jar");
    assertThat(refusalOf(jar)).contains("there is no such file");
    assertThat(refusalOf(work)).contains("this is not a file");
    assertThat(refusalOf(Files.writeString(jar, "task: wmsr"))).contains("this is no plug-in");
    assertThat(refusalOf(new PluginJar().ofVersion("").write(jar))).contains("no 'Sbdc-Plugin: 1'");
    assertThat(refusalOf(new PluginJar().write(work.resolve("empty.jar"))))
        .contains("name no task");
    assertThat(refusalOf(new PluginJar().ofVersion("2").write(work.resolve("later.jar"))))
        .contains("built for a later sbdc");
    assertThat(
            refusalOf(
                PluginJar.example()
                    .replacing("\"wmsr\"", "\"average\"")
                    .write(work.resolve("taken.jar"))))
        .contains("its task 'average' is already in use");
  }

  @Test
  void theExampleLeavesTheOutlierOutOnTheBenchAndReplays() throws Exception {
    PluginJar.example().write(work.resolve("wmsr.jar"));

    JsonNode result =
        run(
                "bench",
                SCENARIO,
                "--plugin",
                "wmsr.jar",
                "--broker",
                "memory",
                "--out",
                "run",
                "--json")
            .result();

    assertThat(result.get("predicted").asText()).isEqualTo("consensus");
    assertThat(result.at("/final/e/0").asDouble()).isBetween(1.0, 4.0);
    assertThat(result.get("model_error").asDouble()).isLessThan(1e-12);
    assertThat(refusal("replay", work.resolve("run").toString()))
        .contains("it needs the plug-in wmsr.jar (SHA-256 ", "--plugin");
    assertThat(run("replay", "run", "--plugin", "wmsr.jar").exitStatus()).isZero();
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "state[0] = Double.NaN;, it gave NaN as its state",
    "throw new IllegalStateException();, IllegalStateException at example.WmsrLaw$Step.advance(WmsrLaw.java:"
  })
  void aTaskThatFailsIsShownWithItsJarAndItsLine(String fault, String words) throws Exception {
    PluginJar.example()
        .replacing(STEP, "if (coupling.round == 1 && state[0] > 20) { " + fault + " }" + STEP)
        .write(work.resolve("faulty.jar"));

    Launched bench = run("bench", SCENARIO, "--plugin", "faulty.jar", "--broker=memory", "--json");

    assertThat(bench.exitStatus()).isOne();
    assertThat(bench.said()).contains("sbdc: Robot e stopped", words);
    assertThat(bench.json().get("alerts"))
        .filteredOn(alert -> alert.get("kind").asText().equals("task_failed"))
        .singleElement()
        .satisfies(
            alert ->
                assertThat(alert.get("message").asText())
                    .contains("Robot e", "'wmsr' of faulty.jar", words));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"model", "pins"})
  void aTaskThatSetsItsOwnEffortsKeepsWorkingWithAWarning(String hardware) throws Exception {
    PluginJar.example()
        .replacing(
            "out.state[0] = state[0];",
            "out.state[0] = state[0]; out.actuation.leftEffort = out.actuation.rightEffort = 0.6;")
        .write(work.resolve("efforts.jar"));
    Files.writeString(
        work.resolve("efforts.yaml"),
        "{task: wmsr, f: 0, rounds: 100, robots: {a: 1, b: 3}, edges: ring, chassis: h-bridge}");

    Launched bench =
        run("bench", "efforts.yaml", "--plugin=efforts.jar", "--hardware", hardware, "--json");

    assertThat(bench.result().get("verdict").asText()).isEqualTo("consensus");
    assertThat(bench.said()).contains("no keep-out, fence, obstacles or pose");
  }

  @Tag("slow")
  @Test
  void aDecoderAndAChassisEnterByTheSameDoor() throws Exception {
    new PluginJar(Path.of("src/test/resources/plugin")).write(work.resolve("parts.jar"));
    Files.writeString(
        work.resolve("parts.yaml"),
        """
        decoder: {type: saturating, limit: 4}
        chassis: {type: cart, load_kg: 2}
        robots: [{id: a, start: 1}, {id: b, start: 7}]
        edges: [{between: [a, b], weight: 2}]
        """);

    JsonNode analysis = run("analyze", "parts.yaml", "--plugin", "parts.jar", "--json").result();
    run("provision", "parts.yaml", "--plugin", "parts.jar", "--out", "fleet", "--json").result();

    assertThat(analysis.at("/edges/0/rho").asDouble()).isCloseTo(2.0 / 4, within(1e-12));
    assertThat(fleet().resolve("robots/a/robot.bundle"))
        .content()
        .contains("decoder = saturating limit 4.0", "hardware.load_kg = 2", "plugin.0 = ");
    assertAgreesOn(
        4,
        run(
                "bench",
                "fleet/station/scenario.yaml",
                "--plugin",
                "parts.jar",
                "--broker",
                "memory",
                "--rounds",
                "200",
                "--json")
            .result());
  }

  @Tag("slow")
  @Test
  void aFleetKeepsItsJarAndNeedsNoFlag() throws Exception {
    Path older = PluginJar.example().replacing(STEP, "").write(work.resolve("older.jar"));
    Path jar = PluginJar.example().write(work.resolve("wmsr.jar"));
    try (EmbeddedBroker broker = EmbeddedBroker.start()) {
      for (Path each : List.of(older, jar)) {
        JsonNode written =
            run(
                    "provision",
                    SCENARIO,
                    "--plugin",
                    each.toString(),
                    "--out",
                    "fleet",
                    "--broker",
                    broker.url(),
                    "--json")
                .result();
        assertThat(written.findValuesAsText("change")).doesNotContain("unchanged");
        Files.delete(each);
      }
      for (String id : List.of("a", "b", "c", "d", "e")) {
        robot(id);
      }

      JsonNode result = station("--rounds", "40").result();

      assertThat(result.findValue("final"))
          .hasSize(5)
          .allMatch(state -> state.get(0).asDouble() < 4.1);
    }
  }

  private Launched run(String... args) throws IOException {
    return launch(List.of(), args);
  }

  private static String refusalOf(Path jar) {
    String message = refusal("analyze", SCENARIO, "--plugin", jar.toString());
    assertThat(message).startsWith("sbdc: " + jar + ": ");
    return message;
  }

  private static String refusal(String... args) {
    StringWriter out = new StringWriter();
    assertThat(Sbdc.run(args, out, out)).as("%s", out).isEqualTo(2);
    assertThat(out.toString()).hasLineCount(1).contains("Fix: ");
    return out.toString();
  }
}
