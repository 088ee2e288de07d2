package org.sbdc.station.tasks.law;

import org.sbdc.station.theory.ConsensusGoal;
import org.sbdc.station.theory.ConsensusStability;
import org.sbdc.station.theory.Signals;
import org.sbdc.station.theory.SwarmGoal;
import org.sbdc.station.theory.Theory;

/** How the run of a law in a file is judged, and how long it lasts without {@code rounds}. */
final class LawGoal {
  private LawGoal() {}

  /** The robots are to agree, and may take much longer than under the paper's step. */
  static final class Computing extends ConsensusGoal {
    private static final int SLOWDOWN = 10;

    private final Signals signals = new Signals(scenario.robots(), scenario.rateHz());

    Computing(Theory theory, ConsensusStability stability) {
      super(theory, stability);
    }

    @Override
    public double divergedSpread(double[][] start) {
      return Math.max(super.divergedSpread(start), 1000 * signals.range());
    }

    @Override
    public long lastEvent() {
      return Math.max(super.lastEvent(), signals.lastEvent());
    }

    /** The paper's step says nothing of how fast the law is, so no run counts as stalled. */
    @Override
    public double roundsPerDecade() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public long roundsToVerdict() {
      long lastEvent = lastEvent();
      return lastEvent + Math.min(MOST_ROUNDS, SLOWDOWN * (super.roundsToVerdict() - lastEvent));
    }
  }

  /** Nobody can tell what a law that drives is to reach, so its run only has a length. */
  static final class Driving extends SwarmGoal {
    private static final double SECONDS = 60;

    Driving(Theory theory) {
      super(theory);
    }

    @Override
    public boolean isJudged() {
      return false;
    }

    @Override
    public boolean gathered(double[][] states, double tolerance) {
      return false;
    }

    @Override
    public boolean restsOnceAgreed() {
      return false;
    }

    @Override
    public long roundsToVerdict() {
      return lastEvent() + Math.round(SECONDS * scenario.rateHz());
    }
  }
}
