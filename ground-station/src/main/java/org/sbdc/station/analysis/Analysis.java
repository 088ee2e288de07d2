package org.sbdc.station.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Guard;
import org.sbdc.station.input.Words;
import org.sbdc.station.margins.Margins;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.theory.Prediction;
import org.sbdc.station.theory.Tampering;
import org.sbdc.station.theory.Theory;

/**
 * All that {@code analyze} says about a scenario.
 *
 * @param jointMargin of the edges that insiders attack
 * @param alone what each of the first attacks does without the others
 * @param together what all of them do; for no attack, what the honest swarm does
 */
@Internal
public record Analysis(
    Theory theory,
    OptionalDouble jointMargin,
    List<Effect> alone,
    Effect together,
    List<PhaseAnalysis> phases) {

  private static final int MOST_ALONE = 12;

  /**
   * What some attacks do under each guard.
   *
   * @param phi the paper's φ, for an attack on one edge of a consensus
   */
  record Effect(String title, OptionalDouble phi, Prediction observed, Prediction enforced) {}

  public static Analysis of(Theory theory) {
    List<Attack> attacks = theory.scenario().attacks();
    List<Effect> alone = new ArrayList<>();
    for (Attack attack : attacks.subList(0, Math.min(MOST_ALONE, attacks.size()))) {
      List<Attack> shown = Tampering.offsets(theory, List.of(attack));
      alone.add(
          effect(
              theory,
              title(theory.scenario(), attack, shown),
              shown.size() == 1 ? phi(theory, shown.get(0)) : OptionalDouble.empty(),
              List.of(attack)));
    }
    Effect together =
        attacks.size() == 1
            ? alone.get(0)
            : effect(
                theory,
                attacks.isEmpty() ? "no attack" : "all " + attacks.size() + " together",
                OptionalDouble.empty(),
                attacks);
    List<Integer> edges = new Tampering(theory).edges();
    return new Analysis(
        theory,
        edges.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(theory.jointMargin(edges)),
        alone,
        together,
        PhaseAnalysis.allOf(theory));
  }

  Scenario scenario() {
    return theory.scenario();
  }

  Margins margins() {
    return theory.margins();
  }

  /**
   * The effects worth showing to a person: each attack's, then that of all if there are several.
   */
  List<Effect> effects() {
    List<Effect> effects = new ArrayList<>(alone);
    if (scenario().attacks().size() != 1) {
      effects.add(together);
    }
    return effects;
  }

  private static Effect effect(
      Theory theory, String title, OptionalDouble phi, List<Attack> attacks) {
    Prediction observed = Prediction.of(theory, attacks, Guard.OBSERVE);
    if (attacks.isEmpty()
        && theory.scenario().hasPerfectLink()
        && theory.stability().guardAccepts()) {
      return new Effect(title, phi, observed, observed);
    }
    return new Effect(
        title,
        phi,
        observed,
        theory.stability().guardAccepts()
            ? Prediction.of(theory, attacks, Guard.ENFORCE)
            : new Prediction(Optional.empty(), "The guard would refuse even the honest codeword."));
  }

  private static OptionalDouble phi(Theory theory, Attack attack) {
    if (attack.attacker() != Attack.Attacker.INSIDER
        || attack.edge().isEmpty()
        || attack.gain().isPresent()
        || Double.isNaN(attack.delta())) {
      return OptionalDouble.empty();
    }
    Edge edge = theory.scenario().edges().get(attack.edge().getAsInt());
    double degree =
        Math.max(degree(theory.scenario(), edge.first()), degree(theory.scenario(), edge.second()));
    double tampered = degree + edge.coding().decoder().lipschitz() * Math.abs(attack.delta());
    return OptionalDouble.of(Math.max(theory.margins().maxWeightedDegree(), tampered));
  }

  private static double degree(Scenario scenario, int robot) {
    return scenario.edges().stream()
        .filter(edge -> edge.first() == robot || edge.second() == robot)
        .mapToDouble(Edge::weight)
        .sum();
  }

  /** Each attack's text, or that text once if all have the same. */
  private static String listed(List<Attack> attacks, Function<Attack, String> text) {
    List<String> texts = attacks.stream().map(text).toList();
    return Set.copyOf(texts).size() == 1 ? texts.get(0) : String.join(", ", texts);
  }

  private static String title(Scenario scenario, Attack written, List<Attack> shown) {
    Attack attack = shown.get(0);
    StringBuilder title =
        new StringBuilder(Words.lower(written.attacker().name() + " " + written.type().name()));
    attack.gain().ifPresent(gain -> title.append(" of ").append(Words.lower(gain.name())));
    if (attack.edge().isPresent()) {
      title.append(shown.size() == 1 ? " on edge " : " on edges ");
      title.append(
          listed(shown, each -> String.join("-", scenario.between(each.edge().orElseThrow()))));
    }
    if (attack.attacker() == Attack.Attacker.CAPTURED) {
      title.append(" at robot ").append(scenario.robots().get(attack.first()).id());
    } else if (attack.ends() != Attack.Ends.BOTH) {
      Edge edge = scenario.edges().get(attack.edge().orElseThrow());
      int robot = attack.reaches(edge.first()) ? edge.first() : edge.second();
      title.append(" at robot ").append(scenario.robots().get(robot).id()).append(" only");
    }
    if (attack.attacker() == Attack.Attacker.INSIDER && !Double.isNaN(attack.delta())) {
      title.append(", δ = ").append(listed(shown, each -> Figures.of(each.delta())));
    }
    if (attack.fromRound() > 0) {
      title.append(", from round ").append(attack.fromRound());
    }
    if (attack.untilRound() != Long.MAX_VALUE) {
      title.append(", until round ").append(attack.untilRound());
    }
    return title.toString();
  }
}
