package org.sbdc.board.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.body.DriveState;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.mqtt.frames.CompactSlots;
import org.sbdc.mqtt.frames.Hearing;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.ReportWriter;
import org.sbdc.mqtt.sealing.CompactFrame;
import org.sbdc.mqtt.sealing.Seal;

/**
 * Sends a frame when the robot has news, and repeats it as {@link Pacing} allows. The station's
 * reports gather in a batch, which leaves in the same packet as the next frame.
 */
final class CompactTransmitter implements Transmitter {
  /** A robot whose task sleeps repeats its last report, with news of its links, this often. */
  private static final long REPORT_REPEAT_NANOS = 380_000_000L;

  /** The station takes up reading at a whole report, after it has missed a batch. */
  private static final long WHOLE_REPORT_NANOS = 1_000_000_000L;

  /** What a neighbour should learn soon if it changes. */
  private record News(boolean deaf, boolean greeted) {}

  private final Post post;
  private final EdgeChannel[] edges;
  private final Inputs in;
  private final Outputs out;
  private final Pacing pacing;
  private final Reporter reporter;
  private final CompactSlots[] slots;
  private final ReportWriter reports = new ReportWriter();
  private List<News> told = List.of();
  private @Nullable DriveState reportedState;
  private long number = -1;
  private long sentTick;
  private long sentRound = Long.MIN_VALUE;
  private long reportedNanos;
  private long wholeReportNanos;
  private boolean wholeReportOwed = true;

  CompactTransmitter(
      Post post, EdgeChannel[] edges, Inputs in, Outputs out, Pacing pacing, Reporter reporter) {
    this.post = post;
    this.edges = edges;
    this.in = in;
    this.out = out;
    this.pacing = pacing;
    this.reporter = reporter;
    slots =
        Stream.of(out.slots)
            .map(slot -> new CompactSlots(slot.values.length))
            .toArray(CompactSlots[]::new);
  }

  @Override
  public void startAfresh() {
    wholeReportOwed = true;
  }

  @Override
  public boolean send(long tick, long nowNanos) {
    List<News> news = news();
    boolean framed = pacing.allows(tick - sentTick, reason(news));
    if (framed) {
      post.toNeighbours(frame(tick, nowNanos));
      told = news;
      sentTick = tick;
      sentRound = toldRound();
    }
    if (reporter.hasNews() || (framed && nowNanos - reportedNanos >= REPORT_REPEAT_NANOS)) {
      addReport(tick, nowNanos);
    }
    boolean urgent = out.actuation.state != reportedState || reports.isFull();
    if (reports.isEmpty() || !(framed || urgent)) {
      return framed;
    }
    reportedState = out.actuation.state;
    post.toStation(post.station().seal(Kind.REPORTS, reports.take(), nowNanos));
    return true;
  }

  private void addReport(long tick, long nowNanos) {
    boolean whole =
        wholeReportOwed
            || reporter.isCheckpoint()
            || nowNanos - wholeReportNanos >= WHOLE_REPORT_NANOS;
    reports.add(tick, whole, reporter.fields(), reporter.sections(tick, nowNanos));
    reportedNanos = nowNanos;
    wholeReportNanos = whole ? nowNanos : wholeReportNanos;
    wholeReportOwed = false;
  }

  private List<News> news() {
    List<News> news = new ArrayList<>(edges.length);
    for (int edge = 0; edge < edges.length; edge++) {
      // A neighbour that has rebooted can hear this robot only from when it speaks itself.
      boolean greeted = out.round >= 0 && edges[edge].hasBeenHeard();
      news.add(new News(out.pairs[edge].deaf, greeted));
    }
    return news;
  }

  private long toldRound() {
    return edges.length == 0 ? out.round : out.slots[0].round;
  }

  private Pacing.Reason reason(List<News> news) {
    if (toldRound() != sentRound) {
      return Pacing.Reason.NEW_ROUND;
    }
    Hearing worst = news.equals(told) ? Hearing.ALL : Hearing.LOSS;
    for (int edge = 0; edge < edges.length; edge++) {
      // A neighbour that is past the open round has heard it.
      boolean mayLackIt = in.newest(edge).round <= sentRound;
      if (mayLackIt && !in.gone[edge] && !out.pairs[edge].deaf) {
        worst = worst.worse(edges[edge].worstHearing());
      }
    }
    return switch (worst) {
      case LOSS -> Pacing.Reason.REPAIR;
      case SILENCE -> Pacing.Reason.DOUBT;
      case ALL -> Pacing.Reason.NONE;
    };
  }

  private byte[] frame(long tick, long nowNanos) {
    // Numbers start from the tick, so that they still rise if this robot begins afresh in a run.
    number = number < 0 ? tick : number + 1;
    List<CompactFrame.Part> parts = new ArrayList<>(edges.length);
    for (int edge = 0; edge < edges.length; edge++) {
      EdgeChannel channel = edges[edge];
      boolean whole = channel.worstHearing() != Hearing.ALL || !pacing.hasTimeForRepair();
      byte[] text = slots[edge].write(out.pairs[edge], whole, channel.hearing());
      Seal seal = channel.sending(tick);
      if (seal != null) {
        parts.add(new CompactFrame.Part(channel.neighbour(), seal, text));
      }
    }
    return CompactFrame.seal(post.station().nextCounter(nowNanos), tick, number, parts);
  }
}
