package org.sbdc.station.fixes;

import java.util.Comparator;
import java.util.Map;

/**
 * How the station reads a tracker's numbers.
 *
 * @param metres the length of the tracker's unit
 */
record FixUnits(double metres, Angles angles) {
  static final Map<String, Double> LENGTHS = Map.of("m", 1.0, "cm", 0.01, "mm", 0.001);
  static final FixUnits USUAL = new FixUnits(1, Angles.DEGREES);

  enum Angles {
    DEGREES,
    RADIANS,
    QUATERNIONS
  }

  /** The name of the unit that is nearest to this length. */
  static String nearestTo(double metres) {
    return LENGTHS.entrySet().stream()
        .min(Comparator.comparingDouble(unit -> Math.abs(Math.log(unit.getValue() / metres))))
        .orElseThrow()
        .getKey();
  }

  double radians(double angle) {
    return angles == Angles.DEGREES ? Math.toRadians(angle) : angle;
  }

  boolean mayMistakeRadians() {
    return angles == Angles.DEGREES;
  }
}
