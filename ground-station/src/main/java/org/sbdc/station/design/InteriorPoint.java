package org.sbdc.station.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.sbdc.station.margins.Graph;

/**
 * Raises the level t as far as its constraints allow, by Mehrotra's primal-dual predictor and
 * corrector. After any step, the multipliers prove a bound on the best level.
 *
 * <p>Within, the budget and the largest K are 1.
 */
final class InteriorPoint {
  /** How much of the way to the nearest limit a step goes. */
  private static final double STRIDE = 0.95;

  /** Covers the rounding in a proof's sums. */
  private static final double PROOF_ROUNDING = 1e-9;

  /** Added to the diagonal, relatively, since the best weights are seldom unique. */
  private static final double DAMPING = 1e-12;

  private final Graph graph;
  private final double budget;
  private final double levelUnit;
  private final int level;
  private final double[] x;
  private final double[][] newton;
  private final WeightLimits weightLimits;
  private final Constraint goalLimits;
  private final List<Constraint> constraints = new ArrayList<>();

  InteriorPoint(Problem problem) {
    graph = problem.graph;
    budget = problem.budget;
    level = graph.edgeCount();
    newton = new double[level + 1][level + 1];
    double largestK = Arrays.stream(problem.lipschitz).max().orElseThrow();
    levelUnit = problem.goal == DesignGoal.MARGIN ? budget / largestK : budget;
    Merit first = problem.merit(problem.inside());
    x = Arrays.copyOf(over(budget, problem.inside()), level + 1);
    x[level] = first.of(problem.goal) / levelUnit / 2;

    weightLimits = new WeightLimits(over(budget, problem.floor), over(budget, problem.cap));
    constraints.add(weightLimits);
    constraints.add(new BudgetLimits(graph));
    Incidence incidence = new Incidence(graph);
    goalLimits =
        problem.goal == DesignGoal.MARGIN
            ? new MarginLimits(incidence, over(largestK, problem.lipschitz))
            : new SpectralLimit(incidence, x[level], OptionalDouble.empty());
    constraints.add(goalLimits);
    if (problem.keptLambda2 > 0) {
      double shift = Math.min(first.lambda2() / 2, problem.keptLambda2) / budget;
      constraints.add(
          new SpectralLimit(incidence, shift, OptionalDouble.of(problem.keptLambda2 / budget)));
    }
    centre();
  }

  private static double[] over(double unit, double[] values) {
    return Arrays.stream(values).map(value -> value / unit).toArray();
  }

  /** Starts with equal products, of the size at which the level's price is 1. */
  private void centre() {
    constraints.forEach(each -> each.moveTo(x));
    constraints.forEach(each -> each.centre(1));
    double product = 1 / sum(Constraint::levelPrice);
    constraints.forEach(each -> each.centre(product));
    constraints.forEach(each -> each.moveTo(x));
  }

  /** The present weights. They may not yet keep λ₂. */
  double[] weights() {
    return over(1 / budget, Arrays.copyOf(x, level));
  }

  /** A level that no weights within the limits can pass. */
  double bound() {
    double earned = sum(Constraint::allowance);
    for (int edge = 0; edge < level; edge++) {
      earned += weightLimits.mostEarned(edge, price(graph.first(edge), graph.second(edge)));
    }
    double rounding = PROOF_ROUNDING * sum(each -> Math.abs(each.allowance()));
    return levelUnit * (earned + rounding) / sum(Constraint::levelPrice);
  }

  /**
   * How fast the level would rise with more weight between two robots, less what that costs them.
   */
  double price(int u, int v) {
    return sum(each -> each.price(u, v));
  }

  /** An edge's share of the level: by how many percent that rises for one percent more weight. */
  double share(int edge) {
    double earned = x[edge] * goalLimits.price(graph.first(edge), graph.second(edge));
    return earned / (x[level] * goalLimits.levelPrice());
  }

  void step() {
    for (double[] row : newton) {
      Arrays.fill(row, 0);
    }
    constraints.forEach(each -> each.addCurvature(newton));
    for (int row = 0; row <= level; row++) {
      newton[row][row] *= 1 + DAMPING;
    }
    if (!Dense.factor(newton)) {
      throw new PrecisionLost();
    }
    double gap = sum(each -> each.gap(0, 0));
    aimAt(0);
    double boldPrimal = stride(Constraint::primalRoom);
    double boldDual = stride(Constraint::dualRoom);
    double left = sum(each -> each.gap(boldPrimal, boldDual)) / gap;
    double[] step = aimAt(Math.min(1, left * left) * gap / sum(Constraint::order));
    double primal = stride(Constraint::primalRoom);
    double dual = stride(Constraint::dualRoom);
    Dense.addScaled(x, primal, step);
    constraints.forEach(each -> each.advance(primal, dual));
    constraints.forEach(each -> each.moveTo(x));
  }

  /** Newton's step towards the point where each slack times its multiplier is this product. */
  private double[] aimAt(double product) {
    double[] force = new double[level + 1];
    force[level] = 1;
    constraints.forEach(each -> each.addForce(product, force));
    double[] step = Dense.solve(newton, force);
    constraints.forEach(each -> each.follow(step));
    return step;
  }

  private double stride(ToDoubleFunction<Constraint> room) {
    return Math.min(1, STRIDE * constraints.stream().mapToDouble(room).min().orElseThrow());
  }

  private double sum(ToDoubleFunction<Constraint> term) {
    double sum = 0;
    for (Constraint each : constraints) {
      sum += term.applyAsDouble(each);
    }
    return sum;
  }
}
