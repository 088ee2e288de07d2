package org.sbdc.core.driving;

/**
 * The keep-out: how far the robot may drive straight ahead, given each thing that it is shown. It
 * takes a thing for a flat wall that faces it, at the nearest place where that thing may be.
 */
final class Headway {
  /** A robot that brakes for this one shrinks their gap by e in no fewer stopping times. */
  private static final double STOPS_TO_CLOSE = 3;

  private final Build build;
  private final Pose pose;
  private double aheadX;
  private double aheadY;

  /** The way that is left by all that it has been shown since {@link #begin}. */
  double metres;

  Headway(Build build, Pose pose) {
    this.build = build;
    this.pose = pose;
  }

  void begin(double heading) {
    aheadX = Plane.cos(heading);
    aheadY = Plane.sin(heading);
    metres = Double.POSITIVE_INFINITY;
  }

  /** Takes a gap, and the share of the robot's speed that closes it. */
  void gap(double gap, double closing) {
    if (closing > 0) {
      metres = Math.min(metres, Math.max(0, gap) / closing);
    }
  }

  /** Takes something that is known to be at this place. */
  void disc(double x, double y, double apart) {
    robot(x, y, apart, 0);
  }

  /** Takes a robot that was at this place some time ago, and may have driven any way since. */
  void robot(double x, double y, double apart, double ageSeconds) {
    double toX = x - pose.x;
    double toY = y - pose.y;
    double distance = Plane.length(toX, toY);
    double moved = build.othersSpeed * ageSeconds;
    double closing = 1;
    if (moved < distance) {
      // The cosine of the angle to the nearest edge of the disc that it may be in.
      double cos = (toX * aheadX + toY * aheadY) / distance;
      double sin = Math.abs(toX * aheadY - toY * aheadX) / distance;
      double edgeSin = moved / distance;
      double edgeCos = Math.sqrt(1 - edgeSin * edgeSin);
      closing = cos >= edgeCos ? 1 : cos * edgeCos + sin * edgeSin;
    }
    gap(left(distance - apart, ageSeconds), closing);
  }

  /**
   * What is surely left of a gap to a robot after some time. That robot drives no faster than the
   * swarm's top speed, and it slows down as it comes near, since it keeps out of this one too.
   */
  double left(double gap, double ageSeconds) {
    // (1 − x/4)⁴ is less than e^−x, and reaches 0, so that a robot that hears nothing stands.
    double root = Math.max(0, 1 - ageSeconds / (4 * STOPS_TO_CLOSE * build.othersStopSeconds));
    return Math.max(gap - build.othersSpeed * ageSeconds, gap * root * root * root * root);
  }
}
