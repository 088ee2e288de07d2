package org.sbdc.station.results;

import java.util.OptionalLong;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Theory;

/**
 * A run ends at its first verdict from round {@code least} on, and at round {@code most} anyway.
 *
 * @param timed how many of the {@code least} rounds stand for time
 */
record RunLength(long least, long timed, long most) {
  /** Rounds for the last attack to show, and for the manager to answer it. */
  private static final long GRACE = 10;

  static RunLength of(Theory theory, OptionalLong rounds) {
    if (rounds.isPresent()) {
      return new RunLength(rounds.getAsLong(), 0, rounds.getAsLong());
    }
    long most = theory.mostRounds();
    if (!theory.swarmGoal().isJudged()) {
      return new RunLength(most, 0, most);
    }
    // An attack on a swarm that has already agreed grows from rounding error, and hides for long.
    boolean doomed = theory.lastEvent() > 0 && theory.prediction().is(Verdict.DIVERGED);
    boolean lossy =
        !theory.scenario().keepsEveryTerm()
            || theory.scenario().attacks().stream()
                .map(Attack::type)
                .anyMatch(type -> type == Attack.Type.DROP || type == Attack.Type.DELAY);
    long limit = lossy ? 4 * most : most;
    return doomed
        ? new RunLength(most, 0, limit)
        : new RunLength(theory.lastEvent() + GRACE, theory.swarmGoal().settingOffTicks(), limit);
  }

  long least(double ticksPerRound) {
    return least - timed + (long) Math.ceil((double) timed / ticksPerRound);
  }
}
