package org.sbdc.station.chassis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.station.scenario.ScenarioReader;

class ChassisTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      h-bridge                           | 0.15 | 0.5  | true
      h-bridge                           | 1.1  | 0.5  | false
      {range: {count: 6}}                | 0.15 | 0.5  | false
      {range: {spacing_deg: 26}}         | 0.15 | 0.5  | false
      {type: pi-puck, range: {count: 6}} | 0.15 | 0.5  | false
      pi-puck-2                          | 0.08 | 0.05 | true
      pi-puck-2                          | 0.08 | 0.5  | false
      pi-puck-2                          | 0.11 | 0.05 | false
      turtlebot3                         | 0.25 | 0.05 | false
      """)
  void sensorsAreSightOnlyWithNoGapAndTheReachToStopIn(
      String chassis, double keepOut, double speed, boolean sees) {
    String scenario =
        "{task: rendezvous, edges: [[a, b]], chassis: %s, keep_out_m: %s, max_speed_m_s: %s}"
            .formatted(chassis, keepOut, speed);

    assertThat(new KeepOut(ScenarioReader.read("swarm.yaml", scenario, 1)).needsTracker(0))
        .isEqualTo(!sees);
  }
}
