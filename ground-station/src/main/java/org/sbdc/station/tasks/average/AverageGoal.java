package org.sbdc.station.tasks.average;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongFunction;
import org.sbdc.station.theory.ConsensusGoal;
import org.sbdc.station.theory.ConsensusStability;
import org.sbdc.station.theory.ErrorPlot;
import org.sbdc.station.theory.Forecast;
import org.sbdc.station.theory.Theory;

/** The swarm is to agree on the average of its starts. */
final class AverageGoal extends ConsensusGoal {
  AverageGoal(Theory theory, ConsensusStability stability) {
    super(theory, stability);
  }

  @Override
  public Optional<double[]> point() {
    return Optional.of(meanStart());
  }

  @Override
  public boolean endsOnAverage() {
    return true;
  }

  ErrorPlot distancePlot(LongFunction<double[][]> states) {
    double[][] average = new double[scenario.robots().size()][];
    Arrays.fill(average, meanStart());
    return new ErrorPlot(
        "Distance from the true average",
        "furthest robot",
        "distance",
        round -> Forecast.distance(states.apply(round), average),
        Optional.empty());
  }
}
