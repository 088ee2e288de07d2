package org.sbdc.station.margins;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.sbdc.core.Internal;

/**
 * One way in which several tampered edges break a swarm together. Some matrix A must stay positive
 * definite, and it loses a multiple of b·bᵀ for each edge whose weight moves in one direction.
 *
 * @param direction −1 if lower weights break the swarm, and 1 if higher ones do
 * @param response multiplies a number for each edge by BᵀA⁻¹B, where B has every edge's b; empty if
 *     A is not positive definite to begin with
 */
@Internal
public record JointLimit(int direction, Optional<UnaryOperator<double[]>> response) {
  private static final int MOST_STEPS = 1000;

  /**
   * The |δ| that some edges survive at once.
   *
   * @param lipschitz each edge's K, and 0 for one that is left alone
   */
  public double margin(double[] lipschitz) {
    if (response.isEmpty()) {
      return 0;
    }
    double[] roots = Arrays.stream(lipschitz).map(Math::sqrt).toArray();
    Lanczos top = Lanczos.largest(roots.length, MOST_STEPS, flows -> respond(roots, flows));
    return 1 / (top.value() + (top.converged() ? 0 : top.error()));
  }

  /** The joint margin: the least that any of the limits leaves. */
  public static double least(List<JointLimit> limits, double[] lipschitz) {
    return limits.stream().mapToDouble(limit -> limit.margin(lipschitz)).min().orElseThrow();
  }

  /** BᵀA⁻¹B in full, with each edge's b scaled by √K. */
  double[][] matrix(double[] lipschitz) {
    double[] roots = Arrays.stream(lipschitz).map(Math::sqrt).toArray();
    double[][] matrix = new double[roots.length][];
    for (int edge = 0; edge < roots.length; edge++) {
      double[] alone = new double[roots.length];
      alone[edge] = 1;
      matrix[edge] = respond(roots, alone);
    }
    return matrix;
  }

  private double[] respond(double[] roots, double[] flows) {
    return times(roots, response.orElseThrow().apply(times(roots, flows)));
  }

  private static double[] times(double[] scales, double[] values) {
    double[] scaled = new double[values.length];
    Arrays.setAll(scaled, at -> scales[at] * values[at]);
    return scaled;
  }
}
