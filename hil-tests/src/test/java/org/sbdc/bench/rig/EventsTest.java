package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.sbdc.bench.rig.CustomParts.STATION;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.bench.body.StillWorld;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.results.Trajectory;
import org.sbdc.station.scenario.Change;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Forecast;
import org.sbdc.station.theory.Theory;

class EventsTest {
  private static final String EVENTS =
      """
      events:
        - {at_round: 10, weights: [{between: [3, 4], weight: 6}, {between: [5, 4], weight: 2}]}
        - {at_round: 20, cut: [1, 2]}
        - {at_round: 21, weights: [{between: [1, 3], weight: 4}]}
        - {at_s: 0.8, restore: [2, 1]}
      """;
  private static final BenchOptions MEMORY = BenchOptions.on(BenchOptions.MEMORY);

  private static final String GAINS = "gains: {alpha: 25, kp: 50, ki: 10}";

  @TempDir Path folder;

  private static void assertFollowsTheForecast(Scenario scenario, int rounds) {
    Trajectory run = Bench.run(scenario, MEMORY.withRounds(rounds)).trajectory().orElseThrow();
    Theory theory = Theory.of(scenario);
    for (int round = 0; round <= rounds; round++) {
      double[][] model = Forecast.afterRounds(theory, round, done -> {});
      for (int robot = 0; robot < model.length; robot++) {
        assertThat(run.states(round)[robot])
            .as("round %d", round)
            .containsExactly(model[robot], within(1e-9));
      }
    }
  }

