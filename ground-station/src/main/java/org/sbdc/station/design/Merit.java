package org.sbdc.station.design;

import java.util.Arrays;
import org.sbdc.core.Internal;
import org.sbdc.station.margins.Laplacian;

/** How good one set of weights is, as {@code analyze} would compute it. */
@Internal
public record Merit(double minRho, double lambda2, double epsilonStar) {
  static Merit of(Laplacian laplacian, double[] lipschitz) {
    double[] resistances = laplacian.resistances();
    double minRho = Double.POSITIVE_INFINITY;
    for (int edge = 0; edge < resistances.length; edge++) {
      minRho = Math.min(minRho, 1 / resistances[edge] / lipschitz[edge]);
    }
    return new Merit(
        minRho,
        laplacian.lambda2(),
        1 / (laplacian.graph().maxDegree() + 1 / Arrays.stream(resistances).min().orElseThrow()));
  }

  public double of(DesignGoal goal) {
    return goal == DesignGoal.MARGIN ? minRho : lambda2;
  }
}
