package org.sbdc.station.tasks.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.margins.EstimatorGains;
import org.sbdc.station.margins.GainMargins;
import org.sbdc.station.margins.Graph;
import org.sbdc.station.margins.Interval;
import org.sbdc.station.margins.JointLimit;
import org.sbdc.station.margins.Laplacian;
import org.sbdc.station.margins.Margins;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.Encoding;
import org.sbdc.station.theory.Figures;

/**
 * The PI estimator's margins: the paper's S1 and S2, and what is left of them at a step ε.
 *
 * <p>With P = α·I + L_P and G = K_I·L, Euler steps are stable if P − ε·G² and 2/ε − P + ε·G²/2 are
 * positive definite. Bounding L² by its chord in the first and by a tangent in the second leaves
 * matrices as sparse as L, and loses nothing at λ_max.
 */
final class EstimatorLimits {
  /** The share of each continuous-time margin that {@code epsilon: auto} keeps. */
  private static final double KEPT = 0.9;

  /** The matrix shift·I + scale·L. */
  private record Form(double shift, double scale) {}

  private final Scenario scenario;
  private final TaskSpec.Gains coded;
  private final Laplacian laplacian;
  private final double alpha;
  private final double ki;
  // These differ only after the operator has broadcast a new K_P for some edges.
  private final double leastKp;
  private final double mostKp;

  EstimatorLimits(Scenario scenario, TaskSpec.Gains gains) {
    this.scenario = scenario;
    coded = gains;
    laplacian = new Laplacian(Graph.of(scenario).unweighted());
    alpha = gains.alpha().value();
    ki = gains.ki().value();
    leastKp = scenario.edges().stream().mapToDouble(Edge::weight).min().orElse(gains.kp().value());
    mostKp = scenario.edges().stream().mapToDouble(Edge::weight).max().orElse(leastKp);
  }

  Laplacian laplacian() {
    return laplacian;
  }

  double eulerLimit() {
    return eulerLimit(kp -> new EstimatorGains(alpha, kp, ki));
  }

  private double eulerLimit(DoubleFunction<EstimatorGains> byKp) {
    return Math.min(
        byKp.apply(leastKp).eulerLimit(laplacian.lambdaMax()),
        byKp.apply(mostKp).eulerLimit(laplacian.lambdaMax()));
  }

  /** A round ε, near the largest that keeps 90% of S1 on every edge and of S2 for every gain. */
  double autoEpsilon() {
    double limit = eulerLimit();
    for (double share : new double[] {-KEPT, KEPT}) {
      double kpChange = scenario.edges().isEmpty() ? 0 : share * kpMargin();
      limit = Math.min(limit, eulerLimit(kp -> new EstimatorGains(alpha * (1 + share), kp, ki)));
      limit = Math.min(limit, eulerLimit(kp -> new EstimatorGains(alpha, kp + kpChange, ki)));
      limit = Math.min(limit, eulerLimit(kp -> new EstimatorGains(alpha, kp, ki * (1 + share))));
    }
    double epsilon = Figures.roundedDown(0.99 * limit);
    while (epsilon > 0 && !keepsS1(epsilon)) {
      epsilon = Figures.roundedDown(0.85 * epsilon);
    }
    return epsilon;
  }

  private boolean keepsS1(double epsilon) {
    double[] resistances = laplacian.resistances();
    double[] below = slack(lower(epsilon));
    double[] above = slack(upper(epsilon));
    for (int edge = 0; edge < resistances.length; edge++) {
      if (Math.min(below[edge], above[edge]) < KEPT * leastKp / resistances[edge]) {
        return false;
      }
    }
    return true;
  }

  private Form lower(double epsilon) {
    return new Form(alpha, leastKp - epsilon * ki * ki * laplacian.lambdaMax());
  }

  private Form upper(double epsilon) {
    double curvature = epsilon * ki * ki;
    double touch = Math.min(laplacian.lambdaMax(), mostKp / curvature);
    return new Form(
        2 / epsilon - alpha - curvature * touch * touch / 2, curvature * touch - mostKp);
  }

