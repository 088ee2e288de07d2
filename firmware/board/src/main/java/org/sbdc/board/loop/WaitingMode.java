package org.sbdc.board.loop;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Slot;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.frames.Sections;
import org.sbdc.mqtt.frames.Slots;
import org.sbdc.mqtt.frames.WaitingReport;
import org.sbdc.mqtt.frames.WaitingTerms;

/** The core gets each edge's newest frame, and decides itself when a round is complete. */
final class WaitingMode implements RoundMode {
  private final Inputs in;
  private final Outputs out;
  private final int width;
  private final long periodNanos;
  private final long[] missed;
  private boolean stationKnows;
  private long openRound = Slot.WARM_UP;
  private long openedTick;
  private long firstRoundTick;

  WaitingMode(Inputs in, Outputs out, int width, long periodNanos) {
    this.in = in;
    this.out = out;
    this.width = width;
    this.periodNanos = periodNanos;
    missed = new long[in.gone.length];
    in.waiting.on = true;
  }

  @Override
  public void obey(Sections terms) {
    stationKnows = terms.has(Ability.WAITING_ROUNDS);
    WaitingTerms.in(terms)
        .ifPresent(
            waiting -> {
              in.waiting.patienceNanos = waiting.patienceNanos();
              in.waiting.firstRound = waiting.round();
            });
  }

  @Override
  public long roundOpenedBy(Run run, long tick) {
    return Math.min(run.roundAt(tick), Math.max(out.round + 1, in.waiting.firstRound));
  }

  /** No frame is late here, so an edge is as it should be once it has been heard. */
  @Override
  public boolean takeFrames(EdgeChannel[] edges, Run run, long lastTick, long newTick) {
    boolean heard = true;
    for (int edge = 0; edge < edges.length; edge++) {
      heard &= edges[edge].takeNewest(newTick - 1, periodNanos, in.waiting, edge) || in.gone[edge];
    }
    in.waiting.dueRound = newTick + 1 < run.zeroTick() ? Slot.NOTHING : run.roundAt(newTick);
    in.waiting.lastRound = run.lastRound();
    return heard;
  }

  /** A tick without a frame is no loss here: only the frames' numbers can tell. */
  @Override
  public long stepped(EdgeChannel[] edges, Run run, long tick) {
    if (out.round != openRound) {
      if (openRound < 0) {
        firstRoundTick = out.round == 0 ? tick : run.zeroTick();
      }
      openRound = out.round;
      openedTick = tick;
    }
    long lost = 0;
    for (int edge = 0; edge < edges.length; edge++) {
      long total = edges[edge].arrivals().missed();
      lost += in.finished || in.gone[edge] || tick < run.zeroTick() ? 0 : total - missed[edge];
      missed[edge] = total;
    }
    return lost;
  }

  @Override
  public int roundsLostToAHeldTick() {
    return 0;
  }

  @Override
  public long patienceNanos() {
    return in.waiting.patienceNanos;
  }

  @Override
  public boolean followsNeighbours() {
    return patienceNanos() > 0
        && IntStream.range(0, missed.length)
            .anyMatch(
                edge -> !in.gone[edge] && !out.pairs[edge].deaf && !in.waiting.held[edge].deaf);
  }

  @Override
  public Sections announce(Sections inUse) {
    WaitingTerms reached = new WaitingTerms(in.waiting.patienceNanos, out.round);
    return inUse.with(Ability.WAITING_ROUNDS, reached.write());
  }

  @Override
  public Sections report(Sections sections) {
    WaitingReport report = new WaitingReport(openedTick - firstRoundTick, out.exact);
    return stationKnows && out.round >= 0
        ? sections.with(Ability.WAITING_ROUNDS, report.write())
        : sections;
  }

  @Override
  public int releasedSlotBytes() {
    return Slots.pairBytes(width);
  }

  @Override
  public void writeReleasedSlot(int edge, ByteBuffer slot) {
    Slots.writePair(out.pairs[edge], slot);
  }
}
