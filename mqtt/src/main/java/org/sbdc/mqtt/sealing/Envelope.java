package org.sbdc.mqtt.sealing;

import java.nio.ByteBuffer;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Token;

/**
 * The header of every message between a robot and the station, but for state frames.
 *
 * <pre>
 * version u8 | kind u8 | sender's boot 16 | counter i64 | echo i64 | sealed body
 * </pre>
 *
 * @param echo from the station, the newest counter that it has seen of the robot; else 0
 */
public record Envelope(Kind kind, Token boot, long counter, long echo) {
  static final int BYTES = 34;

  /** Longer messages are refused unread. */
  public static final int MAX_MESSAGE_BYTES = 1 << 23;

  /** Reads a header, which is not to be trusted until {@link #open} has passed. */
  public static Envelope of(byte[] message) throws Refused {
    Kind kind = Kind.of(message);
    boolean frame = kind == Kind.STATE || kind == Kind.COMPACT_STATE;
    if (frame || message.length < BYTES || message.length > MAX_MESSAGE_BYTES) {
      throw new Refused(Refusal.MALFORMED);
    }
    ByteBuffer in = ByteBuffer.wrap(message).position(2);
    return new Envelope(kind, Token.read(in), in.getLong(), in.getLong());
  }

  public byte[] seal(Seal seal, byte[] body) {
    ByteBuffer message = write(ByteBuffer.allocate(BYTES + body.length + Seal.TAG_BYTES));
    seal.seal(counter, ByteBuffer.wrap(body), message, BYTES);
    return message.array();
  }

  public byte[] open(Seal seal, byte[] message) throws Refused {
    return seal.open(counter, message, BYTES, BYTES, message.length - BYTES);
  }

  ByteBuffer write(ByteBuffer out) {
    return boot.write(out.put(Kind.VERSION).put(kind.code())).putLong(counter).putLong(echo);
  }
}
