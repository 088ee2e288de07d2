package org.sbdc.bench.fuzzing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sbdc.bench.attacks.Tap;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.mqtt.link.Link;
import org.sbdc.mqtt.sealing.Seal;

/**
 * Changes true messages on their way, as a script says. A fuzzer could never guess the tokens that
 * a message of its own would need.
 *
 * <pre>
 * each edit: how many deliveries to let pass u8 | what to do u8 | where u16 | value i64
 * </pre>
 */
final class Editor implements CustomParts {
  static final int EDIT_BYTES = 12;

  private static final double[] EXTREMES = {
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.MAX_VALUE,
    -Double.MAX_VALUE,
    Double.MIN_VALUE,
    -0.0,
    -1
  };

  final List<byte[]> delivered = new ArrayList<>();

  private final ByteBuffer script;
  private int passed;

  Editor(ByteBuffer script) {
    this.script = script;
  }

  @Override
  public Link link(int node, Link link) {
    return new Tap(link) {
      @Override
      protected void received(String topic, byte[] message, Receiver receiver) {
        byte[] edited = message;
        while (script.remaining() >= EDIT_BYTES
            && passed == Byte.toUnsignedInt(script.get(script.position()))) {
          passed = 0;
          script.get();
          edited = edit(edited, script.get(), script.getChar(), script.getLong());
        }
        passed++;
        delivered.add(edited);
        receiver.receive(topic, edited);
      }
    };
  }

  private byte[] edit(byte[] message, int what, int where, long value) {
    int room = message.length - Seal.TAG_BYTES;
    if (room <= 0) {
      return message;
    }
    int at = where % room;
    ByteBuffer copy = ByteBuffer.wrap(message.clone());
    return switch (what & 7) {
      case 0 -> copy.put(at, (byte) value).array();
      case 1 -> copy.putLong(at, value).array();
      case 2 -> copy.putLong(at, copy.getLong(at) + (byte) value).array();
      case 3 -> copy.putLong(at, (1L << value) - (what >> 3 & 3)).array();
      case 4 -> copy.putDouble(at, EXTREMES[(int) (value & 7)]).array();
      case 5 -> resized(message, at, Math.max(at - room, (byte) value));
      case 6 -> Arrays.copyOf(message, at);
      default -> delivered.isEmpty() ? message : delivered.get(where % delivered.size());
    };
  }

  /** Inserts zeros or removes bytes, and keeps the tag at the end. */
  private static byte[] resized(byte[] message, int at, int change) {
    byte[] resized = new byte[message.length + change];
    int tail = Math.min(message.length, resized.length) - at;
    System.arraycopy(message, 0, resized, 0, at);
    System.arraycopy(message, message.length - tail, resized, resized.length - tail, tail);
    return resized;
  }
}
