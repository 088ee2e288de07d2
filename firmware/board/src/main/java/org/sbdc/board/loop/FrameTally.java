package org.sbdc.board.loop;

import org.sbdc.mqtt.frames.LinkReport;

/** Counts one edge's true frames, and tells loss from delay by their numbers. Not locked. */
final class FrameTally {
  /** A frame that no more than this many have overtaken may yet come. */
  private static final int REORDERED = 2;

  private static final long NONE = -1;

  private long frames;
  private long missed;
  private long delayMicros;
  private long queuedMicros;
  private long newest = NONE;
  // Bit k says whether the frame with the number newest − k is missing.
  private long holes;
  private long overdue;
  private long heardNanos;

  /** Expects the numbers of another sender. The totals go on. */
  void restart() {
    newest = NONE;
    holes = 0;
    overdue = 0;
  }

  /** Counts a frame that had not come before. */
  void count(long number, long delayNanos, long queuedNanos, long nowNanos) {
    if (number > newest) {
      long skipped = newest == NONE ? 0 : number - newest - 1;
      holes = skipped < Long.SIZE - 1 ? (((holes + 1) << skipped) - 1) << 1 : -2;
      missed += skipped - overdue;
      overdue = 0;
      newest = number;
      heardNanos = nowNanos;
    } else if (newest - number < Long.SIZE && (holes & 1L << (newest - number)) != 0) {
      holes ^= 1L << (newest - number);
      missed--;
    }

    frames++;
    delayMicros += delayNanos / 1000;
    queuedMicros += queuedNanos / 1000;
  }

  /** Takes the repeats that are overdue for lost, until the next frame's number says more. */
  void watch(long nowNanos, long repeatNanos, long graceNanos) {
    long due = hasBeenHeard() ? (nowNanos - heardNanos - graceNanos) / repeatNanos : 0;
    if (due > overdue) {
      missed += due - overdue;
      overdue = due;
    }
  }

  boolean hasBeenHeard() {
    return newest != NONE;
  }

  long newest() {
    return newest;
  }

  boolean isOverdue() {
    return overdue > 0;
  }

  /** Whether one of the last 64 frames was lost. */
  boolean hasRecentLoss() {
    return holes >>> (REORDERED + 1) != 0;
  }

  LinkReport.Arrivals totals() {
    return new LinkReport.Arrivals(frames, delayMicros, missed, queuedMicros);
  }
}
