package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.sbdc.core.Internal;

/**
 * The section for {@link Ability#WAITING_ROUNDS} in telemetry.
 *
 * <pre>
 * ticks i64 | exact u8
 * </pre>
 *
 * @param ticks from the opening of round 0 to that of the robot's round
 * @param exact whether it has taken every step of the run, each with every term
 */
@Internal
public record WaitingReport(long ticks, boolean exact) {
  public byte[] write() {
    ByteBuffer out = ByteBuffer.allocate(9).putLong(ticks);
    Wire.put(out, exact);
    return out.array();
  }

  /** Empty if the run does not wait. */
  public static Optional<WaitingReport> in(Sections sections) {
    return sections.read(
        Ability.WAITING_ROUNDS, in -> new WaitingReport(Wire.count(in), Wire.flag(in)));
  }
}
