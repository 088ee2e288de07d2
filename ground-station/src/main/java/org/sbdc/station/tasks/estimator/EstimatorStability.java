package org.sbdc.station.tasks.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.tasks.Settings;
import org.sbdc.station.input.InputException;
import org.sbdc.station.margins.EstimatorGains;
import org.sbdc.station.margins.JointLimit;
import org.sbdc.station.margins.Laplacian;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.margins.Margins;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Encoding;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.theory.Links;
import org.sbdc.station.theory.Prediction;
import org.sbdc.station.theory.Stability;
import org.sbdc.station.theory.Theory;

/** The step, the checks and the margins of the tasks that run the PI estimator. */
@Internal
public class EstimatorStability implements Stability {
  /** Up to this many robots, every mode of a tampered estimator is computed. */
  private static final int MOST_FOR_ALL_MODES = 100;

  private static final String OFF_THE_MEAN = "The estimator need no longer reach the mean.";

  private final Theory theory;
  private final Scenario scenario;
  private final TaskSpec.Gains gains;
  private final Lazy<EstimatorLimits> limits;
  private final Lazy<Double> autoEpsilon = new Lazy<>(this::autoEpsilon);

  public EstimatorStability(Theory theory, TaskSpec.Gains gains) {
    this.theory = theory;
    scenario = theory.scenario();
    this.gains = gains;
    limits = new Lazy<>(() -> new EstimatorLimits(scenario, gains));
  }

  private EstimatorLimits limits() {
    return limits.get();
  }

  /** The Laplacian of the unweighted graph. */
  public final Laplacian laplacian() {
    return limits().laplacian();
  }

  protected double autoEpsilon() {
    return limits().autoEpsilon();
  }

  @Override
  public final double epsilon() {
    return scenario.epsilon().orElseGet(autoEpsilon::get);
  }

  /** Each robot's guard holds the first graph's λ_max, and could refuse a larger ε. */
  @Override
  public final boolean capsEpsilon() {
    return true;
  }

  @Override
  public final Margins margins() {
    return limits().margins(epsilon(), autoEpsilon.get());
  }

  @Override
  public final double xi(int edge, double epsilon) {
    return JointLimit.least(
        limits().jointLimits(epsilon), Encoding.lipschitz(scenario, List.of(edge)));
  }

  @Override
  public final List<JointLimit> jointLimits() {
    return limits().jointLimits(epsilon());
  }

  @Override
  public void check() {
    check(gains.alpha(), "gain alpha");
    check(gains.kp(), "gain kp");
    check(gains.ki(), "gain ki");

    if (!(limits().eulerLimit() > 1e-100)) {
      throw new InputException(
          scenario.place("gains"),
          "these gains are so far apart that no step is stable",
          "bring ki nearer to kp and alpha");
    }
    if (!(epsilon() < limits().eulerLimit() * (1 - 1e-9))) {
      throw new InputException(
          scenario.place("epsilon"),
          "epsilon %s is not below the Euler limit %s of these gains, so even the honest swarm would be unstable"
              .formatted(Figures.of(epsilon()), Figures.of(limits().eulerLimit())),
          "write `epsilon: auto`, which is " + Figures.of(autoEpsilon.get()) + " here");
    }
  }

  private static void check(TaskSpec.Gain gain, String what) {

    Encoding.check(gain.coding().decoder(), gain.value(), what, gain.place());
  }

  /** Adds what the guard of every estimator needs. */
  public final Settings withGuardLimit(Settings settings) {
    return settings.with("lambda_max", laplacian().lambdaMax());
  }

  @Override
  public final List<TaskSpec.Gain> sharedGains() {
    return List.of(gains.alpha(), gains.ki());
  }

  /** The factor by which the slowest mode falls in a round. */
  public final double convergenceFactor() {
    return limits().convergenceFactor(epsilon());
  }

