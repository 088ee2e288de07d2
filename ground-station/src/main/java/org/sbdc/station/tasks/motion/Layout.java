package org.sbdc.station.tasks.motion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sbdc.mqtt.wiring.ChassisKinds;
import org.sbdc.station.chassis.Chassis;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Pieces;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.Figures;

/** The geometry of a moving swarm: its bodies, its starts, its formation and their spacing. */
final class Layout {
  /** Robots stop this far short of the keep-out, for their sensors' noise. */
  private static final double NOISE_METRES = 0.012;

  /** Motor commands expire after 100 ms. */
  private static final double LOWEST_RATE_HZ = 10;

  private static final double ROUNDING_METRES = 1e-9;
  private static final double SENSING_SECONDS = 0.05;

  // In metres a second.
  private static final double FASTEST_PACE = 0.2;
  private static final double SLOWEST_PACE = 0.03;

  private final Scenario scenario;
  private final TaskSpec.Motion task;
  private final List<Robot> robots;
  private final List<Chassis> chassis;
  private final Pair closestOffsets;
  private final double[] middleOffset = new double[2];
  private final double leastRadius;
  private final double mostRadius;

  private record Pair(Robot first, Robot second, double metres) {}

  Layout(Scenario scenario, TaskSpec.Motion task) {
    this.scenario = scenario;
    this.task = task;
    robots = scenario.robots();
    chassis = robots.stream().map(Chassis::of).toList();
    closestOffsets = closest(Robot::offset);
    Arrays.setAll(
        middleOffset,
        d -> robots.stream().mapToDouble(robot -> robot.offset().get(d)).sum() / robots.size());
    leastRadius = least(Chassis::radiusMetres);
    mostRadius = most(Chassis::radiusMetres);
  }

  Chassis chassis(int robot) {
    return chassis.get(robot);
  }

  double most(ToDoubleFunction<Chassis> figure) {
    return chassis.stream().mapToDouble(figure).max().orElseThrow();
  }

  double least(ToDoubleFunction<Chassis> figure) {
    return chassis.stream().mapToDouble(figure).min().orElseThrow();
  }

  double leastRadius() {
    return leastRadius;
  }

  /** The distance between centres at which robots stop; 0 with the keep-out off. */
  double standOff() {
    double apart = Math.max(task.keepOutMetres(), 2 * mostRadius);
    return task.keepOutMetres() > 0 ? apart + NOISE_METRES : 0;
  }

  /** The robot's offset from the middle of the formation, about which it opens and closes. */
  double[] centredOffset(int robot) {
    List<Double> offset = robots.get(robot).offset();
    return new double[] {offset.get(0) - middleOffset[0], offset.get(1) - middleOffset[1]};
  }

  double[] middleOffset() {
    return middleOffset.clone();
  }

  /**
   * The speed at which a formation travels: one that leaves its slowest robot time to catch up, and
   * at which a robot can stop in its half of the gap to the next.
   */
  double pace() {
    double top = Math.min(task.maxSpeedMetresPerSecond(), least(Chassis::topSpeedMetresPerSecond));
    double stopSeconds = most(Chassis::lagSeconds) + 1 / scenario.rateHz() + SENSING_SECONDS;
    double gap = standOff() > 0 ? closestOffsets.metres() - standOff() : Double.POSITIVE_INFINITY;
    return Math.min(
        Math.min(FASTEST_PACE, top / 2), Math.max(SLOWEST_PACE, gap / (6 * stopSeconds)));
  }

  /** Checks that the formation fits inside the fence, with its offsets counted from this point. */
  void checkFitsAt(double[] point, String fix) {
    for (Robot robot : robots) {
      double x = point[0] + robot.offset().get(0);
      double y = point[1] + robot.offset().get(1);
      if (isOutsideFence(x, y)) {
        throw new InputException(
            scenario.place("leader"),
            "the place of robot %s would be [%s, %s], outside the fence"
                .formatted(robot.id(), Figures.of(x), Figures.of(y)),
            fix + ", or widen the fence");
      }
    }
  }

  private boolean isOutsideFence(double x, double y) {
    return task.fence()
        .filter(
            fence -> x < fence.minX() || x > fence.maxX() || y < fence.minY() || y > fence.maxY())
        .isPresent();
  }

  /** 1, unless the formation is so tight that robots could not park in it. */
  double closedScale() {
    return scaleFor(standOff() + 0.004);
  }

  /** The factor by which the formation must grow for a robot to pass between any two others. */
  double openScale() {
    return scaleFor(3 * standOff());
  }

  private double scaleFor(double spacing) {
    boolean spaced = task.formation() && standOff() > 0 && closestOffsets.metres() > 0;
    return spaced ? Math.max(1, spacing / closestOffsets.metres()) : 1;
  }

