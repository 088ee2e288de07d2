package org.sbdc.board.loop;

import org.sbdc.core.rounds.Inputs;
import org.sbdc.mqtt.frames.Cadence;

/**
 * Decides at which ticks a robot sends a compact frame. For the loop's thread.
 *
 * <p>A round that has waited for the neighbours can go out at once: a full channel then slows the
 * rounds, and its queue holds one frame of each robot. Any other frame could make that queue grow,
 * so it keeps a gap of a few times the time that frames spend in the queue.
 */
final class Pacing {
  /** Why a robot would send a frame now, the most pressing reason first. */
  enum Reason {
    NEW_ROUND,
    /** A neighbour has lost frames lately, or must learn of something other than a round. */
    REPAIR,
    /** A frame is overdue, which may be loss or a queue that has not shown yet. */
    DOUBT,
    NONE
  }

  private static final int FRAMES_IN_A_PATIENCE = 5;
  private static final int DELAYS_IN_A_REPAIR = 8;
  private static final long LONGEST_GRACE_NANOS = 250_000_000L;
  private static final long LONG_QUEUE_NANOS = 150_000_000L;

  /** Frames that queue for longer than leases do are delayed by an attacker. */
  private static final long LONGEST_GAP_WITH_LEASES_NANOS = 1_000_000_000L;

  private final long[] queuedNanos = new long[4];
  private final long periodNanos;
  private final long longestSilenceNanos;
  private final RoundMode mode;
  private final Inputs in;
  private final StationChannel station;
  private int nextSample;
  private long delayNanos;
  private long heardNanos;
  private boolean channelFull;

  Pacing(long periodNanos, boolean drives, RoundMode mode, Inputs in, StationChannel station) {
    this.periodNanos = periodNanos;
    this.mode = mode;
    this.in = in;
    this.station = station;
    longestSilenceNanos = drives ? Cadence.DRIVING_FRAME_NANOS : Cadence.IDLE_FRAME_NANOS;
  }

  /**
   * Notes a frame's delay, and returns how much of it was spent in a queue: the part above the
   * least that the edge has had, or that a message has taken to the station and back.
   */
  long noteFrame(long frameDelayNanos, long leastDelayNanos) {
    long queued = frameDelayNanos - Math.min(leastDelayNanos, station.leastRoundTripNanos());
    queuedNanos[nextSample] = queued;
    nextSample = (nextSample + 1) % queuedNanos.length;
    delayNanos = frameDelayNanos;
    heardNanos = in.nowNanos;
    return queued;
  }

  /** While nothing comes from neighbours or station, the queue may be as long as the silence. */
  private long queueNanos() {
    long sum = 0;
    for (long nanos : queuedNanos) {
      sum += nanos;
    }
    long silence = Math.min(in.nowNanos - heardNanos, leaseOverdueNanos());
    return Math.max(sum / queuedNanos.length, silence);
  }

  private long leaseOverdueNanos() {
    return in.leaseAgeNanos - Cadence.STATUS_NANOS - Cadence.STATUS_WAIT_NANOS;
  }

  /** Whether to send a frame this many ticks after the last. */
  boolean allows(long ticksSinceLast, Reason reason) {
    if (mode.patienceNanos() == 0) {
      return !isChannelFull() || ticksSinceLast * periodNanos >= queueGapNanos(2);
    }
    long gapNanos =
        switch (reason) {
          case NEW_ROUND -> mode.followsNeighbours() ? 0 : queueGapNanos(2) - periodNanos;
          case REPAIR -> queueGapNanos(2) - periodNanos;
          case DOUBT -> Math.min(Math.max(delayNanos, queueGapNanos(2)), repeatNanos());
          case NONE -> repeatNanos();
        };
    return ticksSinceLast * periodNanos >= gapNanos;
  }

  /**
   * Frames that are due at every tick are thinned out only once they miss their deadlines by far,
   * and would pile up in front of a stop. That lasts until the queue has gone.
   */
  private boolean isChannelFull() {
    boolean fills = queueNanos() > LONG_QUEUE_NANOS && leaseOverdueNanos() > LONG_QUEUE_NANOS;
    channelFull = fills || (channelFull && 2 * queueNanos() > periodNanos);
    return channelFull;
  }

  /** Whether there would be time to ask again for a frame that a change builds on. */
  boolean hasTimeForRepair() {
    return DELAYS_IN_A_REPAIR * delayNanos < mode.patienceNanos();
  }

  private long queueGapNanos(int queues) {
    long longest = Math.max(LONGEST_GAP_WITH_LEASES_NANOS, in.leaseAgeNanos);
    return Math.min(queues * queueNanos(), longest);
  }

  /** The gap between the frames of a robot that has no news and has seen no loss. */
  long repeatNanos() {
    long wanted = Math.min(longestSilenceNanos, mode.patienceNanos() / FRAMES_IN_A_PATIENCE);
    return Math.max(Math.max(1, wanted / periodNanos) * periodNanos, queueGapNanos(3));
  }

  /** A neighbour's repeat that is overdue by more than this may have been lost. */
  long graceNanos() {
    return Math.max(periodNanos, Math.min(repeatNanos(), LONGEST_GRACE_NANOS)) + 3 * queueNanos();
  }
}
