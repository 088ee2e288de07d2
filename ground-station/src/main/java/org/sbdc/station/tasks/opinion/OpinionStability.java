package org.sbdc.station.tasks.opinion;

import org.sbdc.station.theory.Figures;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.theory.UnprovenStability;

/** The margins and the guard of opinions use ε = 1, the largest step that a robot can take. */
final class OpinionStability extends UnprovenStability {
  OpinionStability(Theory theory) {
    super(theory, "Opinions can split whenever the radius shrinks faster than they meet.");
  }

  @Override
  public double epsilon() {
    return 1;
  }

  @Override
  public void check() {
    double mostNeighbours = laplacian().graph().unweighted().maxDegree();
    checkGuard(
        "use weights that sum to less than 1 at each robot, such as %s on every edge"
            .formatted(Figures.of(Figures.roundedDown(1 / (mostNeighbours + 1)))),
        scenario.place("edges"));
  }
}
