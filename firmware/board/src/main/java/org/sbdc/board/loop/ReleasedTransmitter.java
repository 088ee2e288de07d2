package org.sbdc.board.loop;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import org.sbdc.mqtt.frames.Sections;
import org.sbdc.mqtt.sealing.Seal;
import org.sbdc.mqtt.sealing.StateFrame;

/**
 * The layout of the releases, for a robot that has a released neighbour or station. At every tick
 * one frame carries each neighbour's slot and the station's report.
 */
final class ReleasedTransmitter implements Transmitter {
  private final Post post;
  private final EdgeChannel[] edges;
  private final RoundMode mode;
  private final Reporter reporter;

  ReleasedTransmitter(Post post, EdgeChannel[] edges, RoundMode mode, Reporter reporter) {
    this.post = post;
    this.edges = edges;
    this.mode = mode;
    this.reporter = reporter;
  }

  @Override
  public boolean send(long tick, long nowNanos) {
    Map<Integer, Seal> seals = new TreeMap<>();
    for (int edge = 0; edge < edges.length; edge++) {
      Seal seal = edges[edge].sending(tick);
      if (seal != null) {
        seals.put(edge, seal);
      }
    }
    byte[] fields = reporter.fields();
    Sections sections = reporter.sections(tick, nowNanos);
    ByteBuffer report = ByteBuffer.allocate(fields.length + sections.bytes());
    ByteBuffer slot = ByteBuffer.allocate(mode.releasedSlotBytes());
    long counter = post.station().nextCounter(nowNanos);
    StateFrame frame =
        StateFrame.begin(counter, tick, seals.size(), slot.capacity(), report.capacity());
    seals.forEach(
        (edge, seal) -> {
          mode.writeReleasedSlot(edge, slot.clear());
          frame.addSlot(edges[edge].neighbour(), seal, slot);
        });
    post.toNeighbours(frame.finish(post.station().up(), sections.write(report.put(fields))));
    return true;
  }
}
