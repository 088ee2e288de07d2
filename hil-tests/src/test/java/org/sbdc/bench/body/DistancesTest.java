package org.sbdc.bench.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.rig.Bench;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.Verdict;

/** Formations by distances, on the bench's wheels. */
class DistancesTest {
  private static final String SIDES = "edges: [[a, b], [b, c], [c, d], [d, a], [a, c]";
  private static final String BRACED = SIDES + ", [b, d]]";
  private static final String NEAR = "[0, 0]; [0.8, 0.1]; [0.7, 0.5]; [-0.1, 0.7]";
  private static final double SIDE = 0.5;

  private static RunResult run(String text) {
    return Bench.run(
        ScenarioReader.read("shape.yaml", text, 3), BenchOptions.on(BenchOptions.MEMORY));
  }

  private static RunResult square(String starts, String... lines) {
    String robots =
        """
        task: distances
        rate_hz: 20
        robots:
          - {id: a, offset: [0, 0], start: %s}
          - {id: b, offset: [0.5, 0], start: %s}
          - {id: c, offset: [0.5, 0.5], start: %s}
          - {id: d, offset: [0, 0.5], start: %s}
        """;
    return run(robots.formatted((Object[]) starts.split("; ", -1)) + String.join("\n", lines));
  }

  private static void assertApart(RunResult result, int first, int second, double metres) {
    assertThat(Swarms.distance(result.states()[first], result.states()[second]))
        .as(result.reason())
        .isCloseTo(metres, within(0.02));
  }

  private static void assertIsTheSquare(RunResult result) {
    assertThat(result.verdict()).as(result.reason()).isEqualTo(Verdict.CONSENSUS);
    IntStream.range(0, 4).forEach(corner -> assertApart(result, corner, (corner + 1) % 4, SIDE));
    assertApart(result, 1, 3, SIDE * Math.sqrt(2));
    assertThat(Swarms.closest(result)).isGreaterThan(Swarms.KEEP_OUT);
  }

  @Tag("slow")
  @Test
  void theExampleClosesUnderItsAttackOnABadLink() throws IOException {
    String text = Files.readString(Path.of("../examples/distances.yaml"));
    for (String frames : List.of("wait", "skip")) {
      RunResult result =
          run(text + "network: {loss: 0.3, delay_ms: 8, jitter_ms: 6}\nlate_frames: " + frames);
      assertThat(result.verdict()).as(result.reason()).isEqualTo(Verdict.CONSENSUS);
      for (int corner = 1; corner <= 6; corner++) {
        assertApart(result, 0, corner, 0.4);
        assertApart(result, corner, corner % 6 + 1, 0.4);
      }
    }
  }

  @Test
  void theGuardHoldsAnAttackThatBreaksTheShapeWithoutIt() {
    String attack = "attacks: [{edge: [a, b], delta: -1.4}]";
    assertIsTheSquare(square(NEAR, BRACED, attack));
    RunResult obeyed = square(NEAR, BRACED, attack, "guard: observe", "rounds: 200");
    assertThat(obeyed.spread()).isGreaterThan(0.1);
  }

  @Test
  void newOffsetsChangeTheLengthsAlsoAfterACut() {
    RunResult result =
        square(
            NEAR,
            BRACED,
            "events: [{at_round: 10, cut: [a, b]}, {at_round: 60, offsets: {c: [0.8, 0.8]}}]");
    assertThat(result.verdict()).as(result.reason()).isEqualTo(Verdict.CONSENSUS);
    assertApart(result, 0, 2, 0.8 * Math.sqrt(2));
    assertApart(result, 1, 3, SIDE * Math.sqrt(2));
  }

  @Test
  void theShapeMovesClearOfTheFenceAndOfAnObstacle() {
    assertIsTheSquare(
        square(
            "[0, 0]; [0.2, 0]; [0.2, 0.2]; [0, 0.2]",
            BRACED,
            "fence: {x: [-0.05, 2], y: [-0.05, 2]}"));
    assertIsTheSquare(
        square(
            "[0, 0]; [0.2, 0]; [0.2, 0.2]; [0, 0.2]",
            BRACED,
            "obstacles: [{at: [0.42, 0.4], radius_m: 0.08}]"));
  }

  @Test
  void robotsThatStartCrossedSettleInAWrongShape() {
    RunResult result = square("[0, 0]; [0.5, 0]; [0, 0.5]; [0.5, 0.5]", BRACED);
    assertThat(result.verdict()).isEqualTo(Verdict.CLUSTERED);
    assertThat(result.theory().prediction().verdict()).contains(Verdict.CLUSTERED);
    assertThat(result.reason()).contains("settled in a wrong shape", "m too");
  }

  @Test
  void aFoldWithEveryLengthRightIsNamed() {
    RunResult result =
        square("[0, 0]; [0.5, 0]; [0.5, 0.5]; [0.4, 0.1]", SIDES + "]", "keep_out_m: 0");
    assertThat(result.verdict()).isEqualTo(Verdict.CONSENSUS);
    assertThat(result.reason()).contains("wrong shape with the same lengths", "robots b and d");
  }

  @Test
  void theManagerCutsNoEdgeThatTheShapeNeeds() {
    RunResult result =
        square(NEAR, SIDES + "]", "on_tamper: cut", "attacks: [{edge: [a, c], delta: 0.1}]");
    assertIsTheSquare(result);
    assertThat(result.alerts()).anyMatch(alert -> alert.kind().equals("cut_refused"));
  }
}
