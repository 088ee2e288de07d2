package org.sbdc.mqtt.frames;

import org.sbdc.core.Internal;

/** How often a robot speaks when it has no news. */
@Internal
public final class Cadence {
  /** A status goes with the first frame after this long, and so costs no packet of its own. */
  public static final long STATUS_NANOS = 380_000_000L;

  /** How much longer a status waits for such a frame. */
  public static final long STATUS_WAIT_NANOS = 100_000_000L;

  /** Between the frames of a robot that waits, unless a short patience needs more. */
  public static final long IDLE_FRAME_NANOS = 400_000_000L;

  /** The same for a robot that drives, whose neighbours keep out by its position. */
  public static final long DRIVING_FRAME_NANOS = 100_000_000L;

  private Cadence() {}
}