  @Override
  public Prediction fate(Links links, Coupling[] held) {
    double[] used = links.gains(held);
    if (Arrays.stream(used).anyMatch(gain -> !Double.isFinite(gain))) {
      return Prediction.that(Verdict.DIVERGED, "A gain that is not finite spreads to every state.");
    }
    boolean even = sameSharedGains(held);
    if (even && Arrays.stream(used).allMatch(gain -> gain == used[0])) {
      return evenFate(held[0]);
    }
    if (held.length > MOST_FOR_ALL_MODES) {
      return even && isOneEdgeInsideItsInterval(links, held)
          ? Prediction.that(Verdict.CONSENSUS, "The estimator stays stable.")
          : Prediction.unknown("No margin covers this tampering.");
    }
    List<Complex_F64> modes = modes(held);
    double limit =
        modes.stream().mapToDouble(mode -> 2 * mode.real / mode.getMagnitude2()).min().orElse(0);
    // One mode is always 0, since only differences of q matter.
    return limit < 0 || (even && modes.size() == 2 * held.length - 1)
        ? byEulerLimit(limit, held[0].epsilon)
        : Prediction.unknown(OFF_THE_MEAN);
  }

  /** With the same gains everywhere, the modes have a closed form. */
  private Prediction evenFate(Coupling own) {
    double lambdaMax = limits().laplacian().lambdaMax();
    EstimatorGains scaled =
        new EstimatorGains(
            own.epsilon * own.shared[0], own.gain[0], Math.abs(own.epsilon * own.shared[1]));
    if (scaled.alpha() + scaled.kp() * lambdaMax < 0) {
      return byEulerLimit(-1, own.epsilon);
    }
    double limit = scaled.eulerLimit(lambdaMax);
    return limit > 0 ? byEulerLimit(limit, own.epsilon) : Prediction.unknown(OFF_THE_MEAN);
  }

  private boolean isOneEdgeInsideItsInterval(Links links, Coupling[] held) {
    double[] used = links.gains(held);
    int[] tampered =
        IntStream.range(0, used.length)
            .filter(
                link ->
                    Math.abs(
                            used[link]
                                    / (epsilon() * scenario.edges().get(links.edge(link)).weight())
                                - 1)
                        > 1e-11)
            .toArray();
    return tampered.length == 2
        && tampered[1] == links.reverse(tampered[0])
        && used[tampered[0]] == used[tampered[1]]
        && IntStream.range(0, 2)
            .allMatch(
                gain ->
                    Math.abs(held[0].shared[gain] / sharedGains().get(gain).value() - 1) < 1e-11)
        && theory
            .margins()
            .edges()
            .get(links.edge(tampered[0]))
            .weights()
            .contains(used[tampered[0]] / epsilon());
  }

  private static Prediction byEulerLimit(double timesEpsilon, double epsilon) {
    if (timesEpsilon < 0) {
      return Prediction.that(
          Verdict.DIVERGED, "That is past the margin: the estimator is unstable at every ε.");
    }
    return Prediction.that(
        timesEpsilon > 1 ? Verdict.CONSENSUS : Verdict.DIVERGED,
        "The estimator is stable for ε below %s, and ε is %s."
            .formatted(Figures.of(timesEpsilon * epsilon), Figures.of(epsilon)));
  }

  private static boolean sameSharedGains(Coupling[] held) {
    return Arrays.stream(held)
        .allMatch(
            own -> own.epsilon == held[0].epsilon && Arrays.equals(own.shared, held[0].shared));
  }

  /** The nonzero eigenvalues of the estimator's matrix under these gains, each times ε. */
  private List<Complex_F64> modes(Coupling[] held) {
    DMatrixRMaj matrix = new TrackingModel(scenario, new double[held.length][1]).decay(held);
    double negligible = 1e-11 * CommonOps_DDRM.elementMaxAbs(matrix);
    var eigen = DecompositionFactory_DDRM.eig(matrix.numRows, false, false);
    List<Complex_F64> modes = new ArrayList<>();
    if (Double.isFinite(negligible) && eigen.decompose(matrix)) {
      for (int index = 0; index < matrix.numRows; index++) {
        if (eigen.getEigenvalue(index).getMagnitude() > negligible) {
          modes.add(eigen.getEigenvalue(index));
        }
      }
    }
    return modes;
  }

  @Override
  public final boolean guardAccepts() {
    return true;
  }

  /** A power iteration diverges when its estimators do, so a sweep runs the estimator alone. */
  @Override
  public final TaskSpec sweptTask() {
    return new TaskSpec.Estimate(gains);
  }
}
