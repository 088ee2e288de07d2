package org.sbdc.station.theory;

import org.sbdc.core.Internal;

/** The equations of a task, and where they begin. */
@Internal
public interface Dynamics {
  /** A model that begins where the robots reported these states in round 0. */
  Model model(double[][] start);

  /** What the robots report in round 0, given the starts that the scenario writes. */
  default double[][] start(double[][] written) {
    return written;
  }

  /** False where the robots' inputs are unknown, so that no model can follow a run. */
  default boolean knowsInputs() {
    return true;
  }
}
