package org.sbdc.station.tasks.follow;

import java.util.Optional;
import org.sbdc.station.theory.ConsensusGoal;
import org.sbdc.station.theory.Signals;
import org.sbdc.station.theory.Theory;

/** The swarm is to agree with the last value of its leader's signal. */
final class FollowGoal extends ConsensusGoal {
  private final Signals signal;

  FollowGoal(Theory theory, FollowStability stability) {
    super(theory, stability);
    signal = stability.signal();
  }

  @Override
  public Optional<double[]> point() {
    return signal.last(scenario.rounds()).map(last -> last[0]);
  }

  @Override
  public long lastEvent() {
    return Math.max(super.lastEvent(), signal.lastEvent());
  }

  @Override
  public double divergedSpread(double[][] start) {
    return Math.max(super.divergedSpread(start), 1000 * signal.range());
  }
}
