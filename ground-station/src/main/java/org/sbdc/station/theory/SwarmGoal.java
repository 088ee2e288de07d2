package org.sbdc.station.theory;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Scenario;

/** What a swarm is to reach, how the judge knows that it has, and how long that may take. */
@Internal
public abstract class SwarmGoal {
  /** No run without {@code rounds} goes on longer than this after its last attack has begun. */
  protected static final long MOST_ROUNDS = 200_000;

  protected final Theory theory;
  protected final Scenario scenario;

  protected SwarmGoal(Theory theory) {
    this.theory = theory;
    scenario = theory.scenario();
  }

  /** False where nobody can tell what the swarm is to reach, so that a run only completes. */
  public boolean isJudged() {
    return true;
  }

  /** What an honest swarm agrees on, where that is known beforehand. */
  public Optional<double[]> point() {
    return Optional.empty();
  }

  /** Whether the goal is the average of the starts, which running totals keep under the guard. */
  public boolean endsOnAverage() {
    return false;
  }

  /** Whether a swarm that has agreed is at rest, and so gives an attack nothing to work on. */
  public boolean restsOnceAgreed() {
    return true;
  }

  /** The part of a robot's state that the swarm is to agree on. */
  public double[] agreeing(int robot, double[] state) {
    return state;
  }

  /** The widest max − min over the coordinates that are to agree; NaN if a state is NaN. */
  public double spread(double[][] states) {
    double widest = 0;
    for (int d = 0; states.length > 0 && d < states[0].length; d++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int robot = 0; robot < states.length; robot++) {
        double value = theory.agreeing(robot, states[robot])[d];
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      widest = Math.max(widest, high - low);
    }
    return widest;
  }

  /**
   * The states to judge once some robots have left. Each is put where it agrees with one that
   * stays.
   */
  public double[][] without(BitSet gone, double[][] states) {
    int stays = gone.nextClearBit(0);
    if (gone.isEmpty() || stays >= states.length) {
      return states;
    }
    double[][] placed = states.clone();
    double[] agreed = theory.agreeing(stays, states[stays]);
    for (int robot : gone.stream().toArray()) {
      double[] shift = theory.agreeing(robot, new double[agreed.length]);
      placed[robot] =
          IntStream.range(0, agreed.length).mapToDouble(d -> agreed[d] - shift[d]).toArray();
    }
    return placed;
  }

  /** States that stay within this band, at this spread, are clusters and not slowly agreeing. */
  public double stillBand(double spread) {
    return 1e-9 * spread;
  }

  /** Whether these states, once settled, are a consensus. */
  public boolean gathered(double[][] states, double tolerance) {
    return theory.spread(states) <= tolerance;
  }

  /** The spread past which a swarm that began at these states has diverged. */
  public double divergedSpread(double[][] start) {
    return 1000 * Math.max(1, theory.spread(start));
  }

  /** A generous bound on the rounds that a verdict takes, attacks included. */
  public abstract long roundsToVerdict();

  /**
   * The last round with an event, or in which an attack or a signal begins or ends: no verdict is
   * final before.
   */
  public long lastEvent() {
    long last = theory.phaseAt(Long.MAX_VALUE).fromRound();
    for (Attack attack : scenario.attacks()) {
      long begun =
          attack.fromRound() + (attack.type() == Attack.Type.RAMP ? attack.spanRounds() : 0);
      last = Math.max(last, attack.untilRound() == Long.MAX_VALUE ? begun : attack.untilRound());
    }
    return last;
  }

  /**
   * How many rounds of {@link #lastEvent} are only a wait. On a slow link that time is fewer
   * rounds.
   */
  public long settingOffTicks() {
    return 0;
  }

  /** The states have settled if none has moved by more than the tolerance in this many rounds. */
  public int settlingRounds() {
    return 1;
  }

  /**
   * The rounds to settle in on a link where a round takes this many ticks. A slow link needs no
   * more.
   */
  public int settlingRounds(double ticksPerRound) {
    return theory.settlingRounds();
  }

  /** The rounds in which the undisturbed swarm shrinks its spread tenfold; infinite if unknown. */
  public double roundsPerDecade() {
    return Double.POSITIVE_INFINITY;
  }

  /** The rounds in which a mode with this factor falls from the largest spread to the tolerance. */
  protected final double roundsToDecay(double factor) {
    double decades = Math.log10(theory.divergedSpread(theory.start()) / scenario.tolerance());
    return Math.max(0, decades) * roundsPerDecade(factor);
  }

  protected static double roundsPerDecade(double factor) {
    return Math.log(10) / Math.max(1e-12, -Math.log(factor));
  }

  /** Whether an attack or a lost frame may slow the swarm, which near a margin has no bound. */
  protected final boolean isDisturbed() {
    return !scenario.attacks().isEmpty() || !scenario.keepsEveryTerm();
  }

  /** The mean over the robots of the part of their starts that is to agree. */
  public final double[] meanStart() {
    double[][] start = theory.start();
    double[] mean = new double[scenario.dimensions()];
    for (int robot = 0; robot < start.length; robot++) {
      double[] agreeing = theory.agreeing(robot, start[robot]);
      Arrays.setAll(mean, d -> mean[d] + agreeing[d] / start.length);
    }
    return mean;
  }
}
