package org.sbdc.mqtt.laws;

import org.sbdc.core.Internal;

/**
 * Tells a difference in the last bits from a real one. Python's {@code sin} and {@code exp}, and
 * the order of numpy's sums, differ between processors.
 */
@Internal
public final class LastBits {
  /** Room for a few million roundings, or for a difference quotient. */
  private static final double SHARE = 1e-9;

  private LastBits() {}

  /**
   * Whether two results differ by at most a billionth of the largest number in them, or of 1. A sum
   * can cancel, so a small number may have the error of the large ones beside it.
   */
  public static boolean alike(double[] one, double[] other) {
    return alike(one, other, 1);
  }

  /** The same, where the results were worked out from numbers of this size. */
  static boolean alike(double[] one, double[] other, double size) {
    if (one.length != other.length) {
      return false;
    }
    double room = SHARE * Math.max(Math.max(1, size), Math.min(largest(one), largest(other)));
    for (int at = 0; at < one.length; at++) {
      if (Double.compare(one[at], other[at]) != 0 && !(Math.abs(one[at] - other[at]) <= room)) {
        return false;
      }
    }
    return true;
  }

  static double largest(double[] numbers) {
    double largest = 0;
    for (double number : numbers) {
      largest = Double.isFinite(number) ? Math.max(largest, Math.abs(number)) : largest;
    }
    return largest;
  }
}
