package org.sbdc.station.theory;

import java.util.Optional;
import java.util.function.LongFunction;
import org.sbdc.core.Internal;

/**
 * How the plots of a run show this task.
 *
 * @param goalLabel what stands before the goal's value
 * @param decaysByFactor whether the convergence factor tells how the spread falls
 */
@Internal
public record Plots(String goalLabel, boolean decaysByFactor, Optional<ErrorPlotter> error) {
  public static final Plots USUAL = new Plots("true average", true, Optional.empty());

  /** Makes the plot that a task adds to the report of a run. */
  public interface ErrorPlotter {
    ErrorPlot plot(long firstRound, long lastRound, LongFunction<double[][]> states);
  }

  public Plots with(ErrorPlotter plotter) {
    return new Plots(goalLabel, decaysByFactor, Optional.of(plotter));
  }

  public Plots withoutDecay() {
    return new Plots(goalLabel, false, error);
  }
}
