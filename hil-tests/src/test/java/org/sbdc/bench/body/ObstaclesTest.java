package org.sbdc.bench.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.ScenarioWriter;
import org.sbdc.station.theory.Theory;

class ObstaclesTest {
  private static final String TRIANGLE =
      """
      task: formation
      leader: a
      chassis: turtlebot3
      keep_out_m: 0.25
      rate_hz: 20
      robots:
        - {id: a, start: [0, 0], offset: [0, 0]}
        - {id: b, start: [-0.5, 0.3], offset: [-0.5, 0.3]}
        - {id: c, start: [-0.5, -0.3], offset: [-0.5, -0.3]}
      edges: ring
      events: [{at_s: 1, goto: [3, 0]}]
      """;

  private static boolean isAt(FloorTrial swarm, int robot, double x, double y) {
    return Swarms.distance(swarm.position(robot), new double[] {x, y}) < 0.02;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{at: [0.8, 0], radius_m: 0.2}, {at: [1.7, 0.3], radius_m: 0.1}",
        "{at: [1.2, 0.3], radius_m: 0.1}, {at: [1.2, -0.3], radius_m: 0.1}",
        "{at: [1.2, 0.15], radius_m: 0.2}, {at: [1.2, -0.15], radius_m: 0.2}"
      })
  @Tag("slow")
  void aFormationWithNoRangeSensorsPassesTwoPostsAndClosesBeyond(String posts) {
    FloorTrial swarm = new FloorTrial(TRIANGLE + "obstacles: [" + posts + "]", 1).start();
    swarm.runUntil(
        () -> isAt(swarm, 0, 3, 0) && isAt(swarm, 1, 2.5, 0.3) && isAt(swarm, 2, 2.5, -0.3));

    assertThat(swarm.seconds()).isLessThan(70);
    assertThat(swarm.closestToObstacle).isBetween(0.125, 0.25);
    assertThat(swarm.closestMetres).isGreaterThan(0.25);
    assertThat(swarm.trial.alerts).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.15, true", "0, true", "0.15, false"})
  void aRobotFindsItsWayOutOfACup(double keepOut, boolean toAPlace) {
    String cup =
        IntStream.rangeClosed(-3, 3)
            .mapToObj(at -> Swarms.corner(at, 12, 0.4))
            .map(at -> "{at: [%s, %s], radius_m: 0.12}".formatted(at[0], at[1]))
            .collect(Collectors.joining(", "));
    FloorTrial swarm =
        new FloorTrial(
            "{task: rendezvous, rate_hz: 20, robots: {a: [0, 0], b: [-3, 0]}, edges: ring, keep_out_m: %s, obstacles: [%s]}"
                .formatted(keepOut, cup),
            1);
    swarm.wishes.put(1, (now, wish) -> wish.velocity(0, 0));
    swarm.wishes.put(
        0,
        toAPlace
            ? (now, wish) -> wish.place(1.5, 0)
            : (now, wish) -> wish.velocity(1.5 - now.x, -now.y));

    assertThat(swarm.start().runUntil(() -> isAt(swarm, 0, 1.5, 0)).seconds()).isLessThan(20);
    assertThat(swarm.closestToObstacle).isGreaterThan(keepOut / 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [{at: [-0.5, 0.5], radius_m: 0.1}] | 8  | robot b starts at [-0.5, 0.3], inside the obstacle
      [{at: [2.5, -0.5], radius_m: 0.1}] | 11 | the place of robot c would be [2.5, -0.3], inside
      [{at: [1, 0], radius_m: -1}]       | 12 | radius_m
      [{at: [1, 0]}]                     | 12 | radius_m
      {at: [1, 0], radius_m: 0.1}        | 12 | a list of discs
      """)
  void aBadObstacleIsRefusedWithItsLine(String obstacles, int line, String words) {
    String text = TRIANGLE + "obstacles: " + obstacles;
    assertThatThrownBy(() -> Theory.of(ScenarioReader.read("posts.yaml", text, 1)).check())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("posts.yaml:" + line + ":", words);
  }

  @Test
  void drawnStartsAvoidTheObstaclesWhichSurviveBeingStored() {
    String text =
        "{task: rendezvous, robots: [a, b, c, d, e, f, g, h, i], edges: ring, obstacles: [{at: [0, 0], radius_m: 0.5}]}";
    Scenario scenario = ScenarioReader.read("posts.yaml", text, 1);
    Theory.of(scenario).check();

    assertThat(ScenarioReader.read("again.yaml", ScenarioWriter.write(scenario), 1).task())
        .isEqualTo(scenario.task());
  }
}
