package org.sbdc.mqtt.frames;

import org.sbdc.core.Internal;

/** How one end of an edge hears the other, from best to worst. */
@Internal
public enum Hearing {
  ALL,
  /** The other end's next frame is overdue. */
  SILENCE,
  /** Some of its recent frames were lost. */
  LOSS;

  public Hearing worse(Hearing other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
