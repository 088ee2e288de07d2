package org.sbdc.core.safety;

/**
 * Tells a condition that has lasted from a glitch.
 *
 * @deprecated A law that extends {@code DrivingTask} has its hazards timed by the body.
 */
@Deprecated
public final class Lasting extends org.sbdc.core.body.Lasting {
  public Lasting(long nanos) {
    super(nanos);
  }
}
