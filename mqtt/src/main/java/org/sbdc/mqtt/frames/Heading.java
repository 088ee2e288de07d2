package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import org.sbdc.core.Internal;

/**
 * Which way a robot believes that it faces. It is the telemetry's section for {@link
 * Ability#HEADING}. Nothing steers by it, so it spares the radio half of a double's bytes.
 *
 * <pre>
 * radians f32
 * </pre>
 */
@Internal
public final class Heading {
  private Heading() {}

  public static byte[] write(double radians) {
    return ByteBuffer.allocate(Float.BYTES).putFloat((float) radians).array();
  }

  /** In radians; NaN if the report has none. */
  public static double in(Sections sections) {
    return sections.read(Ability.HEADING, in -> (double) in.getFloat()).orElse(Double.NaN);
  }
}
