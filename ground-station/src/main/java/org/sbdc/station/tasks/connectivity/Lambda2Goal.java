package org.sbdc.station.tasks.connectivity;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.ErrorCurve;
import org.sbdc.station.theory.ErrorPlot;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.theory.SwarmGoal;
import org.sbdc.station.theory.Theory;

/** The estimates are to agree on λ₂. */
final class Lambda2Goal extends SwarmGoal {
  private final IterationStability stability;
  private final TaskSpec.Connectivity task;

  Lambda2Goal(Theory theory, IterationStability stability, TaskSpec.Connectivity task) {
    super(theory);
    this.stability = stability;
    this.task = task;
  }

  @Override
  public Optional<double[]> point() {
    return Optional.of(new double[] {stability.lambda2()});
  }

  /** A start with no part along λ₂'s eigenvector agrees on a larger eigenvalue: not an answer. */
  @Override
  public boolean gathered(double[][] states, double tolerance) {
    return super.gathered(states, tolerance)
        && states[0][0] <= 1.001 * stability.lambda2() + 10 * tolerance;
  }

  @Override
  public double divergedSpread(double[][] start) {
    return Math.max(super.divergedSpread(start), 1000 * task.k3() / task.k2());
  }

  @Override
  public int settlingRounds() {
    return (int) Math.min(1000, Math.ceil(0.25 / (theory.epsilon() * task.k2())));
  }

  /** The error falls at about 2·k2·(λ₃ − λ₂); this allows for a gap of a tenth of λ₂. */
  @Override
  public long roundsToVerdict() {
    double iteration = 100 / (theory.epsilon() * task.k2() * stability.lambda2());
    return lastEvent()
        + (long)
            Math.min(
                MOST_ROUNDS,
                1000 + Math.max(iteration, 3 * roundsToDecay(stability.convergenceFactor())));
  }

  ErrorPlot errorPlot(long firstRound, long lastRound, LongFunction<double[][]> states) {
    ErrorCurve error = new ErrorCurve(theory);
    LongStream.rangeClosed(firstRound, lastRound)
        .forEach(round -> error.add(round, states.apply(round)));
    List<ErrorCurve.Point> points = error.points();
    ErrorCurve.Rate rate = error.rate();
    String words =
        Double.isFinite(rate.perSecond())
            ? "Rate r = %s a second: the mean of −ln Λ(t)/t for t from %s to %s, where t = round × ε.%s"
                .formatted(
                    Figures.of(rate.perSecond(), 4),
                    Figures.of(rate.fromSeconds(), 3),
                    Figures.of(rate.toSeconds(), 3),
                    rate.perSecond() > 0
                        ? ""
                        : " It is not positive, since Λ was above 1 for too long.")
            : "The error gives no rate: it is not finite, or the run is too short.";
    return new ErrorPlot(
        "Error of the estimate of λ₂",
        "Λ = mean |λ₂ − estimate|",
        "Λ",
        round -> points.get((int) (round - firstRound)).error(),
        Optional.of(words));
  }

  @Override
  public double roundsPerDecade() {
    return Math.max(
        10 / (theory.epsilon() * task.k2() * stability.lambda2()),
        roundsPerDecade(stability.convergenceFactor()));
  }
}
