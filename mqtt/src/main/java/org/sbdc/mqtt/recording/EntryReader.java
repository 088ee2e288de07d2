package org.sbdc.mqtt.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;

/** Reads a recording's entries, up to the first that is not whole. */
@Internal
public final class EntryReader implements Closeable {
  private static final Pattern FIRST_LINE = Pattern.compile(Entry.FORMAT + "([0-9]{1,6})\n");

  private final FileChannel file;
  private final DataInputStream in;
  private final long size;
  private final CRC32C checksum = new CRC32C();
  private ByteBuffer entry = ByteBuffer.allocate(1 << 12);
  private long position;

  public EntryReader(Path path) throws IOException {
    file = FileChannel.open(path);
    size = file.size();
    in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(file), 1 << 16));
  }

  /** Refuses a file of another kind or version, with an exception made from a cause and a fix. */
  public <X extends Exception> void readFirstLine(BiFunction<String, String, X> refusal)
      throws IOException, X {
    String text = new String(in.readNBytes(Entry.firstLine().limit()), US_ASCII);
    position = text.length();
    if (text.equals(Entry.FORMAT + Entry.VERSION + "\n")) {
      return;
    }
    Matcher line = FIRST_LINE.matcher(text + new String(in.readNBytes(6), US_ASCII));
    if (line.lookingAt()) {
      throw refusal.apply(
          "it has version " + line.group(1) + ", and this program reads " + Entry.VERSION,
          "use the release of sbdc that wrote it");
    }
    throw refusal.apply(
        size == 0 ? "it is empty" : "this is no sbdc recording",
        "give the folder of 'sbdc bench --out', or a robot's .recording file");
  }

  /** The next entry from its kind to the end of its body, good until the next call. */
  public @Nullable ByteBuffer next() throws IOException {
    long room = size - position - 2 * Integer.BYTES;
    if (room < Entry.HEAD_BYTES) {
      return null;
    }
    int length = in.readInt();
    if (length < Entry.HEAD_BYTES || length > Math.min(room, Entry.MAX_BYTES)) {
      return null;
    }
    int checked = Integer.BYTES + length;
    if (entry.capacity() < checked) {
      entry = ByteBuffer.allocate(checked);
    }
    in.readFully(entry.clear().putInt(length).array(), Integer.BYTES, length);
    checksum.reset();
    checksum.update(entry.array(), 0, checked);
    if (in.readInt() != (int) checksum.getValue()) {
      return null;
    }
    position += checked + Integer.BYTES;
    return entry.limit(checked);
  }

  /** How many bytes were whole. */
  public long position() {
    return position;
  }

  /**
   * Call it when the entries have run out before the last one. If the file has that entry, it was
   * not cut but is damaged, and is refused.
   */
  public <X extends Exception> void refuseDamage(long round, BiFunction<String, String, X> refusal)
      throws IOException, X {
    if (wasClosed()) {
      throw refusal.apply(
          "it is damaged at byte " + position + ", after round " + round,
          "copy it again, or replay what is sound: the output of 'head -c " + position + "'");
    }
  }

  private boolean wasClosed() throws IOException {
    ByteBuffer tail = ByteBuffer.allocate(Entry.end(true).limit());
    file.read(tail, size - tail.capacity());
    return tail.flip().equals(Entry.end(true)) || tail.equals(Entry.end(false));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
