package org.sbdc.core.driving;

/** The last moments of odometry, to carry a late fix forward to now. */
final class Trail {
  /** How far back it reaches, and so the age of the oldest fix that is of use. */
  static final long NANOS = 2_000_000_000L;

  private static final long SPACING_NANOS = 10_000_000;
  private static final int SIZE = (int) (NANOS / SPACING_NANOS) + 1;

  private final long[] nanos = new long[SIZE];
  private final double[] travels = new double[SIZE];
  private final double[] turns = new double[SIZE];
  private int newest;

  /** How far the robot drove in the time last asked for. */
  double travel;

  /** How far it turned in that time. */
  double turn;

  /** Adds the step that has just ended. Short steps share an entry. */
  void add(double stepTravel, double stepTurn, long stepNanos) {
    if (nanos[newest] >= SPACING_NANOS) {
      newest = (newest + 1) % SIZE;
      nanos[newest] = 0;
      travels[newest] = 0;
      turns[newest] = 0;
    }
    nanos[newest] += stepNanos;
    travels[newest] += stepTravel;
    turns[newest] += stepTurn;
  }

  /** Sets {@link #travel} and {@link #turn} for this much time up to now. */
  void lookBack(long spanNanos) {
    travel = 0;
    turn = 0;
    long left = spanNanos;
    for (int back = 0; back < SIZE && left > 0; back++) {
      int at = (newest + SIZE - back) % SIZE;
      double share = left >= nanos[at] ? 1 : (double) left / (double) nanos[at];
      travel += share * travels[at];
      turn += share * turns[at];
      left -= nanos[at];
    }
  }
}
