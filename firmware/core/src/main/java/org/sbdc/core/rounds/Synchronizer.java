package org.sbdc.core.rounds;

/**
 * Waiting rounds (Awerbuch, 1985): a robot leaves a round only when it holds that round from every
 * neighbour, so a bad link costs time and changes no number.
 *
 * <p>Robots that have gone on without each other can drift apart. The one behind then jumps to the
 * round of the one ahead, which waits for it. The robot furthest behind can thus always step or
 * jump, and no ring of waiting robots can form.
 *
 * <p>The last tick of the warm-up counts as a round, since it announces the gains of round 0.
 */
final class Synchronizer implements RoundRule {
  /** About this many rounds make up the usual length of one. */
  private static final int ROUNDS_AVERAGED = 16;

  private final Patience patience;
  private final boolean usesLateSlots;
  private final boolean[] unused;
  private long round = Slot.NOTHING;
  private boolean paused;
  private long ticksInRound;
  private double usualTicks = 1;

  Synchronizer(int degree, boolean usesLateSlots) {
    patience = new Patience(degree);
    unused = new boolean[degree];
    this.usesLateSlots = usesLateSlots;
  }

  @Override
  public boolean takeInFrames(Inputs in, Outputs out, boolean held) {
    long next = Math.min(nextRound(in, out), in.waiting.dueRound);
    boolean leaves = next > round && !held;
    for (int edge = 0; edge < in.heard.length; edge++) {
      in.heard[edge].round = Slot.NOTHING;
      unused[edge] |= in.waiting.fresh[edge];
      if (leaves) {
        handOver(in.waiting.held[edge], usesLateSlots && unused[edge], in.heard[edge]);
        unused[edge] = false;
        out.exact &= in.heard[edge].round == round;
        out.pairs[edge].earlier.set(out.slots[edge]);
      }
    }
    if (leaves) {
      // A stop costs nothing unless rounds follow the ones that it let pass.
      out.exact &= next == round + 1 && (in.stopped || !paused);
      paused = in.stopped && round >= 0;
      round = next;
      ticksInRound = 0;
    }
    in.round = Math.max(round, Slot.WARM_UP);
    in.finished = in.round >= in.waiting.lastRound;
    return !leaves && round >= 0;
  }

  private long nextRound(Inputs in, Outputs out) {
    WaitingInputs waiting = in.waiting;
    if (round == Slot.NOTHING) {
      patience.begin(in.nowNanos);
      return waiting.firstRound > 0 ? waiting.firstRound : Slot.WARM_UP;
    }
    boolean running = round < waiting.lastRound;
    boolean alone = true;
    boolean complete = true;
    long ahead = round;
    for (int edge = 0; edge < waiting.held.length; edge++) {
      SlotPair held = waiting.held[edge];
      boolean awaited = running && patience.awaits(edge, in, out.alerts);
      out.waitingFor[edge] = awaited && !held.holds(round);
      if (out.waitingFor[edge] && held.newest.round <= waiting.dueRound) {
        ahead = Math.max(ahead, held.newest.round);
      }
      alone &= !awaited;
      complete &= !out.waitingFor[edge];
      out.lost += running && round >= 0 && !in.gone[edge] && !waiting.fresh[edge] ? 1 : 0;
    }
    ticksInRound++;
    return complete && keepsPace(alone) ? round + 1 : ahead;
  }

  /**
   * A robot with nobody to wait for keeps the pace that it had. At a round a tick it would use up
   * the run, and pull the swarm to its end once they met again.
   */
  private boolean keepsPace(boolean alone) {
    if (alone) {
      return (double) ticksInRound >= usualTicks - 0.25;
    }
    // One long stall says nothing about the link.
    double ticks = Math.min((double) ticksInRound, 3 * usualTicks);
    usualTicks += (ticks - usualTicks) / ROUNDS_AVERAGED;
    return true;
  }

  private void handOver(SlotPair held, boolean evenIfLate, Slot heard) {
    if (held.newest.round == round || (evenIfLate && held.newest.round < round)) {
      heard.set(held.newest);
    } else if (held.earlier.round == round) {
      heard.set(held.earlier);
    }
  }

  @Override
  public void fillSlots(Inputs in, Outputs out) {
    for (int edge = 0; edge < out.pairs.length; edge++) {
      SlotPair told = out.pairs[edge];
      told.deaf = patience.isSilent(edge);
      if (round == Slot.NOTHING) {
        told.newest.round = Slot.NOTHING;
      }
      // A neighbour that has rebooted must not rebuild from totals that are a round out of date.
      if (in.waiting.held[edge].newest.round == Slot.NOTHING) {
        told.earlier.round = Slot.NOTHING;
      }
    }
  }
}
