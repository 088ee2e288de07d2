package org.sbdc.core.tasks;

import org.sbdc.core.body.AlertKind;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Memory;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.Task;

/**
 * The average by ratio consensus with running totals (Hadjicostis and others, 2016).
 *
 * <p>A robot holds a mass (y, z), at first (start, 1), and its state is y/z. Each round it gives
 * each neighbour the share ε·w of it, and sends the total ever given. A lost frame thus delays mass
 * and destroys none. With no loss z stays 1, and this is the step of {@link Average}.
 *
 * <p>The mass is never stored. It is always the start, plus the totals taken, less the totals
 * given. So rounding cannot make or lose any, and a rebooted robot needs only its totals back,
 * which every slot carries.
 */
final class RunningTotals extends Task {
  /** With less z than this, a robot gives nothing and keeps its last state. */
  private static final double LEAST_MASS = 1e-3;

  // A slot's values: the edge's history, the pairs given, the pairs taken. z comes after the ys.
  private static final int HISTORY = 0;
  private static final int FORGOTTEN = 0;
  private static final int WHOLE = 1;
  private static final int BROKEN = 2;

  private final Ledger[] ys;
  private final Ledger z;
  private final int[] history;
  private final double[] confirmedZ;
  private final double[] sharesGiven;
  private final double[] state;
  private boolean begun;
  private boolean rebuilding;
  private boolean startLost;

  RunningTotals(int degree, double[] start) {
    super(degree, start.length, 1 + 4 * (start.length + 1));
    ys = new Ledger[start.length];
    for (int d = 0; d < ys.length; d++) {
      ys[d] = ledger(d);
    }
    z = ledger(ys.length);
    z.startAt(1);
    history = new int[degree];
    confirmedZ = new double[degree];
    sharesGiven = new double[degree];
    state = start;
  }

  private Ledger ledger(int part) {
    int givenAt = HISTORY + 1 + 2 * part;
    return new Ledger(degree(), givenAt, givenAt + 2 * (dimensions() + 1));
  }

  @Override
  public boolean usesLateSlots() {
    return true;
  }

  @Override
  protected void remember(Memory memory) {
    for (int d = 0; d < ys.length; d++) {
      ys[d].remember(memory);
    }
    z.remember(memory);
    for (int edge = 0; edge < history.length; edge++) {
      history[edge] = (int) memory.keep(history[edge]);
    }
    memory.keep(confirmedZ);
    memory.keep(sharesGiven);
    memory.keep(state);
    begun = memory.keep(begun);
    rebuilding = memory.keep(rebuilding);
    startLost = memory.keep(startLost);
  }

  @Override
  protected void sense(Inputs in, Outputs out) {
    if (begun) {
      return;
    }
    for (int d = 0; d < state.length; d++) {
      if (in.readings.signalValid) {
        // A live sensor need not read now what it read before the reboot.
        startLost |= in.rejoined && state[d] != in.readings.signal[d];
        state[d] = in.readings.signal[d];
      }
      ys[d].startAt(state[d]);
    }
    begun = in.round >= 0;
    rebuilding = in.rejoined;
    for (int edge = 0; edge < history.length; edge++) {
      history[edge] = rebuilding ? FORGOTTEN : WHOLE;
    }
  }

  @Override
  protected void advance(Coupling coupling, Inputs in, Outputs out) {
    for (int edge = 0; edge < history.length; edge++) {
      Slot slot = in.heard[edge];
      boolean took = slot.round >= 0 && take(edge, slot.values);
      coupling.gain[edge] = sharesGiven[edge];
      coupling.heardRound[edge] = took ? slot.round : Slot.NOTHING;
    }
    if (rebuilding) {
      finishRebuilding(in, out);
    }
  }

  private boolean take(int edge, double[] theirs) {
    if (theirs[HISTORY] == FORGOTTEN) {
      if (history[edge] == FORGOTTEN) {
        history[edge] = BROKEN;
      }
      return false;
    }
    if (history[edge] == FORGOTTEN) {
      recall(edge, theirs);
    }
    if (z.givenIn(theirs) < z.taken(edge)) {
      return false;
    }
    if (theirs[HISTORY] != WHOLE) {
      history[edge] = BROKEN;
    }
    takeTotals(edge, theirs);
    confirmedZ[edge] = z.takenIn(theirs);
    return true;
  }

  private void recall(int edge, double[] theirs) {
    history[edge] = WHOLE;
    z.recall(edge, theirs);
    for (int d = 0; d < ys.length; d++) {
      ys[d].recall(edge, theirs);
    }
    if (!rebuilding) {
      // We began again without this neighbour, so its totals stand but count for nothing.
      takeTotals(edge, theirs);
      cancel(edge);
    }
  }

  private void takeTotals(int edge, double[] theirs) {
    z.take(edge, theirs);
    for (int d = 0; d < ys.length; d++) {
      ys[d].take(edge, theirs);
    }
  }

  /** There is no time limit here: one would let whoever drops frames move the average. */
  private void finishRebuilding(Inputs in, Outputs out) {
    boolean exact = !startLost;
    for (int edge = 0; edge < history.length; edge++) {
      if (history[edge] == FORGOTTEN && !in.gone[edge]) {
        return;
      }
      exact &= history[edge] == WHOLE;
    }
    rebuilding = false;
    if (exact) {
      return;
    }
    // Part of a history can add up to any mass, so cancel all of it and begin again at the start.
    for (int edge = 0; edge < history.length; edge++) {
      if (history[edge] != FORGOTTEN) {
        cancel(edge);
      }
    }
    out.alerts.raise(AlertKind.AVERAGE_INEXACT, Alerts.NO_EDGE);
  }

  private void cancel(int edge) {
    history[edge] = BROKEN;
    z.cancel(edge);
    for (int d = 0; d < ys.length; d++) {
      ys[d].cancel(edge);
    }
  }

  @Override
  protected void publish(double[] agreedGain, Inputs in, Outputs out) {
    double massZ = z.balance();
    boolean solvent = !rebuilding && massZ >= LEAST_MASS;
    for (int edge = 0; edge < history.length; edge++) {
      // Unconfirmed gifts stop at what is left, or a dead link would drain the whole swarm.
      boolean gives =
          solvent && history[edge] != FORGOTTEN && z.given(edge) - confirmedZ[edge] < massZ;
      sharesGiven[edge] = gives ? agreedGain[edge] : 0;
      out.slots[edge].values[HISTORY] = history[edge];
    }
    z.give(sharesGiven, solvent ? massZ : 0, out.slots);
    for (int d = 0; d < ys.length; d++) {
      double massY = ys[d].balance();
      out.state[d] = state[d] = solvent ? massY / massZ : state[d];
      ys[d].give(sharesGiven, solvent ? massY : 0, out.slots);
    }
  }
}
