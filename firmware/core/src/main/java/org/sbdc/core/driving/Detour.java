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

  // In stand-offs: the leg that must be free, and the room that the robot needs and prefers.
  private static final double REACH = 1.2;
  private static final double BERTH = 0.12;
  private static final double WIDE_BERTH = 0.7;

  /** Obstacles stay where they are, so the robot looks this many metres ahead for them. */
  private static final double OBSTACLE_REACH = 1.5;

  /** A cone leaves at least the directions whose cosine to straight away is above this. */
  private static final double MOST_SPREAD = 0.9;

  private final Build build;
  private final Discs discs;
  private final Fence fence;

  // Each disc that is in the way, or near it, bars a cone of directions.
  private final double[] towardsX;
  private final double[] towardsY;
  private final double[] coneCos;
  private final double[] wideConeCos;
  private int cones;

  /** Whether a robot bars the straight line, and not only an obstacle. */
  private boolean robotInTheWay;

  /** All robots go round to the right, so that two that meet turn apart, and a crowd circulates. */
  private int hand = RIGHT;

  /** The side that it is going round by; 0 while the way is clear. */
  private int side;

  Detour(Build build, Discs discs, Fence fence) {
    this.build = build;
    this.discs = discs;
    this.fence = fence;
    towardsX = new double[discs.x.length];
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
    double farReach = Math.min(distance, OBSTACLE_REACH);
    int byHand = DIRECTIONS;
    for (int tries = 0; tries < 4 && byHand == DIRECTIONS; tries++, reach /= 2, farReach /= 3) {
      if (!findCones(pose, alongX, alongY, distance, reach, farReach)) {
        side = 0;
        return eased(pose, direction);
      }
      byHand = stepsToFree(pose, alongX, alongY, hand);
    }
    int other = stepsToFree(pose, alongX, alongY, -hand);
    // Round a robot the other side will do for a slight swerve, and round an obstacle if shorter.
    if (side == 0) {
      boolean slight = other <= SWERVE_STEPS && other + 2 < byHand;
      side = slight || (!robotInTheWay && other < byHand) ? -hand : hand;
    } else if (side == hand
        ? byHand - other > DIRECTIONS / 3
        : (robotInTheWay ? other > 2 * SWERVE_STEPS : other - byHand > DIRECTIONS / 3)) {
      side = -side;
    }
    return eased(pose, direction + side * (side == hand ? byHand : other) * STEP);
  }

  /** The direction in which to slide deeper into a crowd; straight at its middle if none does. */
  double slide(Pose pose, double direction, double distance) {
    double alongX = Plane.cos(direction);
    double alongY = Plane.sin(direction);
    double reach = Math.min(distance, build.standOff / 2);
    if (!findCones(pose, alongX, alongY, distance, reach, reach)) {
      return direction;
    }
    int left = stepsToFree(pose, alongX, alongY, -RIGHT);
    int right = stepsToFree(pose, alongX, alongY, RIGHT);
    int steps = left < right ? left : -right;
    return Math.abs(steps) <= SLIDE_STEPS ? direction + steps * STEP : direction;
  }

  /** Fills in the cones, and returns whether one bars the straight line to the goal. */
  private boolean findCones(
      Pose pose, double alongX, double alongY, double goalDistance, double reach, double farReach) {
    boolean blocked = false;
    robotInTheWay = false;
    cones = 0;
    for (int at = 0; at < discs.count; at++) {
      boolean isRobot = at < discs.firstObstacle;
      double leg = isRobot ? reach : farReach;
      double toX = discs.x[at] - pose.x;
      double toY = discs.y[at] - pose.y;
      double distance = Plane.length(toX, toY);
      double apart = discs.apart[at];
      if (distance == 0 || distance > leg + apart + WIDE_BERTH * build.room) {
        continue;
      }
      double fromGoal = Plane.length(toX - alongX * goalDistance, toY - alongY * goalDistance);
      double nearest = nearest(isRobot, apart, fromGoal);
      towardsX[cones] = toX / distance;
      towardsY[cones] = toY / distance;
      coneCos[cones] = coneCos(distance, Math.min(apart + BERTH * build.room, nearest), leg);
      wideConeCos[cones] =
          coneCos(distance, Math.min(apart + WIDE_BERTH * build.room, nearest), leg);
      if (distance < apart + BERTH * build.room / 2 && discs.moved[at] > 0) {
        // This near, the keep-out lets it move only away from every place where that one may be.
        double away = -Math.min(MOST_SPREAD, discs.moved[at] / distance + STEP);
        coneCos[cones] = nearest > distance ? Math.min(coneCos[cones], away) : coneCos[cones];
      }
      boolean bars = bars(cones++, alongX, alongY);
      blocked |= bars;
      robotInTheWay |= bars && isRobot;
    }
    return blocked;
  }

  /** How near the way may lead to a disc that is this far from the goal. */
  private static double nearest(boolean isRobot, double apart, double fromGoal) {
    // What stands beside the goal must be approached as near as the goal is. What stands on it
    // is circled: it is probably a robot that wants this one's place.
    if (isRobot) {
      return fromGoal < 0.7 * apart ? Double.POSITIVE_INFINITY : 0.92 * fromGoal;
    }
    return fromGoal < apart ? Double.POSITIVE_INFINITY : (apart + fromGoal) / 2;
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
    return fence.wayOut(pose.x, pose.y, alongX, alongY) > build.room / 3;
  }
}
