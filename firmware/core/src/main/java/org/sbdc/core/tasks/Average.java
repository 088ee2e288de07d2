package org.sbdc.core.tasks;

import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Task;

/** The paper's step: x_i ← x_i − Σ_j ε·w_ij·(x_i − x_j). */
final class Average extends OpenState {
  static final TaskLaw LAW =
      new Tasks.Named("average") {
        @Override
        public Task create(Settings settings, int degree, Guard guard) {
          double[] start = settings.numbers("start");
          return guard == Guard.ENFORCE
              ? new RunningTotals(degree, start)
              : new Average(degree, start);
        }
      };

  Average(int degree, double[] start) {
    super(degree, start);
  }

  @Override
  protected void advance(Coupling coupling, Inputs in, Outputs out) {
    for (int d = 0; d < state.length; d++) {
      state[d] -= coupling.pull(state[d], in.heard, d);
    }
  }
}