  /** The radius of a loosely packed rendezvous. */
  double crowdRadius() {
    return task.formation() ? 0 : 0.9 * standOff() * Math.sqrt(robots.size());
  }

  /** Whether every robot is joined to every other by a chain of robots that stand side by side. */
  boolean isOneCrowd(double[][] positions, double tolerance) {
    double beside = standOff() > 0 ? 1.5 * standOff() + (mostRadius - leastRadius) + tolerance : 0;
    double[][] byX = positions.clone();
    Arrays.sort(byX, Comparator.comparingDouble(position -> position[0]));
    Pieces crowds = new Pieces(byX.length);
    for (int at = 1; at < byX.length; at++) {
      for (int left = at - 1; left >= 0 && byX[at][0] - byX[left][0] <= beside; left--) {
        if (distance(byX[at], byX[left]) <= beside) {
          crowds.join(at, left);
        }
      }
    }
    return crowds.count() == 1;
  }

  void check() {
    if (scenario.rateHz() < LOWEST_RATE_HZ) {
      throw new InputException(
          scenario.place("rate_hz"),
          "at %s Hz the motors would stop between rounds, since a command expires after 100 ms"
              .formatted(Figures.of(scenario.rateHz())),
          "use a rate_hz of 10 or more");
    }
    for (int robot = 0; robot < robots.size(); robot++) {
      checkRobot(robots.get(robot), chassis.get(robot));
    }
    checkApart(closest(Robot::start), "start", "move one of the starts");
    if (task.formation()) {
      checkApart(closestOffsets, "have offsets", "spread the offsets out");
    }
  }

  private void checkRobot(Robot robot, Chassis body) {
    if (!body.kind().hasMotors()) {
      throw new InputException(
          robot.place(),
          "robot %s has `chassis: %s`, so it cannot drive in a %s"
              .formatted(robot.id(), body.kind().name(), task.name()),
          "give it a chassis that has motors, such as " + ChassisKinds.usual(true));
    }
    double x = robot.start().get(0);
    double y = robot.start().get(1);
    task.fence()
        .filter(fence -> isOutsideFence(x, y))
        .ifPresent(
            fence -> {
              throw new InputException(
                  robot.place(),
                  "robot %s starts at [%s, %s], outside the fence"
                      .formatted(robot.id(), Figures.of(x), Figures.of(y)),
                  "start it with x from %s to %s and y from %s to %s, or widen the fence"
                      .formatted(
                          Figures.of(fence.minX()),
                          Figures.of(fence.maxX()),
                          Figures.of(fence.minY()),
                          Figures.of(fence.maxY())));
            });
  }

  private void checkApart(Pair pair, String verb, String fix) {
    if (pair.metres() < task.keepOutMetres() - ROUNDING_METRES) {
      throw new InputException(
          pair.second().place(),
          "robots %s and %s %s %s m apart, inside the keep-out of %s m"
              .formatted(
                  pair.first().id(),
                  pair.second().id(),
                  verb,
                  Figures.of(pair.metres(), 4),
                  Figures.of(task.keepOutMetres())),
          fix + ", or lower keep_out_m");
    }
  }

  /**
   * Sweeps along x. A robot is held only against those that are nearer in x and y than the best.
   */
  private Pair closest(Function<Robot, List<Double>> point) {
    double[][] points =
        robots.stream()
            .map(point)
            .map(at -> new double[] {at.get(0), at.get(1)})
            .toArray(double[][]::new);
    List<Integer> byX =
        IntStream.range(0, points.length)
            .boxed()
            .sorted(Comparator.comparingDouble(robot -> points[robot][0]))
            .toList();
    NavigableMap<Double, Integer> nearByY = new TreeMap<>();
    Pair closest = new Pair(robots.get(0), robots.get(0), Double.POSITIVE_INFINITY);
    int oldest = 0;
    for (int robot : byX) {
      double[] here = points[robot];
      double reach = closest.metres();
      for (; here[0] - points[byX.get(oldest)][0] > reach; oldest++) {
        nearByY.remove(points[byX.get(oldest)][1], byX.get(oldest));
      }
      for (int other : nearByY.subMap(here[1] - reach, true, here[1] + reach, true).values()) {
        double metres = distance(here, points[other]);
        if (metres < closest.metres()) {
          closest =
              new Pair(
                  robots.get(Math.min(robot, other)), robots.get(Math.max(robot, other)), metres);
        }
      }
      // Of two at one y, the later is the nearer to all that follow.
      nearByY.put(here[1], robot);
    }
    return closest;
  }

  private static double distance(double[] one, double[] other) {
    double x = one[0] - other[0];
    double y = one[1] - other[1];
    return Math.sqrt(x * x + y * y);
  }
}
