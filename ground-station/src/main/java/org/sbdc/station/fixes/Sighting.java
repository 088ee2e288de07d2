package org.sbdc.station.fixes;

import java.util.List;

/**
 * Where the tracker shows one robot, in the scenario's metres and axes.
 *
 * @param heading in radians; NaN if the tracker gives none
 * @param nanos when the robot was there
 */
record Sighting(double x, double y, double heading, long nanos) {
  /** The angle from −π to π that points the same way. */
  static double wrap(double radians) {
    return Math.IEEEremainder(radians, 2 * Math.PI);
  }

  double metresTo(Sighting other) {
    return Math.hypot(x - other.x, y - other.y);
  }

  double metresTo(double[] point) {
    return Math.hypot(x - point[0], y - point[1]);
  }

  double metresTo(List<Double> point) {
    return Math.hypot(x - point.get(0), y - point.get(1));
  }

  /** The middle of the axle, if this is a point so far ahead of it and to its left. */
  Sighting lessPivot(double ahead, double left) {
    if (Double.isNaN(heading)) {
      return this;
    }
    double cos = Math.cos(heading);
    double sin = Math.sin(heading);
    return new Sighting(x - ahead * cos + left * sin, y - ahead * sin - left * cos, heading, nanos);
  }

  /** The same, if the number that was taken for degrees is in radians. */
  Sighting asRadians() {
    return new Sighting(x, y, wrap(Math.toDegrees(heading)), nanos);
  }
}