  @Test
  void anEventActsInTheStepOutOfItsRoundWithItsOwnEpsilon() {
    // ε* = 1/(Ψ + 1/R) is 2/7 on the triangle, and 1/3 on the path.
    String triangle =
        """
        robots: [{id: a, start: 0}, {id: b, start: 7}, {id: c, start: 21}]
        edges: [[a, b], [b, c], [c, a]]
        events: [{at_round: 1, cut: [a, c]}]
        """;
    RunResult result = Bench.run(ScenarioReader.read("t.yaml", triangle, 1), MEMORY.withRounds(2));

    Trajectory run = result.trajectory().orElseThrow();
    assertThat(Stream.of(run.states(1)).mapToDouble(x -> x[0]).toArray())
        .containsExactly(new double[] {8, 9, 11}, within(1e-12));
    assertThat(Stream.of(run.states(2)).mapToDouble(x -> 3 * x[0]).toArray())
        .containsExactly(new double[] {25, 28, 31}, within(1e-12));
    assertThat(result.epsilon()).isCloseTo(1 / 3.0, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "guard: enforce",
        "guard: observe",
        "network: {loss: 0.3, delay_ms: 100, jitter_ms: 20}\nguard: observe\nlate_frames: wait",
        "guard: observe\nattacks: [{edge: [3, 4], delta: 0.3, from_round: 5, until_round: 30}]",
        "attacks: [{edge: [1, 2], type: sine, delta: 2, period_rounds: 7}]"
      })
  void theFirmwareFollowsTheForecastInEveryRound(String keys) {
    assertFollowsTheForecast(FiveRobots.with(EVENTS, keys), 60);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "task: estimate\n" + GAINS,
        "task: connectivity\npower_iteration: {k1: 60, k2: 1, k3: 200}\n" + GAINS,
        "task: opinion\nopinion: {radius: 90, decay: 0.99}\nguard: observe"
      })
  void everyOtherTaskFollowsACutAndARestore(String task) {
    String ring =
        """
        %s
        edges: [[a, b], [b, c], [c, d], [d, a]]
        events: [{at_round: 5, cut: [a, b]}, {at_round: 15, restore: [a, b]}]
        """;
    assertFollowsTheForecast(ScenarioReader.read("ring.yaml", ring.formatted(task), 1), 30);
  }

  @Test
  void anEventInEveryRoundIsFollowed() {
    String events =
        IntStream.range(0, 80)
            .mapToObj(
                round ->
                    "{at_round: %d, weights: [{between: [3, 4], weight: %d}]}"
                        .formatted(round, 1 + round % 7))
            .collect(Collectors.joining(", ", "events: [", "]"));
    assertFollowsTheForecast(FiveRobots.with(events), 90);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "network: {loss: 0.3, delay_ms: 100, jitter_ms: 20}"})
  void theAverageEndsExactAndNotBeforeTheLastEvent(String link) {
    RunResult result =
        Bench.run(FiveRobots.with(EVENTS + "  - {at_round: 500, cut: [3, 4]}", link), MEMORY);

    assertThat(result.verdict()).isEqualTo(Verdict.CONSENSUS);
    assertThat(result.theory().prediction().verdict()).contains(Verdict.CONSENSUS);
    assertThat(result.rounds()).isGreaterThan(500).isEqualTo(result.modelRounds());
    assertThat(result.modelError()).isLessThan(1e-9);
    assertThat(result.distanceFromGoal()).isLessThan(1e-9);
    assertThat(result.alerts()).isEmpty();
  }

  private Trial started(String events) {
    return new Trial(FiveRobots.with(events), CustomParts.NONE, Optional.of(folder)).start();
  }

  private static List<Boolean> inUse(Trial trial) {
    return trial.view().edges().stream().map(SwarmView.EdgeView::live).toList();
  }

  @Test
  void aStationThatRestartsMakesUpForMissedEventsAndGoesOnWithTheRest() {
    Trial trial =
        started(
            """
        events:
          - {at_round: 10, weights: [{between: [3, 4], weight: 6}]}
          - {at_round: 600, cut: [1, 2]}
          - {at_round: 1400, restore: [1, 2]}
        """);
    trial.runTo(20).controls().setWeights(Map.of(3, 5.0));
    trial.runTo(30).rig.kill(STATION);
    trial.runFor(14).rig.boot(STATION);

    trial.runFor(1);
    assertThat(trial.telemetry(0).used().gain[0]).isZero();
    assertThat(trial.view().edges().get(3).decodedByFirst()).isCloseTo(5, within(1e-12));
    trial.runUntil(() -> trial.telemetry(0).used().gain[0] > 0);
    assertThat(trial.telemetry(0).used().round).isEqualTo(1400);
    assertThat(trial.alertNames()).noneMatch(name -> name.matches("tampered.*|gain_mismatch.*"));
  }

  @Test
  void aRobotThatRebootsGetsThePresentPhaseAndTheNext() {
    Trial trial =
        started("events: [{at_round: 10, cut: [1, 2]}, {at_round: 300, restore: [1, 2]}]");
    trial.runTo(50).rig.boot(0);

    assertThat(trial.runTo(200).telemetry(0).used().gain[0]).isZero();
    trial.runUntil(() -> trial.telemetry(0).used().gain[0] > 0);
    assertThat(trial.telemetry(0).used().round).isEqualTo(300);
  }

  @Test
  void aNewRunHasTheEventsAgain() {
    Trial trial = started("events: [{at_round: 10, cut: [1, 2]}]");
    trial.runTo(20).controls().newRun();
    assertThat(inUse(trial)).doesNotContain(false);

    trial.controls().start();
    assertThat(inUse(trial.runTo(20))).containsExactly(false, true, true, true, true);
  }

  @Test
  void aCutThatWouldNowSplitTheSwarmIsSkipped() {
    Trial trial = started("events: [{at_round: 50, cut: [1, 2]}]");
    trial.runTo(20).controls().cut(3);

    assertThat(inUse(trial.runTo(60))).containsExactly(true, true, true, false, true);
    trial.runTo(1500).assertAllAt(FiveRobots.AVERAGE);
  }

  private static final String PAIR =
      """
      task: formation
      leader: a
      rate_hz: 20
      robots: [{id: a, start: [0.2, 0], offset: [0.2, 0]}, {id: b, start: [-0.2, 0], offset: [-0.2, 0]}]
      edges: [[a, b]]
      """;

  @Test
  void theOperatorsGotoOutlastsARestartButNotTheRun() {
    Scenario scenario = ScenarioReader.read("pair.yaml", PAIR, 1);
    Trial trial = new Trial(scenario, CustomParts.NONE, Optional.of(folder)).start();
    trial.runTo(5).controls().change(new Change.GoTo(List.of(1.0, -0.5)));

    trial.runTo(10).rig.boot(STATION);

    assertThat(trial.runFor(2).view().theory().scenario().options().destination())
        .contains(List.of(1.0, -0.5));
    trial.controls().newRun();
    assertThat(trial.view().theory().scenario().options().destination()).isEmpty();
  }

  @Test
  void aLeaderThatRebootsIsToldAgainWhereToGo() {
    Scenario scenario =
        ScenarioReader.read("pair.yaml", PAIR + "events: [{at_round: 5, goto: [1, -0.5]}]", 1);
    Trial trial = new Trial(scenario).start();
    trial.runTo(20).rig.boot(0);
    trial.runFor(3).controls().start();

    assertThat(trial.runFor(30).telemetry(1).state())
        .containsExactly(new double[] {0.8, -0.5}, within(0.03));
  }

  @Test
  void aGotoIsRefusedWhileARobotHasTheFirstFirmware() {
    Scenario scenario = ScenarioReader.read("pair.yaml", PAIR, 1);
    Fleet fleet = ReleasedFleets.of(scenario);
    OldFirmware old = new OldFirmware(fleet);
    old.robots.set(1);
    Trial trial =
        new Trial(fleet, new StillWorld(scenario), old, Optional.empty()).start().runTo(5);

    assertThatThrownBy(() -> trial.controls().change(new Change.GoTo(List.of(1.0, 0.0))))
        .hasMessageContaining("robot b must be flashed");
  }
}
