package org.sbdc.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.bench.Ran;

class VaryTest {
  private static final String TRIANGLE =
      "{edges: [[a, b, %s], [b, c], [c, a]], guard: observe, attacks: [{edge: [a, b], delta: %s}], %s}";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private JsonNode alone(String scenario, long seed) throws IOException {
    Path file = file("lab.yaml", scenario);
    JsonNode result =
        Ran.sbdc("bench", file, "--seed", seed, "--rounds", 20, "--broker", "memory", "--json")
            .json();
    return ((ObjectNode) result).without("timing");
  }

  private static JsonNode bare(JsonNode run) {
    return ((ObjectNode) run.deepCopy()).without(List.of("timing", "seed", "varied"));
  }

  @Test
  void eachCellGivesExactlyTheResultOfItsOwnScenarioAndSeed() throws IOException {
    Path file = file("lab.yaml", TRIANGLE.formatted(1, 0, ""));
    JsonNode runs =
        Ran.sbdc(
                "bench",
                file,
                "--vary",
                "attacks.0.delta=-0.5,2",
                "--vary",
                "network.loss=0,0.25",
                "--seeds",
                "3..4",
                "--rounds",
                20,
                "--json")
            .json()
            .get("runs");

    assertThat(runs).extracting(run -> run.get("final")).hasSize(8).doesNotHaveDuplicates();
    assertThat(runs.at("/7/varied")).hasToString("{\"attacks.0.delta\":2,\"network.loss\":0.25}");
    for (JsonNode run : runs) {
      JsonNode varied = run.get("varied");
      String own =
          TRIANGLE.formatted(
              1,
              varied.get("attacks.0.delta"),
              "network: {loss: " + varied.get("network.loss") + "}");
      assertThat(bare(run)).isEqualTo(alone(own, run.get("seed").asLong()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{edges: [[a, b, 2], [b, c]]} | edges.0.weight=3 | {edges: [[a, b, 3], [b, c]]}",
        "{edges: ring, robots: {a: 1, b: 2, c: 3}} | robots.b.start=9 | {edges: ring, robots: {a: 1, b: 9, c: 3}}",
        "{edges: ring, robots: [{id: a, start: [1, 2]}, {id: b, start: [3, 4]}, {id: c, start: [0, 0]}]} | robots.b.start=[5,6]"
            + " | {edges: ring, robots: {a: [1, 2], b: [5, 6], c: [0, 0]}}",
        "{edges: [[a, b]], decoder: affine, attacks: [{edge: [a, b], delta: 0.1}]} | Decoder.slope=2"
            + " | {edges: [[a, b]], decoder: {slope: 2}, attacks: [{edge: [a, b], delta: 0.1}]}"
      })
  void aPathReachesIntoShortForms(String scenario, String vary, String meant) throws IOException {
    Ran ran =
        Ran.sbdc("bench", file("lab.yaml", scenario), "--vary", vary, "--rounds", 20, "--json");
    assertThat(bare(ran.json().at("/runs/0"))).isEqualTo(alone(meant, 1));
  }

  /** In a triangle of unit weights R is 2/3, so the margin is 1.5. */
  @Test
  void theFilesHaveEachKeyAndThePredictedLimit() throws IOException {
    Path file = file("lab.yaml", TRIANGLE.formatted(1, 0, ""));
    Path out = folder.resolve("out");

    Ran.sbdc("bench", file, "--vary", "attacks.0.delta=-1,-2", "--out", out);
    assertThat(out.resolve("report.html"))
        .content()
        .contains("limit of consensus at attacks.0.delta = -1.5.");

    Ran.sbdc(
        "bench",
        file,
        "--vary",
        "guard=observe,enforce",
        "--vary",
        "attacks.0.delta=-1,-2",
        "--out",
        out);
    assertThat(Files.readAllLines(out.resolve("summary.csv")))
        .extracting(row -> String.join(" ", List.of(row.split(",", -1)).subList(0, 4)))
        .containsExactly(
            "guard attacks.0.delta seed verdict",
            "observe -1 1 consensus",
            "observe -2 1 diverged",
            "enforce -1 1 consensus",
            "enforce -2 1 consensus");
    assertThat(out.resolve("report.html")).content().contains("Map of verdicts", "predicted limit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "epsilon | write it as attacks.0.delta=",
        "epsilon=0.1,,0.2 | an empty value",
        "epsilon=0,1,0,2 | decimals with a point",
        "epsilom=0.1 | write 'epsilon' if you meant that",
        "epsilon=0.1,5 | --vary epsilon=5: epsilon 5 is not below",
        "attacks.1.delta=1 | has 1 items, and no item '1'",
        "guard.mode=1 | 'guard' has no keys",
        "rounds=1,2 --vary Rounds=3 | varied twice",
        "rounds=1,2 --seeds 1..50001 | '100,000 runs'",
        "rounds=1 --console | neither --console"
      })
  void aBadGridIsRefusedBeforeAnythingRuns(String words, String message) throws IOException {
    Path out = folder.resolve("out");
    Stream<Object> command =
        Stream.of("bench", file("lab.yaml", TRIANGLE.formatted(1, 0, "")), "--out", out, "--vary");
    Ran ran = Ran.sbdc(Stream.concat(command, Stream.of(words.split(" "))).toArray());

    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.err()).contains(message);
    assertThat(out).doesNotExist();
  }
}
