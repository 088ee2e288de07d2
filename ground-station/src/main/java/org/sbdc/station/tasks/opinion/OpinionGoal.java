package org.sbdc.station.tasks.opinion;

import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.SwarmGoal;
import org.sbdc.station.theory.Theory;

/** Opinions are to meet before their radius has shrunk to nothing. */
final class OpinionGoal extends SwarmGoal {
  private final TaskSpec.Opinion opinion;

  OpinionGoal(Theory theory, TaskSpec.Opinion opinion) {
    super(theory);
    this.opinion = opinion;
  }

  /** A robot moves by no more than the radius, and the radii to come have a finite sum. */
  @Override
  public long roundsToVerdict() {
    double left = 1e-6 * scenario.tolerance() * (1 - opinion.decay()) / opinion.radius();
    double rounds = opinion.decay() < 1 ? Math.log(left) / Math.log(opinion.decay()) : MOST_ROUNDS;
    return lastEvent() + 100 + (long) Math.min(MOST_ROUNDS, Math.max(0, rounds));
  }
}
