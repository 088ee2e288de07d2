package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sbdc.core.Internal;

/** Reads the batches of one robot's {@link ReportWriter}, in the order in which they were sent. */
@Internal
public final class ReportReader {
  /** What a robot told of one tick. */
  public record Report(long tick, Telemetry telemetry) {}

  /** Bounds on what a captured robot can make the station unpack and keep. */
  private static final int MOST_UNPACKED_BYTES = 1 << 23;

  private static final int MOST_PART_BYTES = 1 << 20;
  private static final long NONE = -1;

  private final Shape shape;
  private final Map<Integer, byte[]> bases = new HashMap<>();
  private long expected = NONE;
  private long bytesLeft;

  public ReportReader(Shape shape) {
    this.shape = shape;
  }

  /** Reads nothing more until a whole report comes. */
  public void forget() {
    expected = NONE;
  }

  /** Leaves out the reports that build on one that was lost. */
  public List<Report> read(byte[] body) throws Refused {
    return Wire.parse(body, this::readBatch);
  }

  private List<Report> readBatch(ByteBuffer in) throws Refused {
    long number = Varints.get(in);
    boolean readable = number == expected;
    forget();
    bytesLeft = MOST_UNPACKED_BYTES;
    List<Report> reports = new ArrayList<>();
    while (in.hasRemaining()) {
      long tick = Varints.get(in);
      if (Wire.flag(in)) {
        readable = true;
        bases.clear();
      }
      SortedMap<Integer, byte[]> parts = readParts(in);
      if (readable) {
        reports.add(new Report(tick, telemetry(parts)));
      }
    }
    expected = readable ? number + 1 : NONE;
    return reports;
  }

  private SortedMap<Integer, byte[]> readParts(ByteBuffer in) throws Refused {
    SortedMap<Integer, byte[]> parts = new TreeMap<>();
    for (int left = in.get(); left > 0; left--) {
      int code = in.get();
      long length = Varints.get(in);
      bytesLeft -= length;
      Wire.require(
          (code == 0 || Ability.isKnown(code)) && length <= MOST_PART_BYTES && bytesLeft >= 0);
      parts.put(code, Packing.unpack(in, length, bases.getOrDefault(code, Packing.NO_BASE)));
    }
    bases.putAll(parts);

    return parts;
  }

  private Telemetry telemetry(SortedMap<Integer, byte[]> parts) throws Refused {
    Sections sections = Sections.NONE;
    for (Ability ability : Ability.values()) {
      byte[] section = parts.get(ability.code());
      sections = section == null ? sections : sections.with(ability, section);
    }
    return Telemetry.read(parts.getOrDefault(0, Packing.NO_BASE), shape).with(sections);
  }
}
