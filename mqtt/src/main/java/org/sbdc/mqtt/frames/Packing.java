package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Writes bytes as their difference from a base that the reader has too. Numbers that have not
 * changed then cost almost nothing, and those that have changed a little cost their low bytes.
 *
 * <p>The bytes are XORed with the base, which counts as zeros past its end. The result is written
 * in runs. A run starts with a byte {@code 16·z + n}: z zeros, and then the n bytes that follow. If
 * n is 0, the run is 16·z zeros. The last run may reach past the end with its zeros.
 */
final class Packing {
  static final byte[] NO_BASE = {};

  private static final int NIBBLE = 16;
  private static final int LONGEST = NIBBLE - 1;

  private Packing() {}

  static int mostBytes(int length) {
    return length + length / LONGEST + 2;
  }

  static void pack(byte[] plain, byte[] base, ByteBuffer out) {
    for (int at = 0; at < plain.length; ) {
      int zeros = 0;
      while (zeros < LONGEST * NIBBLE && isSame(plain, base, at + zeros)) {
        zeros++;
      }
      if (zeros >= NIBBLE) {
        out.put((byte) (zeros / NIBBLE * NIBBLE));
        at += zeros / NIBBLE * NIBBLE;
        continue;
      }
      at += zeros;
      int head = out.position();
      int changed = 0;
      for (out.put((byte) 0); changed < LONGEST && !isSame(plain, base, at); changed++, at++) {
        out.put((byte) (plain[at] ^ byteOf(base, at)));
      }
      out.put(head, (byte) (zeros * NIBBLE + changed));
    }
  }

  /** Past the end, all is the same. */
  private static boolean isSame(byte[] plain, byte[] base, int at) {
    return at >= plain.length || plain[at] == byteOf(base, at);
  }

  private static byte byteOf(byte[] base, int at) {
    return at < base.length ? base[at] : 0;
  }

  static byte[] unpack(ByteBuffer in, long length, byte[] base) throws Refused {
    // A few bytes must not be able to ask for much memory.
    Wire.require(length <= (long) in.remaining() * LONGEST * NIBBLE);
    byte[] plain = Arrays.copyOf(base, (int) length);
    for (int at = 0; at < length; ) {
      int head = Byte.toUnsignedInt(in.get());
      int changed = head % NIBBLE;
      at += changed == 0 ? head : head / NIBBLE;
      Wire.require(head != 0 && (changed == 0 || at + changed <= length));
      for (; changed > 0; changed--) {
        plain[at++] ^= in.get();
      }
    }
    return plain;
  }
}
