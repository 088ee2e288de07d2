package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.sbdc.core.Internal;

/**
 * The section for {@link Ability#WAITING_ROUNDS}, in orders and in statuses.
 *
 * <pre>
 * patience in nanoseconds i64 | round i64
 * </pre>
 *
 * @param patienceNanos {@link Long#MAX_VALUE} for no limit
 * @param round in orders, the one in which the robot enters the run; in a status, the one it is in
 */
@Internal
public record WaitingTerms(long patienceNanos, long round) {
  public byte[] write() {
    return ByteBuffer.allocate(16).putLong(patienceNanos).putLong(round).array();
  }

  /** Empty if the run does not wait. */
  public static Optional<WaitingTerms> in(Sections sections) {
    return sections.read(
        Ability.WAITING_ROUNDS, in -> new WaitingTerms(in.getLong(), Wire.count(in)));
  }
}
