package org.sbdc.station.tasks.follow;

import java.util.Optional;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Words;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Signal;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.ConsensusStability;
import org.sbdc.station.theory.Links;
import org.sbdc.station.theory.Prediction;
import org.sbdc.station.theory.Signals;
import org.sbdc.station.theory.Theory;

/** The paper's margins without the leader's row, and the checks of the leader's signal. */
final class FollowStability extends ConsensusStability {
  static final String NEVER_SETTLES =
      "A sine keeps the leader moving, so the others trail it and never settle.";

  /** The leader's bundle holds all of its samples. */
  private static final int MOST_SAMPLES = 50_000;

  private final Signals signal;

  FollowStability(Theory theory) {
    super(theory);
    signal =
        new Signals(leader().stream().mapToObj(scenario.robots()::get).toList(), scenario.rateHz());
  }

  /** The leader's signal alone. */
  Signals signal() {
    return signal;
  }

  @Override
  public void check() {
    for (Robot robot : scenario.robots()) {
      Optional<Signal> given = robot.signal().filter(own -> !(own instanceof Signal.Measured));
      if (given.isPresent() && !signal.robots().contains(robot)) {
        throw new InputException(
            robot.place(),
            "robot " + Words.quote(robot.id()) + " has a 'signal', but only the leader follows one",
            "remove it, or make this robot the leader");
      }
      if (given.isPresent() && Signals.jumps(given.get()).size() > MOST_SAMPLES) {
        throw new InputException(
            robot.place(),
            "the leader's signal has more than the limit of " + MOST_SAMPLES + " samples",
            "thin it out");
      }
    }
    super.check();
  }

  @Override
  public Prediction fate(Links links, Coupling[] held) {
    Prediction fate = super.fate(links, held);
    return fate.is(Verdict.CONSENSUS) && signal.haveSine()
        ? Prediction.that(Verdict.UNDECIDED, NEVER_SETTLES)
        : fate;
  }

  @Override
  public boolean guardEnsuresAgreement() {
    return !signal.haveSine();
  }
}
