package org.sbdc.station.theory;

import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.Verdict;

/** The sentences in which commands and reports speak of one task. */
@Internal
public interface Wording {
  /** What the guard promises for this task. */
  String guardPromise();

  /**
   * A sentence on what a swarm comes to that agrees, given whether each edge's two ends are alike.
   */
  default String agreement(boolean symmetric) {
    return symmetric
        ? "The swarm agrees on its average."
        : "The swarm agrees, but off its average, as an edge's two ends differ.";
  }

  /** A sentence on what to change after a run that ended undecided. */
  default String advice() {
    return "The states had not settled: run more rounds.";
  }

  /** A sentence on why states that have not agreed mean nothing, where that is so. */
  default Optional<String> whyNoAnswer() {
    return Optional.empty();
  }

  /** A sentence on a run that ended in consensus, with this spread. */
  default String settledWords(String spread) {
    return "The states settled with a spread of " + spread + ".";
  }

  /** The reason for a verdict on these states, given the one that suits most tasks. */
  default String reason(Verdict verdict, double[][] states, String usual) {
    return usual;
  }

  /** What ε*, λ₂ and λ_max are, each in a few words. */
  record Spectrum(String epsilonStar, String lambda2, String lambdaMax) {}

  default Spectrum spectrum() {
    return new Spectrum(
        "the largest step that keeps ξ = ρ on every edge",
        "the Laplacian's second eigenvalue",
        "the Laplacian's largest");
  }

  /** What the margins promise for this task. */
  default String marginsMeaning() {
    return "The swarm agrees for every |δ| < ρ in continuous time, and for every |δ| < ξ at this ε. The intervals are exact: a constant δ gives agreement inside them, and not outside.";
  }

  /** What ε is, in a few words. */
  default String epsilonMeaning(Scenario scenario) {
    return scenario.epsilon().isPresent()
        ? "the step, from the scenario"
        : "the step, chosen automatically";
  }
}
