package org.sbdc.station.tasks.estimate;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.tasks.estimator.EstimatorStability;
import org.sbdc.station.theory.Signals;
import org.sbdc.station.theory.SwarmGoal;
import org.sbdc.station.theory.Theory;

/** The estimates are to agree on the mean of the signals' last values. */
final class MeanGoal extends SwarmGoal {
  private final EstimatorStability stability;
  private final TaskSpec.Gains gains;
  private final Signals signals;

  MeanGoal(Theory theory, EstimatorStability stability, TaskSpec.Gains gains, Signals signals) {
    super(theory);
    this.stability = stability;
    this.gains = gains;
    this.signals = signals;
  }

  @Override
  public Optional<double[]> point() {
    return signals
        .last(scenario.rounds())
        .map(
            last ->
                IntStream.range(0, scenario.dimensions())
                    .mapToDouble(
                        d -> Arrays.stream(last).mapToDouble(own -> own[d]).sum() / last.length)
                    .toArray());
  }

  @Override
  public boolean restsOnceAgreed() {
    return false;
  }

  @Override
  public double divergedSpread(double[][] start) {
    return Math.max(super.divergedSpread(start), 1000 * signals.range());
  }

  @Override
  public long lastEvent() {
    return Math.max(super.lastEvent(), signals.lastEvent());
  }

  @Override
  public long roundsToVerdict() {
    double slowdown = signals.haveSine() ? 0.25 : isDisturbed() ? 200 : 3;
    return lastEvent()
        + (long)
            Math.min(MOST_ROUNDS, 1000 + slowdown * roundsToDecay(stability.convergenceFactor()));
  }

  /** One time constant of the mean, which moves all estimates together. */
  @Override
  public int settlingRounds() {
    return (int) Math.min(1000, Math.ceil(1 / (theory.epsilon() * gains.alpha().value())));
  }

  @Override
  public double roundsPerDecade() {
    return roundsPerDecade(stability.convergenceFactor());
  }
}
