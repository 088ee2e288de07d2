package org.sbdc.core.driving;

import org.sbdc.core.Internal;
import org.sbdc.core.rounds.NamedNumbers;

/** Plane geometry. {@code Math.sin} may differ between processors, which a replay cannot have. */
@Internal
public final class Plane {
  private Plane() {}

  /** A setting that must be two numbers. */
  public static double[] point(NamedNumbers settings, String name) {
    double[] numbers = settings.numbers(name);
    if (numbers.length != 2) {
      throw new IllegalArgumentException("the setting '" + name + "' must be two numbers");
    }
    return numbers;
  }

  /** The same direction, between −π and π. */
  static double wrap(double angle) {
    return angle - 2 * Math.PI * Math.floor(angle / (2 * Math.PI) + 0.5);
  }

  /** Good to 1e-11. */
  public static double sin(double angle) {
    double x = wrap(angle);
    if (Math.abs(x) > Math.PI / 2) {
      x = (x > 0 ? Math.PI : -Math.PI) - x;
    }
    double series = 1;
    for (int n = 14; n > 0; n -= 2) {
      series = 1 - series * (x * x / (n * (n + 1)));
    }
    return x * series;
  }

  static double cos(double angle) {
    return sin(angle + Math.PI / 2);
  }

  static double acos(double cos) {
    return Math.atan2(Math.sqrt(Math.max(0, 1 - cos * cos)), cos);
  }

  public static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }

  public static double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
  }
}
