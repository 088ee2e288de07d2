package org.sbdc.station.tasks.connectivity;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.sbdc.core.rounds.Guard;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.tasks.estimator.EstimatorWording;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.theory.Forecast;
import org.sbdc.station.theory.Tampering;
import org.sbdc.station.theory.Theory;

/** What is said of a power iteration, and the search for gains that its advice rests on. */
record ConnectivityWording(
    Scenario scenario, IterationStability stability, TaskSpec.Connectivity task)
    implements EstimatorWording {
  /** How much model time the search for gains may spend on each candidate, in links × rounds. */
  private static final double SEARCH_EFFORT = 2e7;

  @Override
  public String guardPromise() {
    return "Under the guard each estimator stays stable while the tampering holds still and no frame is lost. That is less than for average: nothing is promised of the power iteration that they feed, which an insider can keep from settling.";
  }

  @Override
  public Optional<String> whyNoAnswer() {
    return Optional.of("The power iteration has not settled, so these states are not λ₂.");
  }

  /** Tries gains on the model, so that what it suggests is known to settle. */
  @Override
  public String advice() {
    String lead = "The power iteration did not settle, so it gives no λ₂. ";
    OptionalLong own = roundsToSettle(task, scenario.epsilon());
    if (own.isPresent()) {
      return lead
          + "With no attack and no loss, these gains settle in about %d rounds."
              .formatted(own.getAsLong());
    }
    TaskSpec.Gains gains = task.gains();
    // α = K_P·λ₂ and K_I = K_P damp the estimators critically. The iteration must then be slower.
    double alpha = Figures.roundedDown(gains.kp().value() * stability.lambda2());
    TaskSpec.Gains quick =
        new TaskSpec.Gains(
            with(gains.alpha(), alpha), gains.kp(), with(gains.ki(), gains.kp().value()));
    for (double pace = 0.5; pace > 0.02; pace /= 2) {
      double k3 = Figures.roundedDown(pace * alpha);
      double k2 = Figures.roundedDown(k3 / (3 * stability.lambda2()));
      OptionalLong rounds =
          roundsToSettle(new TaskSpec.Connectivity(quick, k3, k2, k3), OptionalDouble.empty());
      if (rounds.isPresent()) {
        return lead
            + "These settle on this graph in about %d rounds: alpha %s, kp %s, ki %s, `power_iteration: {k1: %s, k2: %s, k3: %s}` and `epsilon: auto`."
                .formatted(
                    rounds.getAsLong(),
                    Figures.of(alpha),
                    Figures.of(gains.kp().value()),
                    Figures.of(gains.kp().value()),
                    Figures.of(k3),
                    Figures.of(k2),
                    Figures.of(k3));
      }
    }
    return lead
        + "Try other starts, ki as large as kp, and k1, k2 and k3 all smaller, with more rounds.";
  }

  private static TaskSpec.Gain with(TaskSpec.Gain gain, double value) {
    return new TaskSpec.Gain(value, gain.coding(), gain.place());
  }

  private OptionalLong roundsToSettle(TaskSpec.Connectivity candidate, OptionalDouble epsilon) {
    Theory theory =
        Theory.of(scenario.copy().undisturbed().task(candidate).epsilon(epsilon).build());
    try {
      theory.check();
    } catch (InputException notEncodable) {
      return OptionalLong.empty();
    }
    Forecast.Outcome outcome =
        Forecast.outcome(theory, new Tampering(theory), Guard.OBSERVE, SEARCH_EFFORT);
    return outcome.verdict() == Verdict.CONSENSUS
        ? OptionalLong.of(outcome.rounds())
        : OptionalLong.empty();
  }
}
