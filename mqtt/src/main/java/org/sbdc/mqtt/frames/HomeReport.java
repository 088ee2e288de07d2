package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.core.body.DriveState;

/**
 * The section for {@link Ability#HOME}, in statuses: how far a robot is with a {@link HomeOrder}.
 *
 * <pre>
 * the order's id i64 | drive state u8 | metres left f64, which are 0 once it is there
 * </pre>
 */
@Internal
public record HomeReport(long order, DriveState state, double metresLeft) {
  @SuppressWarnings("EnumOrdinal") // The position is the code on the wire.
  public Sections addTo(Sections sections) {
    ByteBuffer out = ByteBuffer.allocate(17).putLong(order).put((byte) state.ordinal());
    return sections.with(Ability.HOME, out.putDouble(metresLeft).array());
  }

  public static Optional<HomeReport> in(Status status) {
    return status
        .announcement()
        .inUse()
        .read(
            Ability.HOME,
            in ->
                new HomeReport(
                    in.getLong(), Wire.constant(in, DriveState.values()), in.getDouble()));
  }
}
