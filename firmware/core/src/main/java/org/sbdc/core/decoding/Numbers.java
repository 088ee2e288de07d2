package org.sbdc.core.decoding;

/** What CLDC lacks for doubles. */
public final class Numbers {
  private Numbers() {}

  public static boolean isFinite(double value) {
    return Math.abs(value) <= Double.MAX_VALUE;
  }

  public static void fill(double[] values, double value) {
    for (int i = 0; i < values.length; i++) {
      values[i] = value;
    }
  }

  /** Copies all of {@code from} to the start of {@code to}. */
  public static void copy(double[] from, double[] to) {
    // Most of these hold one number or none, for which a call to arraycopy costs more than a step.
    if (from.length == 1) {
      to[0] = from[0];
    } else if (from.length > 0) {
      System.arraycopy(from, 0, to, 0, from.length);
    }
  }
}
