package org.sbdc.bench.body;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;

/**
 * Robots that agree on numbers, and whose task may set the efforts itself. Each has wheels that
 * turn and a battery, which the supervisor watches, but no place that counts.
 */
record WheelsInTheAir(World still, World wheels) implements World {
  /** Far enough that none comes in sight of another. */
  private static final double APART_METRES = 1e6;

  /** A floor on which each robot of such a scenario is alone. */
  static Floor floor(Scenario scenario) {
    List<Robot> apart =
        IntStream.range(0, scenario.robots().size())
            .mapToObj(index -> placed(scenario.robots().get(index), index * APART_METRES))
            .toList();
    return new Floor(apart, scenario.seed());
  }

  private static Robot placed(Robot robot, double x) {
    return new Robot(
        robot.id(),
        List.of(x, 0.0),
        List.of(0.0, 0.0),
        0,
        Optional.empty(),
        Optional.empty(),
        robot.hardware(),
        robot.place());
  }

  @Override
  public Sensor sensor(int robot) {
    Sensor chassis = wheels.sensor(robot);
    Sensor signal = still.sensor(robot);
    return readings -> {
      chassis.read(readings);
      signal.read(readings);
    };
  }

  @Override
  public Actuator actuator(int robot) {
    return wheels.actuator(robot);
  }

  @Override
  public void advance(long nowNanos, long round) {
    wheels.advance(nowNanos, round);
  }

  @Override
  public void powerOff(int robot) {
    wheels.powerOff(robot);
  }
}
