package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import org.sbdc.core.Internal;

/** Counts in groups of seven bits, the lowest first. A set top bit says that more follow. */
@Internal
public final class Varints {
  public static final int MOST_BYTES = 6;

  private Varints() {}

  /** Writes a count from 0 to 2⁴⁰. */
  public static ByteBuffer put(ByteBuffer out, long count) {
    long rest = count;
    for (; rest >= 0x80; rest >>>= 7) {
      out.put((byte) (rest | 0x80));
    }
    return out.put((byte) rest);
  }

  public static long get(ByteBuffer in) throws Refused {
    long count = 0;
    for (int group = 0; group < MOST_BYTES && in.hasRemaining(); group++) {
      byte next = in.get();
      count |= (next & 0x7fL) << (7 * group);
      if (next >= 0) {
        Wire.require(count <= Wire.MAX_COUNT);
        return count;
      }
    }
    throw new Refused(Refusal.MALFORMED);
  }

  /** The bytes before a buffer's position: a layout with varints knows its length only then. */
  public static byte[] written(ByteBuffer out) {
    byte[] bytes = new byte[out.position()];
    out.get(0, bytes);
    return bytes;
  }
}