  private double[] slack(Form form) {
    return laplacian.slack(form.shift(), form.scale());
  }

  List<JointLimit> jointLimits(double epsilon) {
    Form lower = lower(epsilon);
    Form upper = upper(epsilon);
    return List.of(
        laplacian.jointLimit(lower.shift(), lower.scale(), -1),
        laplacian.jointLimit(upper.shift(), upper.scale(), 1),
        laplacian.jointLimit(0, leastKp, -1));
  }

  double convergenceFactor(double epsilon) {
    double ends =
        Arrays.stream(new double[] {laplacian.lambda2(), laplacian.lambdaMax()})
            .map(lambda -> new EstimatorGains(alpha, mostKp, ki).contraction(lambda, epsilon))
            .max()
            .orElseThrow();
    return Math.max(ends, Math.abs(1 - epsilon * alpha));
  }

  Margins margins(double epsilon, double autoEpsilon) {
    double[] resistances = laplacian.resistances();
    double[] below = slack(lower(epsilon));
    double[] above = slack(upper(epsilon));
    List<EdgeMargin> edges = new ArrayList<>();
    for (int index = 0; index < resistances.length; index++) {
      Edge edge = scenario.edges().get(index);
      double lipschitz = edge.coding().decoder().lipschitz();
      double rho = leastKp / (lipschitz * resistances[index]);
      Interval weights = new Interval(edge.weight() - below[index], edge.weight() + above[index]);
      edges.add(
          new EdgeMargin(
              index,
              edge.weight(),
              resistances[index],
              lipschitz,
              rho,
              Math.min(rho, Math.min(below[index], above[index]) / lipschitz),
              Double.NaN,
              weights,
              Encoding.deltas(edge.coding().decoder(), edge.weight(), weights)));
    }
    return new Margins(
        autoEpsilon,
        epsilon,
        laplacian.graph().maxDegree(),
        laplacian.lambda2(),
        laplacian.lambdaMax(),
        convergenceFactor(epsilon),
        List.copyOf(edges),
        Optional.of(gainMargins(epsilon)));
  }

  /** S2's bound on the change of K_P itself, with α honest. */
  private double kpMargin() {
    return alpha / laplacian.lambdaMax() + leastKp;
  }

  private GainMargins gainMargins(double epsilon) {
    return new GainMargins(
        gain(coded.alpha(), alpha, epsilon, add -> kp -> new EstimatorGains(alpha + add, kp, ki)),
        gain(coded.kp(), kpMargin(), epsilon, add -> kp -> new EstimatorGains(alpha, kp + add, ki)),
        gain(coded.ki(), ki, epsilon, add -> kp -> new EstimatorGains(alpha, kp, ki + add)),
        lipschitz(coded.alpha()) / (laplacian.lambdaMax() * lipschitz(coded.kp())),
        eulerLimit());
  }

  private GainMargins.Gain gain(
      TaskSpec.Gain gain,
      double continuous,
      double epsilon,
      DoubleFunction<DoubleFunction<EstimatorGains>> changedBy) {
    Interval values =
        new Interval(
            gain.value() + lastStable(-continuous, epsilon, changedBy),
            gain.value() + lastStable(continuous, epsilon, changedBy));
    return new GainMargins.Gain(
        continuous / lipschitz(gain),
        Encoding.deltas(gain.coding().decoder(), gain.value(), values));
  }

  /** The largest change, with the sign of a first guess, that Euler steps survive. */
  private double lastStable(
      double guess, double epsilon, DoubleFunction<DoubleFunction<EstimatorGains>> changedBy) {
    double stable = 0;
    double unstable = guess;
    while (Double.isFinite(unstable) && epsilon < eulerLimit(changedBy.apply(unstable))) {
      unstable *= 2;
    }
    for (int halving = 0; halving < 100; halving++) {
      double middle = (stable + unstable) / 2;
      if (epsilon < eulerLimit(changedBy.apply(middle))) {
        stable = middle;
      } else {
        unstable = middle;
      }
    }
    return unstable;
  }

  private static double lipschitz(TaskSpec.Gain gain) {
    return gain.coding().decoder().lipschitz();
  }
}
