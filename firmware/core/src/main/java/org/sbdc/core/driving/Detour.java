package org.sbdc.core.driving;

/** Chooses the direction to drive in: straight for the goal, or round what is in the way. */
final class Detour {
  private static final int DIRECTIONS = 48;
  private static final double STEP = 2 * Math.PI / DIRECTIONS;
  private static final double STEP_COS = Plane.cos(STEP);
  private static final double STEP_SIN = Plane.sin(STEP);
  private static final int RIGHT = -1;
  private static final int SWERVE_STEPS = 4;
  private static final int SLIDE_STEPS = 15;

  // In stand-offs: the leg that must be free, and the berth that the robot needs and prefers.
  private static final double REACH = 1.2;
  private static final double BERTH = 1.12;
  private static final double WIDE_BERTH = 1.7;

  private final Build build;
  private final Surroundings surroundings;
  private final Fence fence;

  // Each obstacle that is in the way, or near it, bars a cone of directions.
  private final double[] towardsX;
  private final double[] towardsY;
  private final double[] coneCos;
  private final double[] wideConeCos;
  private int cones;

  /** All robots go round to the right, so that two that meet turn apart, and a crowd circulates. */
  private int hand = RIGHT;

  /** The side that it is going round by; 0 while the way is clear. */
  private int side;

  Detour(Build build, Surroundings surroundings, Fence fence) {
    this.build = build;
    this.surroundings = surroundings;
    this.fence = fence;
    towardsX = new double[surroundings.x.length];
    towardsY = new double[towardsX.length];
    coneCos = new double[towardsX.length];
    wideConeCos = new double[towardsX.length];
  }

  /** Tries the other way round. */
  void changeHand() {
    hand = -hand;
    side = hand;
  }

  void reset() {
    hand = RIGHT;
    side = 0;
  }

  /** The direction to take to a goal in this direction and at this distance. */
  double course(Pose pose, double direction, double distance) {
    double alongX = Plane.cos(direction);
    double alongY = Plane.sin(direction);
    // Hemmed in, the robot looks less far ahead, until some direction is free.
    double reach = Math.min(distance, REACH * build.standOff);
    int byHand = DIRECTIONS;
    for (int tries = 0; tries < 4 && byHand == DIRECTIONS; tries++, reach /= 2) {
      if (!findCones(pose, alongX, alongY, distance, reach)) {
        side = 0;
        return eased(pose, direction);
      }
      byHand = stepsToFree(pose, alongX, alongY, hand);
    }
    int other = stepsToFree(pose, alongX, alongY, -hand);
    // The other side will do for a slight swerve.
    if (side == 0) {
      side = other <= SWERVE_STEPS && other + 2 < byHand ? -hand : hand;
    } else if (side == hand ? byHand - other > DIRECTIONS / 3 : other > 2 * SWERVE_STEPS) {
      side = -side;
    }
    return eased(pose, direction + side * (side == hand ? byHand : other) * STEP);
  }

  /** The direction in which to slide deeper into a crowd; straight at its middle if none does. */
  double slide(Pose pose, double direction, double distance) {
    double alongX = Plane.cos(direction);
    double alongY = Plane.sin(direction);
    if (!findCones(pose, alongX, alongY, distance, Math.min(distance, build.standOff / 2))) {
      return direction;
    }
    int left = stepsToFree(pose, alongX, alongY, -RIGHT);
    int right = stepsToFree(pose, alongX, alongY, RIGHT);
    int steps = left < right ? left : -right;
    return Math.abs(steps) <= SLIDE_STEPS ? direction + steps * STEP : direction;
  }

  /** Fills in the cones, and returns whether one bars the straight line to the goal. */
  private boolean findCones(
      Pose pose, double alongX, double alongY, double goalDistance, double reach) {
    boolean blocked = false;
    cones = 0;
    for (int index = 0; index < towardsX.length; index++) {
      double toX = surroundings.x[index] - pose.x;
      double toY = surroundings.y[index] - pose.y;
      double distance = Plane.length(toX, toY);
      if (!surroundings.present(index)
          || distance == 0
          || distance > reach + WIDE_BERTH * build.standOff) {
        continue;
      }
      double fromGoal = Plane.length(toX - alongX * goalDistance, toY - alongY * goalDistance);
      // What stands beside the goal must be approached as near as the goal is. What stands on it
      // is circled: it is probably a robot that wants this one's place.
      double nearest = fromGoal < 0.7 * build.standOff ? Double.POSITIVE_INFINITY : 0.92 * fromGoal;
      towardsX[cones] = toX / distance;
      towardsY[cones] = toY / distance;
      coneCos[cones] = coneCos(distance, Math.min(BERTH * build.standOff, nearest), reach);
      wideConeCos[cones] = coneCos(distance, Math.min(WIDE_BERTH * build.standOff, nearest), reach);
      blocked |= bars(cones++, alongX, alongY);
    }
    return blocked;
  }

  /** The cosine of the angle within which a leg of this length passes inside the berth. */
  private static double coneCos(double distance, double berth, double length) {
    if (distance <= berth) {
      // The cone opens past a right angle, which steers the robot out again.
      return 3 * (distance / berth - 1);
    }
    double tangentSquared = distance * distance - berth * berth;
    return length * length >= tangentSquared
        ? Math.sqrt(tangentSquared) / distance
        : (tangentSquared + length * length) / (2 * distance * length);
  }

  /** Leans away from what the course would shave, since the keep-out slows a robot that is near. */
  private double eased(Pose pose, double course) {
    double alongX = Plane.cos(course);
    double alongY = Plane.sin(course);
    double toLeft = 0;
    double toRight = 0;
    for (int cone = 0; cone < cones; cone++) {
      double cos = towardsX[cone] * alongX + towardsY[cone] * alongY;
      if (cos > wideConeCos[cone]) {
        double lean = Plane.acos(wideConeCos[cone]) - Plane.acos(cos);
        if (alongX * towardsY[cone] > alongY * towardsX[cone]) {
          toRight = Math.max(toRight, lean);
        } else {
          toLeft = Math.max(toLeft, lean);
        }
      }
    }
    double lean = toLeft - toRight;
    for (int tries = 0; tries < 2 && lean != 0; tries++, lean /= 2) {
      if (isFree(pose, Plane.cos(course + lean), Plane.sin(course + lean))) {
        return course + lean;
      }
    }
    return course;
  }

  private boolean bars(int cone, double alongX, double alongY) {
    return towardsX[cone] * alongX + towardsY[cone] * alongY > coneCos[cone];
  }

  private int stepsToFree(Pose pose, double alongX, double alongY, int turning) {
    int steps = 0;
    while (steps < DIRECTIONS && !isFree(pose, alongX, alongY)) {
      double oldX = alongX;
      alongX = oldX * STEP_COS - alongY * STEP_SIN * turning;
      alongY = oldX * STEP_SIN * turning + alongY * STEP_COS;
      steps++;
    }
    return steps;
  }

  private boolean isFree(Pose pose, double alongX, double alongY) {
    for (int cone = 0; cone < cones; cone++) {
      if (bars(cone, alongX, alongY)) {
        return false;
      }
    }
    return fence.wayOut(pose.x, pose.y, alongX, alongY) > build.standOff / 3;
  }
}
