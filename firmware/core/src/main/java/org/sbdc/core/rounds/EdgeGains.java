package org.sbdc.core.rounds;

import org.sbdc.core.body.AlertKind;
import org.sbdc.core.decoding.Numbers;

/** Settles each edge's gain with the neighbour at its other end, and counts missing frames. */
final class EdgeGains {
  /** The smaller of the gains that each edge's ends have announced for the open round, or 0. */
  final double[] agreed;

  private final boolean enforcing;
  private final double[] announced;
  private final boolean[] mismatched;
  private final int[] missedInARow;

  EdgeGains(int degree, Guard guard) {
    enforcing = guard == Guard.ENFORCE;
    agreed = new double[degree];
    announced = new double[degree];
    mismatched = new boolean[degree];
    missedInARow = new int[degree];
  }

  /** Fills in the gains of the step out of a round. */
  void close(long closing, Weights active, Inputs in, Outputs out, Coupling into) {
    into.round = closing;
    into.epsilon = active.epsilon;
    Numbers.copy(active.shared, into.shared);
    for (int edge = 0; edge < agreed.length; edge++) {
      Slot heard = in.heard[edge];
      boolean linked = false;
      double gain = active.gain(edge);
      if (heard.round == closing) {
        missedInARow[edge] = 0;
        boolean same = gain == heard.gain || (Double.isNaN(gain) && Double.isNaN(heard.gain));
        if (!same && !mismatched[edge]) {
          out.alerts.raise(AlertKind.GAIN_MISMATCH, edge);
        }
        mismatched[edge] = !same;
        if (enforcing) {
          gain = smallerValid(gain, heard.gain);
          linked = gain > 0;
        } else {
          linked = active.has(edge);
        }
      } else if (!in.waiting.on && active.has(edge) && !in.gone[edge]) {
        out.lost++;
        if (++missedInARow[edge] == Agent.SILENT_ROUNDS) {
          out.alerts.raise(AlertKind.LINK_SILENT, edge);
        }
      }
      into.gain[edge] = linked ? gain : 0;
      into.heardRound[edge] = linked ? closing : Slot.NOTHING;
    }
  }

  /** Announces the gains of {@code in.round} and of the round after. */
  void open(Staging staging, Inputs in, Outputs out) {
    Weights active = staging.at(Math.max(in.round, 0));
    Weights next = staging.at(in.round + 1);
    boolean running = in.round >= 0 && !in.stopped && !in.finished;
    for (int edge = 0; edge < agreed.length; edge++) {
      if (in.heard[edge].round != Slot.NOTHING) {
        announced[edge] = in.heard[edge].nextGain;
      }
      Slot told = out.slots[edge];
      told.round = in.round;
      told.gain = active.gain(edge);
      told.nextGain = next.gain(edge);
      agreed[edge] = running && !in.gone[edge] ? smallerValid(told.gain, announced[edge]) : 0;
    }
  }

  /** While a round stays open, its shares have been given already. */
  void withhold() {
    Numbers.fill(agreed, 0);
  }

  /** The guard's second rule: both ends use the smaller gain, and none if either has none. */
  private static double smallerValid(double own, double theirs) {
    return own > 0 && theirs > 0 ? Math.min(own, theirs) : 0;
  }
}
