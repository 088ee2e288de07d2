package org.sbdc.station.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.manager.SwarmView.RobotView;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Theory;

class RunTrackerTest {
  private static final Theory PATH =
      Theory.of(
          ScenarioReader.read(
              "path.yaml",
              """
              robots: [{id: a, start: 0}, {id: b, start: 2}, {id: c, start: 9}]
              edges: [{between: [a, b]}, {between: [b, c]}]
              """,
              1));

  @ParameterizedTest
  @CsvSource({
    "PRESENT, CLUSTERED",
    "MISSING, CONSENSUS",
    "LEFT_OUT, CONSENSUS",
    "OUTDATED_BUNDLE, CONSENSUS",
    "REVOKED, CONSENSUS"
  })
  void theVerdictIsOnTheRobotsThatTookPart(Presence ofTheThird, Verdict verdict) {
    RunResult result = run(List.of(1.0, 1.0), Presence.PRESENT, Presence.PRESENT, ofTheThird);

    assertThat(result.verdict()).isEqualTo(verdict);
    assertThat(result.reason().contains("Not counted: c."))
        .isEqualTo(ofTheThird != Presence.PRESENT);
  }

  @ParameterizedTest
  @CsvSource({
    "MISSING, MISSING, MISSING, 8",
    "PRESENT, MISSING, MISSING, 8",
    "MISSING, MISSING, LEFT_OUT, 1",
    "PRESENT, REVOKED, LEFT_OUT, 0",
    "REVOKED, REVOKED, REVOKED, 8"
  })
  void aSwarmDoesNotAgreeByLosingItsRobots(Presence a, Presence b, Presence c, double spread) {
    RunResult result = run(List.of(1.0, 2.0), a, b, c);

    assertThat(result.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(result.reason()).startsWith("Fewer than two robots were left");
    assertThat(result.spread()).isEqualTo(spread);
  }

  @Test
  void aSwarmThatIsSwitchedOffOnceItAgreesKeepsItsVerdict() {
    double average = 11.0 / 3;
    RunResult result =
        run(
            List.of(average, average, average),
            Presence.MISSING,
            Presence.MISSING,
            Presence.MISSING);

    assertThat(result.verdict()).isEqualTo(Verdict.CONSENSUS);
    assertThat(result.reason()).isEqualTo("The states settled with a spread of 0.");
  }

  @ParameterizedTest
  @CsvSource({"start, 0, 3", "range, NaN, NaN"})
  void aFieldTrialIsNotHeldAgainstSignalsThatOnlyTheBenchPlays(
      String sensor, double modelError, double goal) {
    String text =
        """
        task: estimate
        gains: {alpha: 1, kp: 2, ki: 1}
        chassis: {signal: %s}
        robots: [{id: a, start: 3, signal: {type: step, at_s: 0, to: 9}}, {id: b, start: 3}]
        edges: [[a, b]]
        """;
    Theory field =
        Theory.of(ScenarioReader.read("pair.yaml", text.formatted(sensor), 1).inTheField());
    RunTracker tracker = new RunTracker(field, OptionalLong.of(0), false, (robot, state) -> state);
    Telemetry first = new Telemetry(0, 1, 0, new Actuation(), new double[] {3}, new Coupling(0, 0));
    tracker.telemetry(0, first);
    tracker.telemetry(1, first);

    RunResult result = tracker.result(view(field, Presence.PRESENT, Presence.PRESENT), 1);

    assertThat((Double) result.modelError()).isEqualTo((Double) modelError);
    assertThat(field.goal().map(mean -> mean[0]).orElse(Double.NaN)).isEqualTo((Double) goal);
  }

  /** The first robots report these states for 50 rounds, and the rest nothing. */
  private static RunResult run(List<Double> states, Presence... atTheEnd) {
    RunTracker tracker = new RunTracker(PATH, OptionalLong.of(50), false, (robot, state) -> state);
    for (int round = 0; round <= 50; round++) {
      for (int robot = 0; robot < states.size(); robot++) {
        double[] state = {states.get(robot)};
        tracker.telemetry(
            robot, new Telemetry(round, 1, 0, new Actuation(), state, new Coupling(0, 0)));
      }
    }
    return tracker.result(view(PATH, atTheEnd), 1);
  }

  private static SwarmView view(Theory theory, Presence... atTheEnd) {
    List<RobotView> robots =
        Stream.of(atTheEnd)
            .map(presence -> new RobotView("", presence, true, Optional.empty(), Counters.ZERO))
            .toList();
    return new SwarmView(SwarmView.Phase.FINISHED, 50, 1, 0.1, theory, robots, List.of(), Map.of());
  }
}
