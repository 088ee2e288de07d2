package org.sbdc.core.rounds;

import org.sbdc.core.body.AlertKind;
import org.sbdc.core.decoding.Numbers;

/** Settles each edge's gain with the neighbour at its other end, by the guard's second rule. */
final class EdgeGuard {
  private final boolean enforcing;
  private final boolean[] mismatched;

  EdgeGuard(int degree, Guard guard) {
    enforcing = guard == Guard.ENFORCE;
    mismatched = new boolean[degree];
  }

  /** Fills in the gains of the step out of a round. */
  void settle(long closing, Weights own, RoundRule rule, Inputs in, Outputs out, Coupling into) {
    into.round = closing;
    into.epsilon = own.epsilon;
    Numbers.copy(own.shared, into.shared);
    for (int edge = 0; edge < mismatched.length; edge++) {
      Slot heard = in.heard[edge];
      boolean linked = false;
      double gain = own.gain(edge);
      if (heard.round == closing) {
        rule.heard(edge);
        boolean same = gain == heard.gain || (Double.isNaN(gain) && Double.isNaN(heard.gain));
        if (!same && !mismatched[edge]) {
          out.alerts.raise(AlertKind.GAIN_MISMATCH, edge);
        }
        mismatched[edge] = !same;
        if (enforcing) {
          gain = smallerValid(gain, heard.gain);
          linked = gain > 0;
        } else {
          linked = own.has(edge);
        }
      } else if (own.has(edge) && !in.gone[edge]) {
        rule.missed(edge, out);
      }
      into.gain[edge] = linked ? gain : 0;
      into.heardRound[edge] = linked ? closing : Slot.NOTHING;
    }
  }

  /** Both ends use the smaller gain, and none if either has none. */
  static double smallerValid(double own, double theirs) {
    return own > 0 && theirs > 0 ? Math.min(own, theirs) : 0;
  }
}
