package org.sbdc.board.drivers;

import org.sbdc.core.body.Readings;

/**
 * Follows a chassis's own two counters, which wrap round, and start again after a loss of power.
 */
final class WheelCounters {
  private long left;
  private long right;
  private int leftRaw;
  private int rightRaw;

  /**
   * Takes the next values of counters that are this many bits wide.
   *
   * @return whether both have fallen back to zero, which is a restart and no travel
   */
  boolean follow(int nextLeft, int nextRight, int bits) {
    boolean restarted = nextLeft == 0 && nextRight == 0 && (leftRaw != 0 || rightRaw != 0);
    if (!restarted) {
      left += shortestWay(nextLeft - leftRaw, bits);
      right += shortestWay(nextRight - rightRaw, bits);
    }
    leftRaw = nextLeft;
    rightRaw = nextRight;
    return restarted;
  }

  private static int shortestWay(int change, int bits) {
    int unused = Integer.SIZE - bits;
    return change << unused >> unused;
  }

  long left() {
    return left;
  }

  long right() {
    return right;
  }

  void copyTo(Readings readings) {
    readings.leftCounts = left;
    readings.rightCounts = right;
  }
}
