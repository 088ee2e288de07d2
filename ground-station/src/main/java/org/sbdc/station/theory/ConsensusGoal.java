package org.sbdc.station.theory;

import org.sbdc.core.Internal;

/** Agreement by the paper's step, in the time that its convergence factor gives. */
@Internal
public class ConsensusGoal extends SwarmGoal {
  private final ConsensusStability stability;

  public ConsensusGoal(Theory theory, ConsensusStability stability) {
    super(theory);
    this.stability = stability;
  }

  @Override
  public long roundsToVerdict() {
    double honest = roundsToDecay(stability.convergenceFactor());
    return theory.lastEvent()
        + (long) Math.min(MOST_ROUNDS, 1000 + (isDisturbed() ? 200 : 3) * honest);
  }

  @Override
  public double roundsPerDecade() {
    return roundsPerDecade(stability.convergenceFactor());
  }
}
