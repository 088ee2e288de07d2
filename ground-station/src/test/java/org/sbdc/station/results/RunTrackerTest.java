package org.sbdc.station.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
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
    RunTracker tracker = new RunTracker(PATH, OptionalLong.of(50), false, (robot, state) -> state);
    for (int round = 0; round <= 50; round++) {
      Telemetry agreed =
          new Telemetry(round, 1, 0, new Actuation(), new double[] {1}, new Coupling(0, 0));
      tracker.telemetry(0, agreed);
      tracker.telemetry(1, agreed);
    }
    List<RobotView> robots =
        Stream.of(Presence.PRESENT, Presence.PRESENT, ofTheThird)
            .map(presence -> new RobotView("", presence, true, Optional.empty(), Counters.ZERO))
            .toList();
    SwarmView view =
        new SwarmView(SwarmView.Phase.FINISHED, 50, 1, 0.1, PATH, robots, List.of(), Map.of());

    assertThat(tracker.result(view, 1).verdict()).isEqualTo(verdict);
  }
}
