package org.sbdc.mqtt.sealing;

import java.nio.ByteBuffer;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Refused;

/**
 * The frame of the releases, which a robot publishes at every tick. Each sealed part authenticates
 * the header.
 *
 * <pre>
 * version u8 | 1 u8 | counter i64 | tick i64 | slot count u16 | slot length u16
 * | for each slot: receiver u16, sealed slot | sealed telemetry
 * </pre>
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is a whole array on the heap.
public final class StateFrame implements Frame {
  private static final int HEADER_BYTES = 22;

  private final ByteBuffer bytes;

  private StateFrame(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  /** Begins a frame. Add its slots, then finish it. */
  public static StateFrame begin(
      long counter, long tick, int slots, int slotBytes, int telemetryBytes) {
    int sealedSlot = slotBytes + Seal.TAG_BYTES;
    ByteBuffer out =
        ByteBuffer.allocate(
            HEADER_BYTES + slots * (2 + sealedSlot) + telemetryBytes + Seal.TAG_BYTES);
    out.put(Kind.VERSION).put(Kind.STATE.code()).putLong(counter).putLong(tick);
    return new StateFrame(out.putChar((char) slots).putChar((char) sealedSlot));
  }

  public void addSlot(int receiver, Seal seal, ByteBuffer slot) {
    seal.seal(counter(), slot, bytes.putChar((char) receiver), HEADER_BYTES);
  }

  public byte[] finish(Seal seal, ByteBuffer telemetry) {
    seal.seal(counter(), telemetry, bytes, HEADER_BYTES);
    return bytes.array();
  }

  /** Reads a header, which is not to be trusted until a part has opened. */
  public static StateFrame of(byte[] message) throws Refused {
    StateFrame frame = new StateFrame(ByteBuffer.wrap(message));
    if (Kind.of(message) != Kind.STATE
        || message.length < HEADER_BYTES
        || message.length > Envelope.MAX_MESSAGE_BYTES
        || frame.telemetryAt() > message.length
        || frame.tick() < 0) {
      throw new Refused(Refusal.MALFORMED);
    }
    return frame;
  }

  @Override
  public long counter() {
    return bytes.getLong(2);
  }

  @Override
  public long tick() {
    return bytes.getLong(10);
  }

  @Internal
  @Override
  public long number() {
    return tick();
  }

  @Override
  public byte[] openSlot(int receiver, Seal seal) throws Refused {
    int length = bytes.getChar(20);
    long end = telemetryAt();
    for (int at = HEADER_BYTES; at < end; at += 2 + length) {
      if (bytes.getChar(at) == receiver) {
        return seal.open(counter(), bytes.array(), HEADER_BYTES, at + 2, length);
      }
    }
    throw new Refused(Refusal.NO_SESSION);
  }

  public byte[] openTelemetry(Seal seal) throws Refused {
    int at = (int) telemetryAt();
    return seal.open(counter(), bytes.array(), HEADER_BYTES, at, bytes.capacity() - at);
  }

  private long telemetryAt() {
    return HEADER_BYTES + bytes.getChar(18) * (2L + bytes.getChar(20));
  }
}
