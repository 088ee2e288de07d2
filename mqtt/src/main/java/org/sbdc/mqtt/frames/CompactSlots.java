package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.SlotPair;

/**
 * What a compact frame tells one neighbour. Each direction of an edge has one of these at either
 * end, which remembers the newest slot that has crossed it.
 *
 * <pre>
 * flags u8 | the newest slot, packed | if flagged, the slot before it, packed against the newest
 * </pre>
 *
 * <p>The slots have the layout of {@link Slots}. In a <i>change</i>, the newest is packed against
 * the newest of the frame before, which is then the earlier slot. Any other frame is <i>whole</i>,
 * and can be read by itself.
 */
@Internal
public final class CompactSlots {
  private static final int CHANGE = 1;
  private static final int HAS_EARLIER = 2;
  private static final int DEAF = 4;
  private static final int HEARS_LOSS = 8;
  private static final int HEARS_SILENCE = 16;

  private final int slotBytes;
  private byte[] newest = Packing.NO_BASE;
  private long newestRound = Slot.NOTHING;

  public CompactSlots(int width) {
    slotBytes = Slots.bytes(width);
  }

  /**
   * Writes the next frame's text.
   *
   * @param whole whether the receiver may lack the frame before
   * @param hearing how the sender hears the receiver
   */
  public byte[] write(SlotPair pair, boolean whole, Hearing hearing) {
    boolean hasEarlier = pair.earlier.round != Slot.NOTHING;
    boolean change = !whole && hasEarlier && pair.earlier.round == newestRound;
    int form = change ? CHANGE : hasEarlier ? HAS_EARLIER : 0;
    ByteBuffer out = ByteBuffer.allocate(1 + 2 * Packing.mostBytes(slotBytes));
    int hears =
        switch (hearing) {
          case ALL -> 0;
          case SILENCE -> HEARS_SILENCE;
          case LOSS -> HEARS_LOSS;
        };
    out.put((byte) (form | hears | (pair.deaf ? DEAF : 0)));
    byte[] base = change ? newest : Packing.NO_BASE;
    newest = bytesOf(pair.newest);
    newestRound = pair.newest.round;
    Packing.pack(newest, base, out);
    if (form == HAS_EARLIER) {
      Packing.pack(bytesOf(pair.earlier), newest, out);
    }
    return Varints.written(out);
  }

  private byte[] bytesOf(Slot slot) {
    ByteBuffer out = ByteBuffer.allocate(slotBytes);
    Slots.write(slot, out);
    return out.array();
  }

  /** Whether a text can be read only directly after that of the frame before it. */
  public static boolean isChange(byte[] text) {
    return has(text, CHANGE);
  }

  /** How the sender of a text hears its receiver. */
  public static Hearing hearing(byte[] text) {
    if (has(text, HEARS_LOSS)) {
      return Hearing.LOSS;
    }
    return has(text, HEARS_SILENCE) ? Hearing.SILENCE : Hearing.ALL;
  }

  private static boolean has(byte[] text, int flag) {
    return text.length > 0 && (text[0] & flag) != 0;
  }

  public void read(byte[] text, SlotPair into) throws Refused {
    newest =
        Wire.parse(
            text,
            in -> {
              in.get();
              byte[] base = isChange(text) ? newest : Packing.NO_BASE;
              byte[] read = Packing.unpack(in, slotBytes, base);
              byte[] earlier = has(text, HAS_EARLIER) ? Packing.unpack(in, slotBytes, read) : base;
              into.clear();
              into.deaf = has(text, DEAF);
              Slots.read(ByteBuffer.wrap(read), into.newest);
              if (earlier.length > 0) {
                Slots.read(ByteBuffer.wrap(earlier), into.earlier);
              }
              return read;
            });
  }
}
