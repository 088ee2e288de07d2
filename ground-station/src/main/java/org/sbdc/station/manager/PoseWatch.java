package org.sbdc.station.manager;

/** Holds the position that one robot reports against the tracker's. */
final class PoseWatch {
  /** Covers the tracker's noise, and what a robot drives while its report is under way. */
  private static final double SLACK_METRES = 0.3;

  private static final double FASTEST_METRES_PER_SECOND = 0.5;
  private static final double OLDEST_SECONDS = 0.5;

  /** A tracker may mistake one marker for another for a moment. */
  private static final long LASTING_NANOS = 500_000_000;

  private long agreedNanos;
  private boolean differs;
  private boolean noticed;

  /**
   * Returns true once for each spell in which the two differ.
   *
   * @param metres between the two positions
   * @param ageSeconds of the tracker's
   */
  boolean hasComeToDiffer(double metres, double ageSeconds, long nowNanos) {
    if (ageSeconds > OLDEST_SECONDS) {
      return false;
    }
    agreedNanos = differs ? agreedNanos : nowNanos;
    differs = !(metres <= SLACK_METRES + FASTEST_METRES_PER_SECOND * ageSeconds);
    boolean wasNoticed = noticed;
    noticed = differs && nowNanos - agreedNanos >= LASTING_NANOS;
    return noticed && !wasNoticed;
  }
}
