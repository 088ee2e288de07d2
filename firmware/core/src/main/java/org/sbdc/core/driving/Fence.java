package org.sbdc.core.driving;

/** The rectangle that the robot's centre must stay inside. */
final class Fence {
  /** A robot aims to stay this far inside. */
  private static final double MARGIN = 0.005;

  // Under a velocity it aims to stay this far inside, and nears that line with this time constant.
  private static final double SLIDING_MARGIN = 0.02;
  private static final double SLIDING_SECONDS = 0.5;

  private final double minX;
  private final double maxX;
  private final double minY;
  private final double maxY;

  /** Takes min x, max x, min y and max y; or no numbers, for no fence. */
  Fence(double[] bounds) {
    boolean none = bounds.length == 0;
    if (!none && bounds.length != 4) {
      throw new IllegalArgumentException("a fence has four bounds");
    }
    minX = none ? Double.NEGATIVE_INFINITY : bounds[0];
    maxX = none ? Double.POSITIVE_INFINITY : bounds[1];
    minY = none ? Double.NEGATIVE_INFINITY : bounds[2];
    maxY = none ? Double.POSITIVE_INFINITY : bounds[3];
  }

  /** How far inside a point is; negative outside. */
  double depth(double x, double y) {
    return Math.min(Math.min(x - minX, maxX - x), Math.min(y - minY, maxY - y));
  }

  /** The nearest x that a robot may aim for. */
  double insideX(double x) {
    return Plane.clamp(x, minX + MARGIN, maxX - MARGIN);
  }

  double insideY(double y) {
    return Plane.clamp(y, minY + MARGIN, maxY - MARGIN);
  }

  /** Limits a velocity along x, so that the robot comes to slide along the fence. */
  double limitX(double x, double velocity) {
    return limit(x, velocity, minX, maxX);
  }

  double limitY(double y, double velocity) {
    return limit(y, velocity, minY, maxY);
  }

  private static double limit(double at, double velocity, double low, double high) {
    double least = -mostTowards(at - low);
    double most = mostTowards(high - at);
    return Plane.clamp(velocity, least, most);
  }

  /** Half way from the line to the fence it is steered back, so that noise does not turn it. */
  private static double mostTowards(double depth) {
    double toLine = depth - SLIDING_MARGIN;
    return Math.max(toLine, Math.min(0, toLine + SLIDING_MARGIN / 2)) / SLIDING_SECONDS;
  }

  /** How far a point can go along a unit vector before it meets the fence. */
  double wayOut(double x, double y, double alongX, double alongY) {
    return Math.min(wayOnAxis(x, alongX, minX, maxX), wayOnAxis(y, alongY, minY, maxY));
  }

  private static double wayOnAxis(double at, double along, double low, double high) {
    if (along == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.max(0, ((along > 0 ? high : low) - at) / along);
  }
}
