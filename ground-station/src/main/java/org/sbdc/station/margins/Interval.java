package org.sbdc.station.margins;

/** An open interval. Either end may be infinite, or NaN if it is not known. */
public record Interval(double low, double high) {
  public boolean contains(double value) {
    return value > low && value < high;
  }

  /** The end that is nearer to 0; the low one in a tie. */
  public double nearerEnd() {
    return high * (1 + 1e-9) < -low ? high : low;
  }
}
