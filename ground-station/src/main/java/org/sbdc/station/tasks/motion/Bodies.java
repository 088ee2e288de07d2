package org.sbdc.station.tasks.motion;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.core.tasks.Settings;
import org.sbdc.mqtt.wiring.ChassisKinds;
import org.sbdc.station.chassis.Chassis;
import org.sbdc.station.chassis.KeepOut;
import org.sbdc.station.chassis.RobotPair;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.Figures;

/** The bodies of a swarm on its floor, under any law: their checks and their settings. */
@Internal
public final class Bodies {
  /** Motor commands expire after 100 ms. */
  private static final double LOWEST_RATE_HZ = 10;

  private static final double ROUNDING_METRES = 1e-9;

  private final Scenario scenario;
  private final TaskSpec.Motion floor;
  private final KeepOut keepOut;
  private final double leastRadius;

  /** The scenario's task must drive. */
  public Bodies(Scenario scenario) {
    this.scenario = scenario;
    floor = scenario.task().motion().orElseThrow();
    keepOut = new KeepOut(scenario);
    leastRadius = least(Chassis::radiusMetres);
  }

  public double most(ToDoubleFunction<Chassis> figure) {
    return keepOut.chassis().stream().mapToDouble(figure).max().orElseThrow();
  }

  public double least(ToDoubleFunction<Chassis> figure) {
    return keepOut.chassis().stream().mapToDouble(figure).min().orElseThrow();
  }

  /** The distance between centres at which robots stop; 0 with the keep-out off. */
  public double standOff() {
    return keepOut.standOffMetres();
  }

  /** The speed that every robot can reach. */
  public double commonSpeed() {
    return Math.min(floor.maxSpeedMetresPerSecond(), least(Chassis::topSpeedMetresPerSecond));
  }

  /** Adds what one robot's body must know. */
  public Settings addTo(int robot, Settings settings) {
    return addBuild(robot, addHeading(robot, settings));
  }

  // A released bundle has a formation's own settings between these two, and its order counts.
  Settings addHeading(int robot, Settings settings) {
    return settings.with(
        "heading_rad", Math.toRadians(scenario.robots().get(robot).headingDegrees()));
  }

  Settings addBuild(int robot, Settings common) {
    Chassis chassis = keepOut.chassis().get(robot);
    // With the keep-out off, the range sensors play no part, and need not work.
    int beams = floor.keepOutMetres() > 0 ? chassis.rangeCount() : 0;
    Settings settings =
        common
            .with("stand_off_m", standOff())
            .with("park_m", Math.max(0.0005, 0.125 * Math.min(scenario.tolerance(), 0.04)))
            .with("max_speed_m_s", floor.maxSpeedMetresPerSecond())
            .with(
                "fence_m",
                floor
                    .fence()
                    .map(box -> new double[] {box.minX(), box.maxX(), box.minY(), box.maxY()})
                    .orElse(new double[0]))
            .with("fixes", floor.fixes() ? 1 : 0)
            .with("period_s", 1 / scenario.rateHz())
            .with("metres_per_count", chassis.metresPerCount())
            .with("axle_m", chassis.axleMetres())
            .with("radius_m", chassis.radiusMetres())
            .with("other_radius_m", leastRadius)
            .with("top_speed_m_s", chassis.topSpeedMetresPerSecond())
            .with("lag_s", chassis.lagSeconds())
            .with("dead_band", chassis.deadBand())
            .with("battery_low_v", chassis.batteryLowVolts())
            .with("beam_width_rad", chassis.fan().beamRadians())
            .with(
                "beams_rad",
                IntStream.range(0, beams).mapToDouble(chassis::rangeBearingRadians).toArray());
    Optional<double[]> others = keepOut.quickerOthers(robot);
    if (others.isPresent()) {
      settings = settings.with("others", others.get());
    }
    return floor.obstacles().isEmpty() ? settings : settings.with("obstacles_m", obstacles(robot));
  }

