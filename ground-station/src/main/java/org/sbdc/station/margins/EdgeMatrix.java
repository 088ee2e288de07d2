package org.sbdc.station.margins;

import org.sbdc.core.Internal;

/**
 * A matrix M = Σ w·b·bᵀ, with a vector b for each edge of a graph. The margins of the step x ← x −
 * ε·M·x need no more than this. The Laplacian is one, and a shape's stiffness is another.
 */
@Internal
public interface EdgeMatrix {
  /** The least eigenvalue beside those that must be 0. It is 0 if the edges leave a mode free. */
  double lambda2();

  double lambdaMax();

  /** Each edge's bᵀM†b. */
  double[] resistances();

  /** Each edge's 1/(bᵀA⁻¹b) for A = shift·I + scale·M. All are 0 unless A is positive definite. */
  double[] slack(double shift, double scale);

  /** The limit that this A puts on several edges at once. */
  JointLimit jointLimit(double shift, double scale, int direction);

  /**
   * Whether shift·I + M′ is positive definite, where M′ has these weights of either sign. With no
   * shift, the modes that must be 0 are left aside.
   */
  boolean isDefinite(double shift, double[] weights);
}
