package org.sbdc.station.theory;

import java.util.List;
import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Guard;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Verdict;

/**
 * What a run will come to, given rounds enough.
 *
 * @param verdict empty where it cannot be known beforehand
 * @param reason a few sentences on why
 */
public record Prediction(Optional<Verdict> verdict, String reason) {
  /** What some of a scenario's attacks would do without the others, under either guard. */
  public static Prediction of(Theory theory, List<Attack> attacks, Guard guard) {
    return new Predictor(theory, attacks, guard).predict();
  }

  @Internal
  public static Prediction that(Verdict verdict, String reason) {
    return new Prediction(Optional.of(verdict), reason);
  }

  @Internal
  public static Prediction unknown(String reason) {
    return new Prediction(Optional.empty(), reason);
  }

  public boolean is(Verdict expected) {
    return verdict.equals(Optional.of(expected));
  }

  /** The same verdict, with a sentence before the reason. */
  Prediction after(String sentence) {
    return new Prediction(verdict, (sentence + " " + reason).strip());
  }

  /** The same verdict, with a sentence after the reason. */
  @Internal
  public Prediction and(String sentence) {
    return new Prediction(verdict, (reason + " " + sentence).strip());
  }
}
