package org.sbdc.mqtt.sealing;

import java.nio.ByteBuffer;
import java.util.List;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Varints;

/**
 * A frame that carries only what neighbours need. Each sealed slot authenticates the header.
 *
 * <pre>
 * version u8 | 10 u8 | counter i64 | tick i64 | number, a varint
 * | for each slot: receiver, a varint | sealed length, a varint | sealed slot
 * </pre>
 */
@Internal
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is a whole array on the heap.
public final class CompactFrame implements Frame {
  private static final int NUMBER_AT = 18;

  /** One neighbour's part, before it is sealed. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Part(int receiver, Seal seal, byte[] text) {}

  private final ByteBuffer bytes;
  private final long number;
  private final int headerBytes;

  private CompactFrame(byte[] message) throws Refused {
    bytes = ByteBuffer.wrap(message);
    number = Varints.get(bytes.position(NUMBER_AT));
    headerBytes = bytes.position();
  }

  public static byte[] seal(long counter, long tick, long number, List<Part> parts) {
    int mostBytes = NUMBER_AT + Varints.MOST_BYTES;
    for (Part part : parts) {
      mostBytes += 2 * Varints.MOST_BYTES + part.text.length + Seal.TAG_BYTES;
    }
    ByteBuffer out = ByteBuffer.allocate(mostBytes);
    out.put(Kind.VERSION).put(Kind.COMPACT_STATE.code()).putLong(counter).putLong(tick);
    int headerBytes = Varints.put(out, number).position();
    for (Part part : parts) {
      Varints.put(Varints.put(out, part.receiver), (long) part.text.length + Seal.TAG_BYTES);
      part.seal.seal(counter, ByteBuffer.wrap(part.text), out, headerBytes);
    }
    return Varints.written(out);
  }

  static CompactFrame of(byte[] message) throws Refused {
    if (message.length > NUMBER_AT && message.length <= Envelope.MAX_MESSAGE_BYTES) {
      CompactFrame frame = new CompactFrame(message);
      if (frame.tick() >= 0) {
        return frame;
      }
    }
    throw new Refused(Refusal.MALFORMED);
  }

  @Override
  public long counter() {
    return bytes.getLong(2);
  }

  @Override
  public long tick() {
    return bytes.getLong(10);
  }

  @Override
  public long number() {
    return number;
  }

  @Override
  public byte[] openSlot(int receiver, Seal seal) throws Refused {
    for (bytes.position(headerBytes); bytes.hasRemaining(); ) {
      long addressee = Varints.get(bytes);
      long length = Varints.get(bytes);
      if (length > bytes.remaining()) {
        throw new Refused(Refusal.MALFORMED);
      }
      if (addressee == receiver) {
        return seal.open(counter(), bytes.array(), headerBytes, bytes.position(), (int) length);
      }
      bytes.position(bytes.position() + (int) length);
    }
    throw new Refused(Refusal.NO_SESSION);
  }
}
