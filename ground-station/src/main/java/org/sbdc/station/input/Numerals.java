package org.sbdc.station.input;

import java.util.regex.Pattern;

/** Decimal numbers as people type them. Java's own parser would also take "1f" and "0x1p3". */
public final class Numerals {
  private static final int MAX_LENGTH = 400;
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");

  /** Since version 2, numpy shows a number as np.float64(2.5), and networkx writes that out. */
  private static final Pattern NUMPY =
      Pattern.compile("(?i)(?:np|numpy)\\.(?:float|u?int)\\d++\\(([^)]*+)\\)");

  private Numerals() {}

  /** Returns NaN for a text that is not a number. */
  public static double parse(String text) {
    String plain = text.strip().replace('−', '-');
    if (plain.endsWith(")")) {
      plain = NUMPY.matcher(plain).replaceFirst("$1");
    }
    return plain.length() <= MAX_LENGTH && DECIMAL.matcher(plain).matches()
        ? Double.parseDouble(plain)
        : Double.NaN;
  }

  /** A number for a message, without a needless ".0". */
  public static String show(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Words.lower(Double.toString(value).replace(".0E", "E"));
  }
}
