package org.sbdc.mqtt.lawhost;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.sbdc.core.Internal;

/**
 * A host's answer to one {@link Request}.
 *
 * <pre>
 * lengths in bytes of the three parts, i32 each | numbers f64 ... | printed | fault
 * fault:  kind | function | line | cause | traceback, as text with a 0 between them; or nothing
 * </pre>
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A reply is never compared.
public record Reply(double[] numbers, String printed, Optional<Fault> fault) {
  /** A host writes this before its first reply, since a wrapper may have printed before it. */
  public static final String GREETING = "\0sbdc law host\n";

  /** How many characters a law may print in one call. */
  public static final int MOST_PRINTED = 16_384;

  /** A host cuts a longer result to this, which is far past what a law may return. */
  static final int MOST_NUMBERS = 100_000;

  private static final int HEADER_BYTES = 12;
  private static final int MOST_BYTES = 1 << 22;

  /** What went wrong. Its names are also in host.py. */
  public enum Kind {
    /** The interpreter could not be run. */
    NO_HOST,
    NO_NUMPY,
    NO_MODULE,
    /** The file cannot be a law as it is written. */
    MALFORMED,
    RAISED,
    NOT_NUMBERS,
    FLOOD,
    /** The host was told to end while the law was at work. */
    INTERRUPTED,
    /** The host has gone without a word. */
    ENDED
  }

  /**
   * A law's failure, as its host saw it.
   *
   * @param function empty while the file loads
   * @param line 0 if there is none
   */
  public record Fault(Kind kind, String function, int line, String cause, String traceback) {
    private String text() {
      return String.join("\0", kind.name(), function, Integer.toString(line), cause, traceback);
    }

    private static Fault of(String text) {
      String[] parts = text.split("\0", 5);
      return new Fault(
          Kind.valueOf(parts[0]), parts[1], Integer.parseInt(parts[2]), parts[3], parts[4]);
    }
  }

  public static Reply of(Fault fault) {
    return new Reply(new double[0], "", Optional.of(fault));
  }

  byte[] bytes() {
    byte[] text = printed.getBytes(UTF_8);
    byte[] failure = fault.map(Fault::text).orElse("").getBytes(UTF_8);
    int numberBytes = Double.BYTES * numbers.length;
    byte[] whole = new byte[HEADER_BYTES + numberBytes + text.length + failure.length];
    ByteBuffer bytes = Request.littleEndian(whole);
    bytes.putInt(numberBytes).putInt(text.length).putInt(failure.length);
    for (double number : numbers) {
      bytes.putDouble(number);
    }
    bytes.put(text).put(failure);
    return whole;
  }

  public static Reply read(DataInputStream in) throws IOException {
    ByteBuffer header = Request.littleEndian(Request.take(in, HEADER_BYTES));
    double[] numbers = Request.numbers(part(in, header));
    String printed = new String(part(in, header), UTF_8);
    byte[] failure = part(in, header);
    return new Reply(
        numbers,
        printed,
        failure.length == 0 ? Optional.empty() : Optional.of(Fault.of(new String(failure, UTF_8))));
  }

  private static byte[] part(DataInputStream in, ByteBuffer header) throws IOException {
    int length = header.getInt();
    if (length < 0 || length > MOST_BYTES) {
      throw new IOException("a reply is garbled");
    }
    return Request.take(in, length);
  }
}
