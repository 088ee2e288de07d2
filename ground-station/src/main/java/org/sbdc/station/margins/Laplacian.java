package org.sbdc.station.margins;

import java.util.Arrays;
import java.util.Optional;
import org.sbdc.core.Internal;

/** The Laplacian L of a graph with positive weights. Each result is computed when first asked. */
public final class Laplacian implements EdgeMatrix {
  private static final int PLAIN_STEPS = 400;
  private static final int SHIFTED_STEPS = 40;
  private static final int MOST_SHIFTS = 30;
  private static final int MOST_STEPS = 1000;

  private final Graph graph;
  private final int held;
  private final Lazy<FillOrder> order;
  private final Lazy<Cholesky> factor;
  private final Lazy<double[]> resistances;
  private final Lazy<Double> lambda2 = new Lazy<>(this::computeLambda2);
  private final Lazy<Double> lambdaMax = new Lazy<>(this::computeLambdaMax);

  public Laplacian(Graph graph) {
    this.graph = graph;
    held = Cholesky.NONE;
    order = new Lazy<>(() -> MinimumDegree.order(graph));
    factor = new Lazy<>(() -> factor(0, 1).orElseThrow());
    resistances = new Lazy<>(() -> factor.get().acrossEdges());
  }

  private Laplacian(Laplacian whole, int held) {
    this.held = held;
    graph = whole.graph;
    order = whole.order;
    factor = whole.factor;
    resistances = whole.resistances;
  }

  /**
   * L_g, which is L without a leader's row and column. Its resistances are those of L, and its
   * {@link #lambda2} is its smallest eigenvalue.
   */
  @Internal
  public Laplacian grounded(int leader) {
    return new Laplacian(this, leader);
  }

  public Graph graph() {
    return graph;
  }

  /** The second smallest eigenvalue; 0 for a graph in pieces. */
  @Override
  public double lambda2() {
    return lambda2.get();
  }

  @Override
  public double lambdaMax() {
    return lambdaMax.get();
  }

  /** Each edge's effective resistance, bᵀL†b. */
  @Override
  public double[] resistances() {
    return resistances.get().clone();
  }

  /**
   * For each edge, 1/(bᵀ(shift·I + scale·L)⁻¹b): the largest multiple of b·bᵀ that this matrix can
   * lose and stay positive definite. All are 0 if it is not so to begin with.
   */
  @Override
  public double[] slack(double shift, double scale) {
    return factor(shift, scale)
        .map(cholesky -> Arrays.stream(cholesky.acrossEdges()).map(value -> 1 / value).toArray())
        .orElseGet(() -> new double[graph.edgeCount()]);
  }

  /**
   * The same for several edges at once: 1/λ_max(Bᵀ(shift·I + scale·L)⁻¹B).
   *
   * @param lipschitz for each edge, the K of its column √K·b in B; 0 for one that has no column
   */
  public double jointSlack(double shift, double scale, double[] lipschitz) {
    return jointLimit(shift, scale, -1).margin(lipschitz);
  }

  /** The limit that shift·I + scale·L sets on weights that move in a direction, −1 or 1. */
  @Internal
  @Override
  public JointLimit jointLimit(double shift, double scale, int direction) {
    return new JointLimit(
        direction,
        factor(shift, scale)
            .map(cholesky -> flows -> differences(cholesky.solve(divergence(flows)))));
  }

  /**
   * Whether shift·I + L′ is positive definite, where L′ has the same edges with weights of either
   * sign. With no shift, the constant vector is left aside.
   */
  @Override
  public boolean isDefinite(double shift, double[] weights) {
    return Cholesky.of(graph, order.get(), shift, weights, held).isPresent();
  }

  /** Each node's place in an order of elimination that keeps factors sparse. */
  public int[] eliminationRanks() {
    return order.get().rank.clone();
  }

  private Optional<Cholesky> factor(double shift, double scale) {
    double[] weights = Arrays.stream(graph.weights()).map(weight -> scale * weight).toArray();
    return Cholesky.of(graph, order.get(), shift, weights, held);
  }

  /** The top of L†, where λ₂ stands well apart and keeps its relative accuracy. */
  private double computeLambda2() {
    if (graph.size() < 2 || graph.pieces().count() > 1) {
      return 0;
    }
    return 1 / Lanczos.largest(graph.size(), MOST_STEPS, this::inverse).value();
  }

  private double[] inverse(double[] x) {
    if (held == Cholesky.NONE) {
      return centred(factor.get().solve(centred(x)));
    }
    // The leader takes up what flows in elsewhere, and the rest is measured from it.
    double[] balanced = withoutHeld(x);
    balanced[held] = -Arrays.stream(balanced).sum();
    double[] potential = factor.get().solve(balanced);
    return Arrays.stream(potential).map(value -> value - potential[held]).toArray();
  }

  private double[] withoutHeld(double[] x) {
    if (held == Cholesky.NONE) {
      return x;
    }
    double[] rest = x.clone();
    rest[held] = 0;
    return rest;
  }

  private double computeLambdaMax() {
    if (graph.edgeCount() == 0) {
      return 0;
    }
    double[] weights = graph.weights();
    Lanczos top =
        Lanczos.largest(
            graph.size(), PLAIN_STEPS, x -> withoutHeld(times(weights, withoutHeld(x))));
    // On a long path or a large grid the top eigenvalues crowd. Inverting about a point just above
    // them spreads them out, and the factorisation itself tells whether the point is above.
    for (int attempt = 0; attempt < MOST_SHIFTS && !top.converged(); attempt++) {
      double shift = top.value() + top.error();
      Optional<Cholesky> shifted = factor(shift, -1);
      if (shifted.isEmpty()) {
        top = new Lanczos(shift, 4 * top.error());
        continue;
      }
      Lanczos inverse = Lanczos.largest(graph.size(), SHIFTED_STEPS, shifted.get()::solve);
      double gap = 1 / inverse.value();
      top = new Lanczos(shift - gap, gap * (inverse.error() * gap));
    }
    return top.value();
  }

  private double[] times(double[] weights, double[] x) {
    double[] product = new double[x.length];
    for (int edge = 0; edge < weights.length; edge++) {
      double flow = weights[edge] * (x[graph.first(edge)] - x[graph.second(edge)]);
      product[graph.first(edge)] += flow;
      product[graph.second(edge)] -= flow;
    }
    return product;
  }

  private double[] divergence(double[] flows) {
    double[] byNode = new double[graph.size()];
    for (int edge = 0; edge < flows.length; edge++) {
      byNode[graph.first(edge)] += flows[edge];
      byNode[graph.second(edge)] -= flows[edge];
    }
    return byNode;
  }

  private double[] differences(double[] x) {
    double[] byEdge = new double[graph.edgeCount()];
    Arrays.setAll(byEdge, edge -> x[graph.first(edge)] - x[graph.second(edge)]);
    return byEdge;
  }

  private static double[] centred(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    double[] centred = new double[x.length];
    for (int node = 0; node < x.length; node++) {
      centred[node] = x[node] - sum / x.length;
    }
    return centred;
  }
}
