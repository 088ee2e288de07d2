package org.sbdc.mqtt.frames;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import org.sbdc.core.Internal;

/**
 * Gathers a robot's reports to the station into batches. A report is its {@link Telemetry} of one
 * tick, in parts: part 0 is the fixed fields, and each section is the part of its ability's code.
 *
 * <pre>
 * the batch's number, a varint | for each report: tick, a varint | whole u8 | part count u8
 * | for each part: code u8, length varint, packed bytes
 * </pre>
 *
 * <p>A part is {@linkplain Packing packed} against the last part with its code, in this batch or an
 * earlier one. A whole report starts from no base, so the station can take up reading there.
 */
@Internal
public final class ReportWriter {
  /** A batch of this size is sent without waiting for a frame. */
  private static final int FULL_BYTES = 1 << 14;

  private final ByteArrayOutputStream batch = new ByteArrayOutputStream();
  private final Map<Integer, byte[]> bases = new HashMap<>();
  private long number;

  /** Adds a report to the batch. The first of all must be whole. */
  public void add(long tick, boolean whole, byte[] fields, Sections sections) {
    if (isEmpty()) {
      batch.writeBytes(
          Varints.written(Varints.put(ByteBuffer.allocate(Varints.MOST_BYTES), ++number)));
    }
    if (whole) {
      bases.clear();
    }
    SortedMap<Integer, byte[]> parts = sections.byCode();
    parts.put(0, fields);
    int mostBytes = Varints.MOST_BYTES + 2;
    for (byte[] part : parts.values()) {
      mostBytes += 1 + Varints.MOST_BYTES + Packing.mostBytes(part.length);
    }
    ByteBuffer out = Varints.put(ByteBuffer.allocate(mostBytes), tick);
    Wire.put(out, whole);
    out.put((byte) parts.size());
    parts.forEach(
        (code, part) -> {
          Varints.put(out.put(code.byteValue()), part.length);
          Packing.pack(part, bases.getOrDefault(code, Packing.NO_BASE), out);
        });
    bases.putAll(parts);
    batch.writeBytes(Varints.written(out));
  }

  public boolean isEmpty() {
    return batch.size() == 0;
  }

  public boolean isFull() {
    return batch.size() >= FULL_BYTES;
  }

  /** Ends the batch, and returns it. */
  public byte[] take() {
    byte[] body = batch.toByteArray();
    batch.reset();
    return body;
  }
}
