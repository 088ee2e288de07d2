package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.sbdc.core.Internal;

/**
 * What has reached a robot on each edge since it entered the run. These are totals, so a lost
 * report loses nothing. It is the telemetry's section for {@link Ability#LINK_REPORT}.
 *
 * <pre>
 * tick i64 | for each edge: frames i64, delay i64
 * | with compact frames, for each edge again: missed i64, queued i64
 * </pre>
 */
@Internal
public record LinkReport(long tick, List<Arrivals> edges) {
  /**
   * One edge's totals.
   *
   * @param frames true ones, each counted once, however late
   * @param delayMicros the sum of how long after its tick each came, by the receiver's schedule
   * @param missed frames that were sent and have not come. It falls when a late one does
   * @param queuedMicros the part of the delays that is above the least that the edge has had
   */
  public record Arrivals(long frames, long delayMicros, long missed, long queuedMicros) {}

  public byte[] write(boolean compact) {
    ByteBuffer out = ByteBuffer.allocate(8 + (compact ? 32 : 16) * edges.size()).putLong(tick);
    edges.forEach(edge -> out.putLong(edge.frames).putLong(edge.delayMicros));
    if (compact) {
      edges.forEach(edge -> out.putLong(edge.missed).putLong(edge.queuedMicros));
    }
    return out.array();
  }

  public static LinkReport read(byte[] section, int degree) throws Refused {
    return Wire.parse(
        section,
        in -> {
          LinkReport report = new LinkReport(Wire.count(in), new ArrayList<>());
          ByteBuffer first = Wire.slice(in, 16 * degree);
          boolean compact = in.hasRemaining();
          for (int edge = 0; edge < degree; edge++) {
            long frames = Wire.count(first);
            report.edges.add(
                compact
                    ? new Arrivals(frames, first.getLong(), Wire.count(in), in.getLong())
                    : new Arrivals(frames, first.getLong(), report.tick - frames, 0));
          }
          return report;
        });
  }
}
