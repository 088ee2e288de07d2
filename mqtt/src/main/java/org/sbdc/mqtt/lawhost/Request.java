package org.sbdc.mqtt.lawhost;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.sbdc.core.Internal;

/**
 * One message to a law's host, which answers each with one {@link Reply}, in order. Numbers are
 * little-endian. Both ends are of one build, so the layout has no version.
 *
 * <pre>
 * kind i32 | instance i32 | length of the body i32 | body
 * </pre>
 *
 * <p>The body of START, STEP and DRIVE is a question, in f64:
 *
 * <pre>
 * state's length | told length | neighbours | ε | moment | next moment | state ... | each neighbour
 * moment:     round | time | x | y | heading | signal ...
 * neighbour:  edge | gain | x | y | told ...
 * </pre>
 *
 * <p>NaN stands for a position that there is not. The next moment is the one for {@code tell}.
 *
 * @param instance numbers one robot's copy of the law
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A request is never compared.
public record Request(Kind kind, int instance, byte[] body) {
  /** How many numbers of a question stand before its first moment. */
  public static final int HEAD = 4;

  /** How many numbers of a moment stand before its signal. */
  public static final int MOMENT = 5;

  /** How many of a neighbour's numbers stand before what it told. */
  public static final int NEIGHBOUR = 4;

  private static final int HEADER_BYTES = 12;

  /** The position of each is its code, also in host.py. */
  public enum Kind {
    /** The law's source, or its jar. It is the first request. */
    LOAD,
    /** Gives whether the law is audited, then the line of each function, or −1 if it has none. */
    DESCRIBE,
    /** Makes an instance for the robot that the body describes, in JSON. */
    CREATE,
    DROP,
    /** Gives the state's length, the state, and what the robot tells. */
    START,
    /** Gives the same. */
    STEP,
    /** Gives the velocity. */
    DRIVE
  }

  public static Request asking(Kind kind, int instance, double[] question) {
    byte[] body = new byte[Double.BYTES * question.length];
    littleEndian(body).asDoubleBuffer().put(question);
    return new Request(kind, instance, body);
  }

  @SuppressWarnings("EnumOrdinal") // The position is the code in the pipe.
  public byte[] bytes() {
    byte[] bytes = new byte[HEADER_BYTES + body.length];
    littleEndian(bytes).putInt(kind.ordinal()).putInt(instance).putInt(body.length).put(body);
    return bytes;
  }

  static Request read(DataInputStream in) throws IOException {
    ByteBuffer header = littleEndian(take(in, HEADER_BYTES));
    return new Request(Kind.values()[header.getInt()], header.getInt(), take(in, header.getInt()));
  }

  static byte[] take(DataInputStream in, int count) throws IOException {
    byte[] bytes = new byte[count];
    in.readFully(bytes);
    return bytes;
  }

  static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static double[] numbers(byte[] bytes) {
    double[] numbers = new double[bytes.length / Double.BYTES];
    littleEndian(bytes).asDoubleBuffer().get(numbers);
    return numbers;
  }
}
