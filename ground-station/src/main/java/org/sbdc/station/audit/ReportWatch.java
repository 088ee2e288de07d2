package org.sbdc.station.audit;

import org.sbdc.core.rounds.Slot;

/** Notices that one robot goes on stepping, while the audit gets nothing of it to check. */
final class ReportWatch {
  private static final long PATIENCE_NANOS = 2_000_000_000L;

  /** An honest robot needs ten reports to be checked again, so this many in a row are evasion. */
  private static final int MOST_UNCHECKED = 100;

  private long reportedRound = Slot.WARM_UP;
  private long owedRound = Slot.NOTHING;
  private long owedSinceNanos;
  private int unchecked;
  private boolean noticed;

  /** Takes a report of a new call. */
  void reported(long round, boolean checked, boolean begunAnew) {
    unchecked = checked ? 0 : unchecked + 1;
    if (unchecked <= MOST_UNCHECKED && (round >= owedRound || begunAnew)) {
      reportedRound = round;
      owedRound = Slot.NOTHING;
      noticed = false;
    }
  }

  /**
   * Learns that the robot has reached a round. Returns true once for each spell without reports.
   */
  boolean hasGoneUnaudited(long round, long nowNanos) {
    if (round <= reportedRound || noticed) {
      return false;
    }
    if (owedRound == Slot.NOTHING) {
      owedRound = round;
      owedSinceNanos = nowNanos;
    }
    noticed = round > owedRound && nowNanos - owedSinceNanos >= PATIENCE_NANOS;
    return noticed;
  }
}
