package org.sbdc.station.theory;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Words;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.Verdict;

/** Says why a run did not do what its theory said, so that neither is trusted blindly. */
@Internal
public final class Discrepancies {
  /** Rounding leaves the firmware far nearer to the model than this share of the largest state. */
  private static final double LARGE_MODEL_ERROR = 1e-6;

  private Discrepancies() {}

  /**
   * Sentences for a verdict that is not the predicted one. A run that is undecided or was stopped
   * gives its own reason.
   *
   * @param commanded whether an operator changed the swarm during the run, or a robot left it
   */
  public static Optional<String> ofVerdict(
      Theory theory, Verdict verdict, long rounds, boolean commanded) {
    if (rounds == 0 || verdict == Verdict.UNDECIDED || verdict == Verdict.STOPPED) {
      return Optional.empty();
    }
    return theory
        .prediction()
        .verdict()
        .filter(predicted -> predicted != verdict)
        .map(
            predicted ->
                "The prediction was `%s`. %s"
                    .formatted(
                        Words.lower(predicted.name()),
                        commanded
                            ? "It does not know of the operator's commands, or of robots that leave."
                            : why(theory, predicted, verdict, rounds)));
  }

  private static String why(Theory theory, Verdict predicted, Verdict verdict, long rounds) {
    Scenario scenario = theory.scenario();
    boolean endedEarly =
        theory.phaseAt(Long.MAX_VALUE).fromRound() >= rounds
            || scenario.attacks().stream()
                .anyMatch(
                    attack ->
                        attack.fromRound() >= rounds
                            || (attack.untilRound() != Long.MAX_VALUE
                                && attack.untilRound() >= rounds));
    if (endedEarly || (verdict != Verdict.DIVERGED && rounds <= theory.lastEvent())) {
      return "It holds once every attack, event and signal has run its course, and this run ended before that.";
    }
    if (verdict == Verdict.CONSENSUS && predicted != Verdict.STOPPED) {
      return "The tampered swarm is not stable, but tampering can only act on a difference between robots, and they had too little of it left."
          + " A disturbance would set it off: begin the attack earlier, or start the robots elsewhere.";
    }
    if (verdict == Verdict.DIVERGED) {
      return "It is for the long run, and the states passed the limit of divergence on the way there.";
    }
    return "It is for the long run and for exact arithmetic, and the states came to a standstill on the way there.";
  }

  /**
   * A sentence for a run whose states left those of the model. Robots that drive always do, as
   * their model has no size and no speed limit.
   */
  public static Optional<String> ofModel(Theory theory, double modelError, double[][] states) {
    double largest =
        Stream.of(theory.start(), states)
            .flatMap(Arrays::stream)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    Scenario scenario = theory.scenario();
    if (scenario.task().motion().isPresent()
        || !(modelError > Math.max(scenario.tolerance(), LARGE_MODEL_ERROR * largest))) {
      return Optional.empty();
    }
    String cause;
    if (scenario.attacks().stream()
        .anyMatch(attack -> attack.attacker() == Attack.Attacker.CAPTURED)) {
      cause = "The model knows nothing of a captured robot's lies.";
    } else if (theory.prediction().is(Verdict.DIVERGED)) {
      cause = "An unstable swarm magnifies rounding, in which the two differ.";
    } else {
      cause =
          "A robot ran another law than the model's, or had other inputs than the scenario gives it.";
    }
    return Optional.of(
        "The model error is large: the states were up to %s from the model's, so `sbdc predict` does not describe this run. %s"
            .formatted(Figures.of(modelError, 3), cause));
  }
}
