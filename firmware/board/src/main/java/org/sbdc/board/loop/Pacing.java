package org.sbdc.board.loop;

import org.sbdc.mqtt.frames.Cadence;

/**
 * Decides at which ticks a robot sends a compact frame. For the loop's thread.
 *
 * <p>In waiting rounds a new round can go out at once, since the next must wait for the neighbours'
 * frames: a full channel slows the rounds, and its queue holds one frame of each robot. Only
 * repeats could make that queue grow, so they keep a gap of twice the time that frames spend in it.
 * That time is a frame's delay above the least that its edge has had.
 */
final class Pacing {
  private static final int FRAMES_IN_A_PATIENCE = 5;
  private static final long LONGEST_GAP_NANOS = 1_000_000_000L;
  private static final long LONGEST_GRACE_NANOS = 250_000_000L;

  /** A queue holds up every frame, and jitter only some, so the least of the last few counts. */
  private final long[] queuedNanos = new long[4];

  private final long periodNanos;
  private final long longestSilenceNanos;
  private final RoundMode mode;
  private int nextSample;

  Pacing(long periodNanos, boolean drives, RoundMode mode) {
    this.periodNanos = periodNanos;
    this.mode = mode;
    longestSilenceNanos = drives ? Cadence.DRIVING_FRAME_NANOS : Cadence.IDLE_FRAME_NANOS;
  }

  /** Notes how long a frame has queued. */
  void noteQueued(long nanos) {
    queuedNanos[nextSample] = nanos;
    nextSample = (nextSample + 1) % queuedNanos.length;
  }

  private long queueNanos() {
    long least = Long.MAX_VALUE;
    for (long nanos : queuedNanos) {
      least = Math.min(least, nanos);
    }
    return least;
  }

  /**
   * Whether to send a frame this many ticks after the last.
   *
   * @param repairing whether a neighbour may have lost the last
   */
  boolean allows(long ticksSinceLast, boolean isNew, boolean repairing) {
    if (isNew && !mode.outrunsTheChannel(queueNanos())) {
      return true;
    }
    return ticksSinceLast * periodNanos >= (repairing ? queueGapNanos() : repeatNanos());
  }

  private long queueGapNanos() {
    return Math.min(2 * queueNanos(), LONGEST_GAP_NANOS);
  }

  /** The gap between the frames of a robot that has no news and has seen no loss. */
  long repeatNanos() {
    long wanted = Math.min(longestSilenceNanos, mode.patienceNanos() / FRAMES_IN_A_PATIENCE);
    return Math.max(Math.max(1, wanted / periodNanos) * periodNanos, queueGapNanos());
  }

  /** A neighbour's repeat that is overdue by more than this counts as lost. */
  long graceNanos() {
    return Math.max(periodNanos, Math.min(repeatNanos(), LONGEST_GRACE_NANOS)) + 3 * queueNanos();
  }
}