  private double[] obstacles(int robot) {
    return floor.obstacles().stream()
        .flatMapToDouble(
            disc -> DoubleStream.of(disc.x(), disc.y(), disc.radiusMetres() + clearance(robot)))
        .toArray();
  }

  /** How far a robot's centre stays from an obstacle's rim. */
  private double clearance(int robot) {
    double radius = keepOut.chassis().get(robot).radiusMetres();
    return floor.keepOutMetres() > 0 ? Math.max(floor.keepOutMetres() / 2, radius) : 0;
  }

  /** Checks the rate, the motors and the starts. */
  public void check() {
    if (scenario.rateHz() < LOWEST_RATE_HZ) {
      throw new InputException(
          scenario.place("rate_hz"),
          "at %s Hz the motors would stop between rounds, since a command expires after 100 ms"
              .formatted(Figures.of(scenario.rateHz())),
          "use a rate_hz of 10 or more");
    }
    IntStream.range(0, scenario.robots().size()).forEach(this::checkRobot);
    checkApart(
        RobotPair.closest(scenario.robots(), Robot::start), "start", "move one of the starts");
  }

  private void checkRobot(int index) {
    Robot robot = scenario.robots().get(index);
    Chassis chassis = keepOut.chassis().get(index);
    if (!chassis.kind().hasMotors()) {
      throw new InputException(
          robot.place(),
          "robot %s has `chassis: %s`, so it cannot drive in a %s"
              .formatted(robot.id(), chassis.kind().name(), scenario.task().name()),
          "give it a chassis that has motors, such as " + ChassisKinds.usual(true));
    }
    double x = robot.start().get(0);
    double y = robot.start().get(1);
    String starts = "robot %s starts at %s".formatted(robot.id(), point(x, y));
    if (isOutsideFence(x, y)) {
      TaskSpec.Fence fence = floor.fence().orElseThrow();
      throw new InputException(
          robot.place(),
          starts + ", outside the fence",
          "start it with x from %s to %s and y from %s to %s, or widen the fence"
              .formatted(
                  Figures.of(fence.minX()),
                  Figures.of(fence.maxX()),
                  Figures.of(fence.minY()),
                  Figures.of(fence.maxY())));
    }
    checkClearOfObstacles(index, x, y, robot.place(), starts, "move the start");
  }

  /**
   * Refuses a point of one robot that lies inside an obstacle.
   *
   * @param what says what lies there, as the start of a sentence
   */
  public void checkClearOfObstacles(
      int robot, double x, double y, Place place, String what, String fix) {
    for (TaskSpec.Obstacle disc : floor.obstacles()) {
      if (disc.metresFromRim(x, y) < clearance(robot) - ROUNDING_METRES) {
        throw new InputException(
            place,
            "%s, inside the obstacle at %s, from which its centre must stay %s m"
                .formatted(
                    what,
                    point(disc.x(), disc.y()),
                    Figures.of(disc.radiusMetres() + clearance(robot))),
            fix + ", or the obstacle");
      }
    }
  }

  boolean isOutsideFence(double x, double y) {
    return floor
        .fence()
        .filter(box -> x < box.minX() || x > box.maxX() || y < box.minY() || y > box.maxY())
        .isPresent();
  }

  static String point(double x, double y) {
    return "[" + Figures.of(x) + ", " + Figures.of(y) + "]";
  }

  /**
   * Refuses two robots that are nearer than the keep-out, as in "robots a and b VERB 0.1 m apart".
   */
  public void checkApart(RobotPair pair, String verb, String fix) {
    if (pair.metres() < floor.keepOutMetres() - ROUNDING_METRES) {
      throw new InputException(
          pair.second().place(),
          "robots %s and %s %s %s m apart, inside the keep-out of %s m"
              .formatted(
                  pair.first().id(),
                  pair.second().id(),
                  verb,
                  Figures.of(pair.metres(), 4),
                  Figures.of(floor.keepOutMetres())),
          fix + ", or lower keep_out_m");
    }
  }
}
