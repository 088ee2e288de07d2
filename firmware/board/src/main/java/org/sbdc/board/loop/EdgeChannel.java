package org.sbdc.board.loop;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.SlotPair;
import org.sbdc.core.rounds.WaitingInputs;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.CompactSlots;
import org.sbdc.mqtt.frames.Hearing;
import org.sbdc.mqtt.frames.LinkReport;
import org.sbdc.mqtt.frames.Orders;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.RefusalCounts;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.mqtt.sealing.CompactFrame;
import org.sbdc.mqtt.sealing.Frame;
import org.sbdc.mqtt.sealing.Keys;
import org.sbdc.mqtt.sealing.Seal;

/**
 * One edge's keys and arrivals in one run. The link's thread receives; the loop's does the rest.
 */
final class EdgeChannel {
  private record Session(Orders.Edge terms, Seal sending, Seal receiving) {}

  /** A true frame, with this robot's slot of it and how long after its tick it came. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Arrival(Frame frame, byte[] slot, long delayNanos, long nanos) {}

  /** More can wait only while the loop is held up, and the oldest are then of no use. */
  private static final int MOST_UNREAD = 32;

  private final Deque<Arrival> unread = new ArrayDeque<>();
  private final RefusalCounts refusals;
  private final Bundle.Neighbour neighbour;
  private final SlotBuffer buffer;
  private final SlotReader reader;
  private final FrameTally tally = new FrameTally();
  private final Pacing pacing;
  private @Nullable Session current;
  private @Nullable Session previous;
  private boolean revoked;
  private boolean rebooted;
  private long leastDelayNanos = Long.MAX_VALUE;
  private boolean compact;
  private Hearing neighbourHears = Hearing.ALL;

  EdgeChannel(Bundle.Neighbour neighbour, int width, Pacing pacing, RefusalCounts refusals) {
    this.neighbour = neighbour;
    this.pacing = pacing;
    this.refusals = refusals;
    buffer = new SlotBuffer(width, refusals);
    reader = new SlotReader(width);
  }

  int neighbour() {
    return neighbour.number();
  }

  synchronized void renew(Orders.Edge terms, long run, Token ownBoot) {
    Session old = current;
    if (revoked
        || terms.salt().equals(Token.NONE)
        || (old != null && old.terms.salt().equals(terms.salt()))) {
      return;
    }
    Token theirBoot = terms.neighbourBoot();
    if (old == null || !old.terms.neighbourBoot().equals(theirBoot)) {
      // A rebooted neighbour rebuilds from what we say we took, so take nothing more of its past.
      rebooted = old != null;
      old = null;
      unread.clear();
      buffer.clear();
      restartNumbers();
    }
    previous = old;
    current =
        new Session(
            terms,
            Keys.edge(neighbour.key(), run, terms.salt(), ownBoot, theirBoot),
            Keys.edge(neighbour.key(), run, terms.salt(), theirBoot, ownBoot));
  }

  private void restartNumbers() {
    tally.restart();
    reader.restart();
    neighbourHears = Hearing.ALL;
  }

  synchronized Token neighbourBoot() {
    return current == null ? Token.NONE : current.terms.neighbourBoot();
  }

  synchronized void revoke() {
    revoked = true;
    current = null;
    previous = null;
    unread.clear();
    buffer.clear();
  }

  /** The seal for this tick's slot, if the edge has a session. */
  synchronized @Nullable Seal sending(long tick) {
    Session session = sessionAt(tick);
    return session == null ? null : session.sending;
  }

