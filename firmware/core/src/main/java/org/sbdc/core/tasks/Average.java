package org.sbdc.core.tasks;

import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;

/** The paper's step: x_i ← x_i − Σ_j ε·w_ij·(x_i − x_j). */
final class Average extends OpenState {
  Average(int degree, double[] start) {
    super(degree, start);
  }

  @Override
  protected void advance(Coupling coupling, Inputs in, Outputs out) {
    int d = 0;
    do {
      state[d] -= coupling.pull(state[d], in.heard, d);
    } while (++d < state.length);
  }
}
