package org.sbdc.core.rounds;

import org.sbdc.core.body.AlertKind;

/**
 * The rule that skips late frames. The caller names each round, and hands over the slots that have
 * met its deadline.
 */
final class Deadlines implements RoundRule {
  private final int[] missedInARow;

  Deadlines(int degree) {
    missedInARow = new int[degree];
  }

  @Override
  public boolean takeInFrames(Inputs in, Outputs out, boolean held) {
    return false;
  }

  @Override
  public void heard(int edge) {
    missedInARow[edge] = 0;
  }

  @Override
  public void missed(int edge, Outputs out) {
    out.lost++;
    if (++missedInARow[edge] == Agent.SILENT_ROUNDS) {
      out.alerts.raise(AlertKind.LINK_SILENT, edge);
    }
  }
}
