package org.sbdc.mqtt.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.sbdc.core.Internal;

/**
 * The framing of a recording: a line that names the format, then entries that each have a checksum.
 *
 * <pre>
 * length of the next three fields i32 | kind u8 | robot u16 | body | CRC-32C of all before it i32
 * </pre>
 *
 * <p>An instance is a reusable buffer for writing one, for one thread.
 */
@Internal
public final class Entry {
  public static final int VERSION = 1;
  public static final String FORMAT = "sbdc recording ";
  public static final int MAX_BYTES = 1 << 26;
  public static final int HEAD_BYTES = 3;

  /** The seed i64, then the scenario's text. */
  public static final byte SCENARIO = 1;

  /** A core's setup: the robot has a fresh core. */
  public static final byte BEGIN = 2;

  public static final byte PIECE = 3;
  public static final byte STEP = 4;

  /** 1 u8 if nothing is left out, else 0. A file without this entry was cut. */
  public static final byte END = 5;

  /** In a run that waits for late frames, this comes before each {@link #STEP}. */
  public static final byte FRAMES = 6;

  /** Before a {@link #STEP} whose fix came with the positions of those near. */
  public static final byte NEARBY = 7;

  /** A plug-in that the next {@link #BEGIN} needs: its SHA-256, a space and its file's name. */
  public static final byte PLUGIN = 16;

  /** The f64 of the setpoint of the piece that follows. */
  public static final byte SETPOINT = 17;

  /** A {@link RunMark}. */
  public static final byte RUN = 18;

  /** An answer of a law in a file, which the next step has. */
  public static final byte ANSWER = 24;

  /** Laid out as a {@link #STEP}: a held round has closed between two ticks. */
  public static final byte RESUME = 25;

  /** In a robot's own recording, its neighbours' ids in its bundle's order, parted by NUL. */
  public static final byte NEIGHBOURS = 30;

  /** This kind and those above it are the station's. */
  public static final byte FIRST_OF_STATION = 64;

  private final ByteBuffer bytes;
  private final CRC32C checksum = new CRC32C();

  public Entry(int mostBodyBytes) {
    bytes = ByteBuffer.allocate(2 * Integer.BYTES + HEAD_BYTES + mostBodyBytes);
  }

  public static ByteBuffer firstLine() {
    return ByteBuffer.wrap((FORMAT + VERSION + "\n").getBytes(US_ASCII));
  }

  public static ByteBuffer of(byte kind, int robot, byte[] body) {
    Entry entry = new Entry(body.length);
    entry.begin(kind, robot).put(body);
    return entry.finish();
  }

  public static ByteBuffer scenario(String text, long seed) {
    byte[] utf8 = text.getBytes(UTF_8);
    return of(
        SCENARIO, 0, ByteBuffer.allocate(Long.BYTES + utf8.length).putLong(seed).put(utf8).array());
  }

  public static ByteBuffer end(boolean whole) {
    return of(END, 0, new byte[] {(byte) (whole ? 1 : 0)});
  }

  /** Returns where to put the body. */
  public ByteBuffer begin(byte kind, int robot) {
    return bytes.clear().putInt(0).put(kind).putChar((char) robot);
  }

  /** Returns the whole entry, which the next {@link #begin} overwrites. */
  public ByteBuffer finish() {
    bytes.putInt(0, bytes.position() - Integer.BYTES);
    checksum.reset();
    checksum.update(bytes.array(), 0, bytes.position());
    return bytes.putInt((int) checksum.getValue()).flip();
  }
}
