package org.sbdc.station.theory;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Words;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.Verdict;

/**
 * Tells when a swarm has stopped coming nearer to a verdict, so that more rounds would not help.
 *
 * <p>It averages the logarithm of the spread over stretches of rounds, each as long as the
 * undisturbed swarm needs to shrink its spread tenfold. A swarm that agrees or diverges, however
 * slowly, sets a new lowest or highest average again and again. One that is stirred for ever, or
 * held still, soon sets none.
 */
@Internal
public final class ProgressWatch {
  private static final int QUIET_STRETCHES = 10;
  private static final double LEAST_ROUNDS = 200;

  /** A record must beat the one before by more than rounding does. */
  private static final double LEAST_GAIN = 1e-6;

  /** A spread that wanders over more than a factor of 10 may yet reach a verdict by chance. */
  private static final double WIDEST_BAND = Math.log(10);

  private final Theory theory;
  private final long fromRound;
  private final Lazy<Double> stretchRounds = new Lazy<>(this::stretchRounds);
  private final Deque<Double> quiet = new ArrayDeque<>();
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;
  private double sum;
  private long count;

  public ProgressWatch(Theory theory) {
    this.theory = theory;
    fromRound = theory.lastEvent();
  }

  private double stretchRounds() {
    Scenario scenario = theory.scenario();
    double rounds = theory.phaseAt(Long.MAX_VALUE).theory().swarmGoal().roundsPerDecade();
    if (!scenario.keepsEveryTerm() && scenario.loss() < 1) {
      rounds /= 1 - scenario.loss();
    }
    for (Attack attack : scenario.attacks()) {
      rounds =
          Math.max(rounds, attack.type() == Attack.Type.SINE ? (double) attack.spanRounds() : 0);
    }
    return rounds;
  }

  /** Takes the spread of the next round. */
  public void see(long round, double spread) {
    if (round <= fromRound) {
      return;
    }
    sum += Math.log(Math.max(spread, Double.MIN_NORMAL));
    if (++count >= LEAST_ROUNDS && count >= stretchRounds.get()) {
      closeStretch(sum / count);
      sum = 0;
      count = 0;
    }
  }

  private void closeStretch(double mean) {
    if (mean < lowest - LEAST_GAIN || mean > highest + LEAST_GAIN) {
      quiet.clear();
      lowest = Math.min(lowest, mean);
      highest = Math.max(highest, mean);
    }
    quiet.addLast(mean);
    if (quiet.size() > QUIET_STRETCHES) {
      quiet.removeFirst();
    }
  }

  public boolean hasStalled() {
    return quiet.size() == QUIET_STRETCHES
        && Collections.max(quiet) - Collections.min(quiet) < WIDEST_BAND;
  }

  /** Sentences on what keeps a stalled swarm from settling, and on what to change. */
  public String cause() {
    Scenario scenario = theory.scenario();
    List<String> causes = new ArrayList<>();
    if (theory.prediction().is(Verdict.UNDECIDED)) {
      causes.add(theory.prediction().reason());
    }
    scenario.attacks().stream()
        .filter(attack -> attack.untilRound() == Long.MAX_VALUE && stirs(attack))
        .findFirst()
        .ifPresent(
            attack ->
                causes.add(
                    "The attack `%s` never ends: give it an `until_round`."
                        .formatted(Words.lower(attack.type().name()))));
    if (scenario.loss() == 1) {
      causes.add("The network loses every frame: lower its `loss`.");
    } else if (!scenario.keepsEveryTerm()) {
      causes.add(
          "Each frame that a robot goes on without disturbs the swarm anew: "
              + (scenario.waits() ? "raise `patience_s`." : "write `late_frames: wait`."));
    }
    if (causes.isEmpty()) {
      causes.add(
          "With these weights and starts, the law does not settle to the `tolerance` of %s."
              .formatted(Figures.of(scenario.tolerance())));
    }
    return "The spread has stopped falling at about %s, so more rounds would not help. %s"
        .formatted(Figures.of(Math.exp(quiet.getLast()), 2), String.join(" ", causes));
  }

  private static boolean stirs(Attack attack) {
    return switch (attack.attacker()) {
      case CAPTURED -> true;
      case INSIDER -> attack.type() == Attack.Type.SINE || attack.type() == Attack.Type.RANDOM;
      case OUTSIDER -> attack.type() == Attack.Type.DROP || attack.type() == Attack.Type.DELAY;
    };
  }
}