  /** Opens a frame at once, so that only true ones take up room and no flood can displace them. */
  synchronized void receive(Frame frame, int ownNumber, Schedule schedule, long nowNanos)
      throws Refused {
    Session session = sessionAt(frame.tick());
    if (session == null) {
      throw new Refused(revoked ? Refusal.REVOKED : Refusal.NO_SESSION);
    }
    byte[] slot;
    try {
      slot = frame.openSlot(ownNumber, session.receiving);
    } catch (Refused e) {
      // Until this run's ticks begin, a neighbour may still be sending the last run's frames.
      throw schedule.isSet() ? e : new Refused(Refusal.NO_SESSION);
    }
    if (frame.number() <= frame.tick() && schedule.follow(frame.tick(), nowNanos)) {
      buffer.admit(frame.tick());
      unread.add(new Arrival(frame, slot, nowNanos - schedule.dueNanos(frame.tick()), nowNanos));
      if (unread.size() > MOST_UNREAD) {
        unread.remove();
        throw new Refused(Refusal.LATE);
      }
    } else if (schedule.isSet()) {
      throw new Refused(Refusal.MALFORMED);
    }
  }

  /**
   * Reads the frames from before a tick, and notes those that are overdue. A frame of that very
   * tick must wait, or what this robot does would depend on which neighbour wakes first.
   */
  synchronized void readUpTo(long tick, long nowNanos) {
    for (Iterator<Arrival> each = unread.iterator(); each.hasNext(); ) {
      Arrival arrival = each.next();
      if (arrival.frame.tick() < tick) {
        each.remove();
        try {
          read(arrival);
        } catch (Refused e) {
          refusals.count(e.refusal());
        }
      }
    }
    tally.watch(nowNanos, pacing.repeatNanos(), pacing.graceNanos());
  }

  private void read(Arrival arrival) throws Refused {
    Frame frame = arrival.frame;
    if (compact != frame instanceof CompactFrame) {
      compact = !compact;
      restartNumbers();
    }
    leastDelayNanos = Math.min(leastDelayNanos, arrival.delayNanos);
    long queuedNanos = pacing.noteFrame(arrival.delayNanos, leastDelayNanos);
    tally.count(frame.number(), arrival.delayNanos, queuedNanos, arrival.nanos);
    if (frame.number() == tally.newest()) {
      // The released layout cannot ask for a repeat, so it always gets them.
      neighbourHears = compact ? CompactSlots.hearing(arrival.slot) : Hearing.LOSS;
    }
    SlotPair pair = reader.read(frame, arrival.slot);
    if (pair != null) {
      buffer.put(frame.tick(), pair);
    }
  }

  /** Whether a frame of the neighbour's present boot has come. */
  synchronized boolean hasBeenHeard() {
    return tally.hasBeenHeard();
  }

  /** How this robot hears the neighbour. */
  synchronized Hearing hearing() {
    if (tally.hasRecentLoss() || (tally.hasBeenHeard() && !reader.hasRead(tally.newest()))) {
      return Hearing.LOSS;
    }
    return tally.isOverdue() ? Hearing.SILENCE : Hearing.ALL;
  }

  /** The worse of how the two ends hear each other. */
  synchronized Hearing worstHearing() {
    return hearing().worse(neighbourHears);
  }

  synchronized LinkReport.Arrivals arrivals() {
    return tally.totals();
  }

  synchronized boolean take(long closingTick, boolean allowLate, Slot into) {
    return buffer.take(closingTick, allowLate, into);
  }

  /**
   * Brings one edge's inputs of waiting rounds up to date, and says if it has been heard at all.
   */
  synchronized boolean takeNewest(
      long closingTick, long periodNanos, WaitingInputs into, int edge) {
    if (rebooted) {
      // The core learns of a reboot from a tick with no frame held, so even a quick one must wait.
      into.held[edge].clear();
    }
    into.fresh[edge] = !rebooted && buffer.takeNewest(closingTick, into.held[edge]);
    rebooted = false;
    into.ageNanos[edge] = (closingTick - buffer.usedTick()) * periodNanos;
    return buffer.usedTick() >= 0;
  }

  private @Nullable Session sessionAt(long tick) {
    return current != null && previous != null && tick < current.terms.fromTick()
        ? previous
        : current;
  }
}
