package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.Verdict;

/** A run ends as predicted, or its result says why not. */
class PredictionsHoldTest {
  private static final String SQUARE = "robots: {p: 2, q: -6, r: 7, s: 5}\nedges: ring\n";

  private static RunResult run(String... lines) {
    return Bench.run(
        ScenarioReader.read("s.yaml", String.join("\n", lines), 1),
        BenchOptions.on(BenchOptions.MEMORY));
  }

  @Test
  void tamperingWithACutEdgeStopsNothing() {
    RunResult result =
        run(
            SQUARE,
            "on_tamper: stop",
            "events: [{at_round: 2, cut: [q, r]}]",
            "attacks: [{edge: [q, r], delta: 1, from_round: 8}]");
    assertThat(result.verdict()).isEqualTo(Verdict.CONSENSUS);
    assertThat(result.theory().prediction().verdict()).contains(Verdict.CONSENSUS);
    assertThat(result.reason()).doesNotContain("prediction");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void anAttackOnRobotsThatAgreeHasNothingToWorkOn() {
    RunResult result =
        run(
            "robots: {p: 2, q: 2, r: 2}",
            "edges: ring",
            "guard: observe",
            "rounds: 60",
            "attacks: [{edge: [p, q], delta: -9, from_round: 20}]");
    assertThat(result.verdict()).isEqualTo(Verdict.CONSENSUS);
    assertThat(result.reason())
        .contains("The prediction was `diverged`", "begin the attack earlier");
  }

  @Test
  void anAttackAfterTheLastRoundIsNamed() {
    RunResult result =
        run(
            SQUARE,
            "on_tamper: stop",
            "rounds: 60",
            "attacks: [{edge: [p, q], delta: 1, from_round: 900}]");
    assertThat(result.reason()).contains("The prediction was `stopped`", "ended before that");
  }

  @Test
  void anEstimatorThatSkipsLostFramesEndsEarlyAndNamesThem() {
    RunResult result =
        run(
            SQUARE,
            "task: estimate",
            "gains: {alpha: 25, kp: 20, ki: 20}",
            "late_frames: skip",
            "network: {loss: 0.3}");
    assertThat(result.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(result.rounds()).isLessThan(10_000);
    assertThat(result.reason()).contains("more rounds would not help", "late_frames: wait");
  }

  @Test
  void aSwarmThatIsCutInTwoForEverEndsEarlyAndNamesTheAttack() {
    RunResult result =
        run(
            "robots: {p: 0, q: 1}",
            "edges: line",
            "late_frames: skip",
            "attacks: [{attacker: outsider, type: drop, edge: [p, q]}]");
    assertThat(result.rounds()).isLessThan(3000);
    assertThat(result.reason()).contains("The attack `drop` never ends");
  }

  @Test
  void aSwarmThatAgreesSlowlyIsNotTakenForOneThatNeverWill() {
    RunResult result =
        run(
            "robots: {p: 0, q: 1}",
            "edges: line",
            "guard: observe",
            "tolerance: 0.1",
            "epsilon: 0.1",
            "attacks: [{edge: [p, q], delta: -0.996}]");
    assertThat(result.verdict()).isEqualTo(Verdict.CONSENSUS);
    assertThat(result.rounds()).isGreaterThan(2500);
  }

  @Test
  void aLargeModelErrorIsAWarning() {
    RunResult result =
        run(SQUARE, "rounds: 30", "attacks: [{attacker: captured, robot: p, type: stubborn}]");
    assertThat(result.warnings())
        .anyMatch(words -> words.matches("The model error is large.*captured robot.*"));
  }
}
