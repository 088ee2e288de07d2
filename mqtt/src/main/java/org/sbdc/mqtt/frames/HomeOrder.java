package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.sbdc.core.Internal;

/**
 * The section for {@link Ability#HOME}, in orders: the pose to drive to. It is empty while there is
 * none.
 *
 * <pre>
 * id i64 | x f64 | y f64 | heading in radians f64
 * </pre>
 */
@Internal
public record HomeOrder(long id, double xMetres, double yMetres, double headingRadians) {
  public byte[] write() {
    ByteBuffer out = ByteBuffer.allocate(32).putLong(id);
    return out.putDouble(xMetres).putDouble(yMetres).putDouble(headingRadians).array();
  }

  public static Optional<HomeOrder> in(Sections terms) {
    return terms
        .read(
            Ability.HOME,
            in -> new HomeOrder(in.getLong(), in.getDouble(), in.getDouble(), in.getDouble()))
        .filter(home -> Double.isFinite(home.xMetres + home.yMetres + home.headingRadians));
  }
}
