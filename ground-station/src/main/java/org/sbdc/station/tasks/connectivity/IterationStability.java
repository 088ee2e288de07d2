package org.sbdc.station.tasks.connectivity;

import java.util.Arrays;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.tasks.estimator.EstimatorStability;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.theory.Links;
import org.sbdc.station.theory.Prediction;
import org.sbdc.station.theory.Theory;

/** The step and the checks of a power iteration, on top of those of its estimators. */
final class IterationStability extends EstimatorStability {
  private final Scenario scenario;
  private final TaskSpec.Connectivity task;

  IterationStability(Theory theory, TaskSpec.Connectivity task) {
    super(theory, task.gains());
    scenario = theory.scenario();
    this.task = task;
  }

  double lambda2() {
    return laplacian().lambda2();
  }

  /** The vector ζ that the iteration starts from. */
  double[] zeta() {
    return scenario.robots().stream().mapToDouble(robot -> robot.start().get(0)).toArray();
  }

  /**
   * The step is also well inside the Euler limits of the loops that deflate, diffuse and scale ζ.
   */
  @Override
  protected double autoEpsilon() {
    double square = Arrays.stream(zeta()).map(value -> value * value).reduce(1, Math::max);
    double fastest = task.k1() + task.k2() * laplacian().lambdaMax() + 2 * task.k3() * square;
    return Math.min(super.autoEpsilon(), Figures.roundedDown(0.5 / fastest));
  }

  @Override
  public void check() {
    if (Arrays.stream(zeta()).distinct().count() < 2) {
      throw new InputException(
          scenario.place("robots"),
          "the power iteration needs one number as each robot's start, and not the same one for all",
          "give each robot its own start between 0 and 1");
    }
    if (Math.min(task.k1(), task.k3()) <= task.k2() * lambda2()) {
      throw new InputException(
          scenario.place("power_iteration"),
          "with these gains the estimate would settle on %s, which is not λ₂"
              .formatted(Figures.of(Math.min(task.k1(), task.k3()) / task.k2())),
          "make both k1 and k3 larger than k2·λ₂ = " + Figures.of(task.k2() * lambda2()));
    }
    super.check();
  }

  @Override
  public Prediction fate(Links links, Coupling[] held) {
    Prediction estimators = super.fate(links, held);
    return estimators.is(Verdict.DIVERGED) ? estimators : Prediction.unknown(estimators.reason());
  }
}
