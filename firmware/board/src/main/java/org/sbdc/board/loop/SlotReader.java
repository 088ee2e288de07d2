package org.sbdc.board.loop;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.SlotPair;
import org.sbdc.mqtt.frames.CompactSlots;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Slots;
import org.sbdc.mqtt.sealing.Frame;
import org.sbdc.mqtt.sealing.StateFrame;

/** Reads one edge's opened slots, in whichever layout each frame has. Not locked. */
final class SlotReader {
  private static final long NONE = -2;

  private final CompactSlots compact;
  private final SlotPair pair;
  private long lastRead = NONE;
  private long newestRead = NONE;

  SlotReader(int width) {
    compact = new CompactSlots(width);
    pair = new SlotPair(new Slot(width));
  }

  void restart() {
    lastRead = NONE;
    newestRead = NONE;
  }

  /** The slots, until the next call; none if they build on a frame that has not come. */
  @Nullable SlotPair read(Frame frame, byte[] text) throws Refused {
    if (frame instanceof StateFrame) {
      Slots.readPair(ByteBuffer.wrap(text), pair);
    } else if (CompactSlots.isChange(text) && frame.number() != lastRead + 1) {
      return null;
    } else {
      compact.read(text, pair);
    }
    lastRead = frame.number();
    newestRead = Math.max(newestRead, lastRead);
    return pair;
  }

  boolean hasRead(long number) {
    return newestRead >= number;
  }
}
