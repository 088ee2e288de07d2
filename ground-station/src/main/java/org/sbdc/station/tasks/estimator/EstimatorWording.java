package org.sbdc.station.tasks.estimator;

import org.sbdc.core.Internal;
import org.sbdc.station.theory.Wording;

/** What is said alike of every task that runs the PI estimator. */
@Internal
public interface EstimatorWording extends Wording {
  @Override
  default Spectrum spectrum() {
    return new Spectrum(
        "a step that keeps 90% of every margin",
        "the unweighted Laplacian's second eigenvalue", "the unweighted Laplacian's largest");
  }

  @Override
  default String marginsMeaning() {
    return "The estimator is stable for every |δ| < ρ in continuous time. At this ε it is stable for every |δ| < ξ, and for every constant δ inside the interval.";
  }
}
