package org.sbdc.station.audit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiPredicate;
import java.util.function.LongConsumer;
import org.sbdc.core.rounds.Slot;

/**
 * One direction of an edge. It holds what the receiver says it heard against what the sender must
 * have sent, in whichever order their reports come.
 */
final class CrossCheck {
  /** How far one end's reports may trail the other's. */
  private static final int MOST_WAITING = 512;

  /**
   * A slot, as one end tells of it.
   *
   * @param step the round out of which the receiver stepped with it
   */
  @SuppressWarnings("ArrayRecordComponent") // Compared by sameAs.
  private record Told(long boot, long round, double gain, double[] values, long step) {
    Told(long boot, Slot slot, long step) {
      this(boot, slot.round, slot.gain, slot.values.clone(), step);
    }

    boolean sameAs(Told other, BiPredicate<double[], double[]> same) {
      return Double.compare(gain, other.gain) == 0 && same.test(values, other.values);
    }
  }

  private final Deque<Told> sent = new ArrayDeque<>(2);
  private final Deque<Told> heard = new ArrayDeque<>(2);
  private final BiPredicate<double[], double[]> same;
  private final LongConsumer disputed;
  private final LongConsumer unchecked;
  private long senderRound = Slot.NOTHING;
  private long firstTrusted;

  /** Each consumer is given the round of the receiver's step. */
  CrossCheck(BiPredicate<double[], double[]> same, LongConsumer disputed, LongConsumer unchecked) {
    this.same = same;
    this.disputed = disputed;
    this.unchecked = unchecked;
  }

  void sent(long boot, Slot slot) {
    if (slot.round > senderRound && slot.round >= firstTrusted) {
      if (sent.size() == MOST_WAITING) {
        sent.remove();
      }
      sent.add(new Told(boot, slot, 0));
    }
    senderReached(slot.round);
  }

  /** The sender has reported this round, though perhaps not what it sent. */
  void senderReached(long round) {
    senderRound = Math.max(senderRound, round);
    compare();
  }

  /** The sender has begun again, and may send other values in rounds that it has been through. */
  void senderBeganAnew() {
    firstTrusted = Math.max(firstTrusted, senderRound < 0 ? 0 : senderRound + 2);
    senderRound = Slot.NOTHING;
    sent.clear();
  }

  void heard(long boot, Slot slot, long step) {
    if (slot.round > step) {
      // No honest robot sends a round before its time.
      disputed.accept(step);
    } else if (slot.round >= 0) {
      heard.add(new Told(boot, slot, step));
      compare();
    }
  }

  private void compare() {
    while (!heard.isEmpty()
        && (heard.element().round <= senderRound || heard.size() > MOST_WAITING)) {
      Told claim = heard.remove();
      while (!sent.isEmpty() && sent.element().round < claim.round) {
        sent.remove();
      }
      Told truth = sent.peek();
      if (truth == null || truth.round != claim.round || truth.boot != claim.boot) {
        unchecked.accept(claim.step);
      } else if (!truth.sameAs(claim, same)) {
        disputed.accept(claim.step);
      }
    }
  }
}
