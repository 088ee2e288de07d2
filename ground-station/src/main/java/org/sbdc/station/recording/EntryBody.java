package org.sbdc.station.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sbdc.mqtt.recording.Entry;

/** The body of an entry, which grows as it is written. Its static methods read the same fields. */
final class EntryBody {
  private ByteBuffer bytes = ByteBuffer.allocate(256);

  /** Makes room for this many more bytes, and returns where to put them. */
  ByteBuffer room(int more) {
    if (bytes.remaining() < more) {
      bytes = ByteBuffer.allocate(2 * bytes.position() + more).put(bytes.flip());
    }
    return bytes;
  }

  EntryBody flag(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
    return this;
  }

  EntryBody i32(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  EntryBody i64(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  EntryBody f64(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  EntryBody text(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    i32(utf8.length).room(utf8.length).put(utf8);
    return this;
  }

  static String text(ByteBuffer in) {
    byte[] utf8 = new byte[length(in)];
    in.get(utf8);
    return new String(utf8, UTF_8);
  }

  EntryBody numbers(double[] values) {
    i32(values.length);
    Arrays.stream(values).forEach(this::f64);
    return this;
  }

  static double[] numbers(ByteBuffer in) {
    double[] values = new double[length(in)];
    Arrays.setAll(values, at -> in.getDouble());
    return values;
  }

  <T> EntryBody list(Collection<T> items, Consumer<T> put) {
    i32(items.size());
    items.forEach(put);
    return this;
  }

  static <T> List<T> list(ByteBuffer in, Supplier<T> item) {
    return Stream.generate(item).limit(length(in)).toList();
  }

  ByteBuffer entry(byte kind, int robot) {
    Entry entry = new Entry(bytes.position());
    entry.begin(kind, robot).put(bytes.flip());
    return entry.finish();
  }

  static <K, V> Map<K, V> map(ByteBuffer in, Supplier<K> key, Supplier<V> value) {
    Map<K, V> map = new LinkedHashMap<>();
    for (int left = length(in); left > 0; left--) {
      map.put(key.get(), value.get());
    }
    return map;
  }

  /** Reads texts up to the end. */
  static List<String> texts(ByteBuffer in) {
    List<String> texts = new ArrayList<>();
    while (in.hasRemaining()) {
      texts.add(text(in));
    }
    return texts;
  }

  private static int length(ByteBuffer in) {
    int length = in.getInt();
    if (length < 0 || length > in.remaining()) {
      throw new IllegalArgumentException("a length in it is out of range");
    }
    return length;
  }
}
