package org.sbdc.bench.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.core.body.DriveState;
import org.sbdc.station.manager.CommandRefused;
import org.sbdc.station.manager.HomeStatus;
import org.sbdc.station.manager.HomeStatus.State;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.ScenarioWriter;

class HomeTest {
  private static FloorTrial gathered(String keys) {
    String text =
        """
        task: rendezvous
        rate_hz: 20
        robots:
          - {id: a, start: [0.5, 0], heading_deg: 30}
          - {id: b, start: [-0.5, 0.2], heading_deg: 200}
          - {id: c, start: [0, 0.6], heading_deg: -90}
        edges: ring
        """;
    return new FloorTrial(text + keys, 1).start().runFor(4);
  }

  private static HomeStatus goHome(FloorTrial swarm) {
    swarm.trial.controls().home();
    swarm.runUntil(() -> swarm.trial.rig.manager().homing().state() != State.UNDER_WAY);
    return swarm.runFor(1).trial.rig.manager().homing();
  }

  private static void assertAt(FloorTrial swarm, int robot, List<Double> place, double degrees) {
    assertThat(swarm.position(robot))
        .containsExactly(new double[] {place.get(0), place.get(1)}, within(0.02));
    double turn = swarm.floor.body(robot).headingRadians() - Math.toRadians(degrees);
    assertThat(Math.IEEEremainder(turn, 2 * Math.PI)).isCloseTo(0, within(0.1));
    assertThat(swarm.trial.telemetry(robot).actuation().motorsEnabled).isFalse();
  }

  private static void assertGetsHome(FloorTrial swarm) {
    assertThat(goHome(swarm).state()).isEqualTo(State.HOME);
    for (int index = 0; index < swarm.floor.size(); index++) {
      Robot robot = swarm.scenario.robots().get(index);
      assertAt(swarm, index, robot.start(), robot.headingDegrees());
    }
    assertThat(swarm.closestMetres).isGreaterThan(0.15);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fixes: false",
        "late_frames: skip",
        "chassis: turtlebot3\nnetwork: {loss: 0.3, delay_ms: 100}"
      })
  void everyRobotGoesBackToItsStartAndRunsAgain(String keys) {
    FloorTrial swarm = gathered(keys);
    assertThat(Swarms.distance(swarm.position(0), new double[] {0.5, 0})).isGreaterThan(0.1);
    assertGetsHome(swarm);

    assertThatThrownBy(swarm.trial.controls()::start).hasMessageContaining("begin a new run");
    swarm.trial.controls().newRun();
    swarm.trial.controls().start();
    assertThat(swarm.metresDriven(0, 4)).isGreaterThan(0.1);
    assertThat(swarm.trial.alerts).isEmpty();
  }

  @Test
  void aRobotWhoseLawHasFailedStillGetsHome() {
    FloorTrial swarm = gathered("");
    swarm.wishes.put(0, (now, wish) -> wish.velocity(Double.NaN, 0));
    assertThat(swarm.runFor(1).trial.telemetry(0).actuation().state)
        .isEqualTo(DriveState.TASK_FAILED);
    assertGetsHome(swarm);
  }

  @Test
  void aStopEndsTheWayHome() {
    FloorTrial swarm = gathered("max_speed_m_s: 0.1");
    swarm.trial.controls().home();
    swarm.runFor(1).trial.controls().stop();
    assertThatThrownBy(swarm.trial.controls()::home).isInstanceOf(CommandRefused.class);
    swarm.runFor(1).trial.controls().clear();

    assertThat(swarm.metresDriven(0, 2)).isZero();
    assertThat(swarm.trial.rig.manager().homing().state()).isEqualTo(State.NONE);
    assertGetsHome(swarm);
  }

  @Test
  void aHomeThatCannotBeReachedEndsWithTheRobotsName() {
    FloorTrial swarm = gathered("");
    swarm.trial.controls().revoke(2);
    swarm.runFor(1).floor.body(2).place(0.5, 0, 0);
    swarm.floor.body(1).setButtonPressed(true);

    HomeStatus status = goHome(swarm);
    assertThat(status.away()).containsExactly("a", "b");
    assertThat(status.message())
        .contains("Robot a cannot get home: its way is blocked", "Robot b", "stop_button");
    assertThat(swarm.metresDriven(0, 1)).isZero();
  }

  @Test
  void robotsWithNoStartGoToWhereTheFirstRunBegan() {
    String text = "{task: rendezvous, rate_hz: 20, edges: [[a, b]]}";
    FloorTrial swarm =
        new FloorTrial(ScenarioWriter.write(ScenarioReader.read("a.yaml", text, 1)), 1);
    swarm.floor.body(0).place(2, 2, 1);
    swarm.floor.body(1).place(3, 2, 2);
    swarm.trial.rig.switchOn();
    swarm.runFor(3).trial.controls().start();

    assertThat(swarm.metresDriven(0, 4)).isGreaterThan(0.2);
    assertThat(goHome(swarm).state()).isEqualTo(State.HOME);
    assertAt(swarm, 0, List.of(2.0, 2.0), Math.toDegrees(1));
    assertAt(swarm, 1, List.of(3.0, 2.0), Math.toDegrees(2));
  }

  @Test
  @Tag("slow")
  void aTightGridOpensForTheRobotWhoseHomeIsInItsMiddle() {
    List<double[]> grid =
        IntStream.range(0, 9)
            .mapToObj(at -> new double[] {at % 3 * 0.2, (at - at % 3) * 0.2 / 3})
            .toList();
    FloorTrial swarm = new FloorTrial(Swarms.rendezvous(1, grid, "rate_hz: 20"));
    swarm.trial.rig.switchOn();
    swarm.runFor(1).floor.body(4).place(1.2, 0.2, 0);
    assertGetsHome(swarm.runFor(2));
  }
}
