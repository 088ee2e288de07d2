package org.sbdc.station.manager;

import java.util.function.LongConsumer;

/**
 * Goes through the rounds one by one, as far ahead of the robots as orders need. So codewords and
 * the answers to tampering follow each other in the same order on every link.
 */
final class Lookahead {
  /** Both ends of an edge announce a gain in the round before it counts. */
  private static final int LEAST_LEAD = 2;

  /** Where robots wait, a lead of this many rounds is enough unless they go fast. */
  private static final int AMPLE_LEAD = 24;

  private final RunClock clock;
  private LongConsumer insider = round -> {};
  private long round = -1;
  private long behind;

  Lookahead(RunClock clock) {
    this.clock = clock;
  }

  void seat(LongConsumer seated) {
    insider = seated;
  }

  void begin() {
    round = -1;
    behind = 0;
  }

  /** The round that a codeword sent now is for. */
  long soonestRound() {
    return Math.max(0, dueRound() - behind);
  }

  private long dueRound() {
    if (!clock.run().started()) {
      return -1;
    }
    long ticks = clock.tick() - clock.run().zeroTick();
    long leadTicks = clock.pace.leadTicks();
    // Twice the rounds that the lead has held so far, in case the link gets better.
    double pace = (double) Math.max(0, clock.round()) / (double) Math.max(1, ticks);
    long leadRounds = Math.max(AMPLE_LEAD, Math.round(2 * pace * (double) leadTicks));
    long lead = clock.roundsWait() ? Math.min(leadTicks, leadRounds) : leadTicks;
    return Math.min(ticks + leadTicks, clock.round() + lead);
  }

  void advance(TamperWatch watch) {
    long due = dueRound();
    long needed = clock.round() < 0 ? -1 : clock.round() + LEAST_LEAD;
    round = Math.max(round, clock.round());
    while (round < due && (round < needed || watch.hasReceiptsFor(round + 1))) {
      behind = due - ++round;
      watch.answer(round);
      insider.accept(round);
    }
    behind = due - round;
    watch.answer(round);
  }
}
