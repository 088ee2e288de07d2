package org.sbdc.station.tasks.motion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.sbdc.core.driving.Build;
import org.sbdc.station.chassis.Chassis;
import org.sbdc.station.chassis.RobotPair;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Pieces;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;

/** The geometry of a formation or a crowd: its places, their spacing and its pace. */
final class Layout {
  // In metres a second.
  private static final double FASTEST_PACE = 0.2;
  private static final double SLOWEST_PACE = 0.03;

  private final Scenario scenario;
  private final TaskSpec.Motion task;
  private final List<Robot> robots;
  private final Bodies bodies;
  private final RobotPair closestOffsets;
  private final double[] middleOffset = new double[2];

  Layout(Scenario scenario, TaskSpec.Motion task) {
    this.scenario = scenario;
    this.task = task;
    robots = scenario.robots();
    bodies = new Bodies(scenario);
    closestOffsets = RobotPair.closest(robots, Robot::offset);
    Arrays.setAll(
        middleOffset,
        d -> robots.stream().mapToDouble(robot -> robot.offset().get(d)).sum() / robots.size());
  }

  Bodies bodies() {
    return bodies;
  }

  private double standOff() {
    return bodies.standOff();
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
    double top = bodies.commonSpeed();
    double stopSeconds = Build.stopSeconds(bodies.most(Chassis::lagSeconds), 1 / scenario.rateHz());
    double gap = standOff() > 0 ? closestOffsets.metres() - standOff() : Double.POSITIVE_INFINITY;
    return Math.min(
        Math.min(FASTEST_PACE, top / 2), Math.max(SLOWEST_PACE, gap / (6 * stopSeconds)));
  }

  /**
   * Checks a formation's places, with its offsets counted from this point.
   *
   * @param travels whether a {@code goto} gave the point
   */
  void checkPlaces(double[] point, boolean travels) {
    if (!task.formation()) {
      return;
    }
    bodies.checkApart(closestOffsets, "have offsets", "spread the offsets out");
    for (int index = 0; index < robots.size(); index++) {
      Robot robot = robots.get(index);
      double x = point[0] + robot.offset().get(0);
      double y = point[1] + robot.offset().get(1);
      String what = "the place of robot %s would be %s".formatted(robot.id(), Bodies.point(x, y));
      if (task.leader().isPresent() && bodies.isOutsideFence(x, y)) {
        throw new InputException(
            scenario.place("leader"),
            what + ", outside the fence",
            (travels ? "go to a point" : "start the leader") + " further in, or widen the fence");
      }
      String fix = travels ? "move the destination" : "move its offset";
      bodies.checkClearOfObstacles(index, x, y, robot.place(), what, fix);
    }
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
    double unequal = bodies.most(Chassis::radiusMetres) - bodies.least(Chassis::radiusMetres);
    double beside = standOff() > 0 ? 1.5 * standOff() + unequal + tolerance : 0;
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

  private static double distance(double[] one, double[] other) {
    double x = one[0] - other[0];
    double y = one[1] - other[1];
    return Math.sqrt(x * x + y * y);
  }
}
