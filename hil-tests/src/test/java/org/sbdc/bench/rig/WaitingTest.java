package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.input.InputException;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.ScenarioWriter;

/** What waiting rounds cost, and what happens when a neighbour falls silent. */
class WaitingTest {
  private static final String BAD_LINK = "network: {loss: 0.3, delay_ms: 100}";
  private static final String ESTIMATE = "task: estimate\ngains: {alpha: 1, kp: 1, ki: 1}";
  private static final String DEAF =
      "attacks: [{type: drop, edge: [1, 2], ends: first, from_round: 10, until_round: 20}]";

  private static Scenario ring(String... lines) {
    String edges = "edges: [[1, 2], [2, 3], [3, 4], [4, 5], [5, 6], [6, 1]]\n";
    return ScenarioReader.read("ring.yaml", edges + String.join("\n", lines), 1);
  }

  private static RunResult run(int rounds, String... lines) {
    return Bench.run(ring(lines), BenchOptions.on(BenchOptions.MEMORY).withRounds(rounds));
  }

  @Test
  void aRoundTakesOneTickOnAPerfectLinkAndAboutSevenOnABadOne() {
    assertThat(run(100).steps().ticks()).isEqualTo(100);
    RunResult bad = run(100, BAD_LINK);
    assertThat(bad.steps().ticks()).isBetween(680L, 760L);
    assertThat(bad.alerts()).isEmpty();
    assertThat(bad.warnings()).isEmpty();
  }

  @Test
  void aRunThatSkippedATermWarnsAndNamesTheKey() {
    RunResult result = run(30, "guard: observe", "network: {loss: 0.05}");
    assertThat(result.steps().exact()).isFalse();
    assertThat(result.steps().ticks()).isEqualTo(30);
    assertThat(result.warnings()).singleElement().asString().contains("late_frames: wait");
    assertThat(run(30, "guard: observe").steps().exact()).isTrue();
    assertThat(run(300, "late_frames: skip", "network: {loss: 0.05}").steps().exact()).isTrue();
  }

  @Test
  void goingOnWithoutANeighbourCostsItsPatienceAndTheExactness() {
    RunResult result = run(100, ESTIMATE, "patience_s: 1", DEAF);
    assertThat(result.steps().ticks()).isBetween(145L, 155L);
    assertThat(result.steps().exact()).isFalse();
    assertThat(result.alerts()).singleElement().matches(alert -> alert.round() == 10);
    assertThat(result.warnings()).singleElement().asString().contains("patience_s");
  }

  @Test
  void aBenchThatWouldWaitForEverSaysSo() {
    assertThatThrownBy(() -> run(100, "patience_s: .inf", DEAF))
        .isInstanceOf(RunException.class)
        .hasMessageContainingAll("round 10", "patience_s");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", BAD_LINK})
  void aKilledRobotStallsTheRestForTheirPatienceAndRejoins(String link) {
    Trial trial = new Trial(ring(link)).start().runTo(20);
    double average =
        trial.fleet.scenario().robots().stream()
            .mapToDouble(robot -> robot.start().get(0))
            .average()
            .orElseThrow();
    trial.rig.kill(0);
    long stalled = trial.runFor(0.6).telemetry(1).round();
    assertThat(trial.runFor(1.3).telemetry(1).round()).isEqualTo(stalled);
    assertThat(trial.runFor(0.6).telemetry(1).round()).isGreaterThan(stalled);
    assertThat(trial.runFor(1).alertNames()).contains("link_silent 2", "link_silent 6");

    long before = trial.round();
    trial.rig.boot(0);
    assertThat(trial.runFor(3).round()).isGreaterThan(before + (link.isEmpty() ? 145 : 15));
    assertThat(trial.telemetry(0).used().heardRound).doesNotContain(-2);
    trial.runTo(before + 200).assertAllAt(average);
  }

  @Test
  void aRestartedStationFindsTheRoundThatTheRobotsHaveReached() {
    Trial trial = new Trial(ring(BAD_LINK)).start().runTo(20);
    trial.rig.boot(CustomParts.STATION);
    trial.runUntil(() -> trial.view().phase() == Phase.RUNNING);
    assertThat(trial.round()).isBetween(20L, 30L);
    trial.runTo(60);
    assertThat(trial.alerts).isEmpty();
  }

  @Test
  void aSwarmThatIsStalledCanStillBeEnded() {
    Trial trial = new Trial(ring("patience_s: .inf")).start().runTo(20);
    trial.rig.kill(0);
    trial.runFor(3).controls().endRun();
    assertThat(trial.runFor(0.1).rig.manager().hasLastWord()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "3601", "-.inf", ".nan", "soon", "[2]"})
  void anAbsurdPatienceNamesItsLineAndTheLimit(String patience) {
    assertThatThrownBy(() -> ring("patience_s: " + patience))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("ring.yaml:2", "patience_s", "3600", ".inf");
  }

  @ParameterizedTest
  @ValueSource(strings = {"patience_s: .inf", "patience_s: 0.5", "late_frames: skip"})
  void theKeysSurviveBeingStored(String key) {
    Scenario read = ScenarioReader.read("stored.yaml", ScenarioWriter.write(ring(key)), 1);
    assertThat(read.options()).isEqualTo(ring(key).options()).isNotEqualTo(ring().options());
  }
}
