package org.sbdc.station.theory;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Weights;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TamperResponse;
import org.sbdc.station.scenario.Verdict;

/** Works out one {@link Prediction}: from the margins where they decide, else from the model. */
final class Predictor {
  /** How long the model may run, in links × rounds: a few tenths of a second. */
  private static final double EFFORT = 5e6;

  private static final int MOST_PHASES = 16;
  private static final int MOST_NAMED = 3;
  private static final Set<Attack.Type> VARYING =
      Set.of(Attack.Type.RAMP, Attack.Type.SINE, Attack.Type.RANDOM);

  private final Theory theory;
  private final Scenario scenario;
  private final List<Attack> attacks;
  private final Guard guard;
  private final Tampering tampering;
  private final List<Attack> insiders;

  Predictor(Theory theory, List<Attack> attacks, Guard guard) {
    this.theory = theory;
    this.attacks = attacks;
    this.guard = guard;
    scenario = theory.scenario();
    tampering = new Tampering(theory, attacks);
    insiders = tampering.resolved();
  }

  Prediction predict() {
    if (attacks.stream().anyMatch(attack -> attack.attacker() == Attack.Attacker.CAPTURED)) {
      return Prediction.unknown(
          "No margin covers a captured robot. What comes of it depends on the audit, and on on_liar.");
    }
    boolean tampered = scenario.onTamper() != TamperResponse.REPORT && isNoticed();
    if (tampered && scenario.onTamper() == TamperResponse.STOP) {
      return Prediction.that(
          Verdict.STOPPED, "The manager sees the tampering and stops the swarm.");
    }
    Prediction linear = scenario.options().events().isEmpty() ? byMargins() : byPhases();
    Prediction prediction = theory.stability().beyondMargins(linear, this::byModel);
    if (tampered) {
      String answer =
          scenario.onTamper() == TamperResponse.CUT
              ? "cuts the edge unless that splits the swarm"
              : "sends the honest codeword again";
      prediction =
          prediction.is(Verdict.CONSENSUS)
              ? prediction.and("The manager " + answer + ".")
              : Prediction.unknown(prediction.reason())
                  .and("But the manager " + answer + ", which may come in time.");
    }
    return withNetwork(prediction);
  }

  /** Whether a robot ever decodes a value that was not sent. It decodes none for a cut edge. */
  private boolean isNoticed() {
    // An attack shows in its first two rounds, or else once another attack or an event uncovers it.
    LongStream turns =
        LongStream.concat(
            insiders.stream()
                .flatMapToLong(
                    attack ->
                        LongStream.of(
                            attack.fromRound(),
                            attack.fromRound() + 1,
                            attack.fromRound() + attack.spanRounds(),
                            attack.untilRound())),
            theory.phases().stream().mapToLong(Phase::fromRound));
    ReceivedGains reception = new ReceivedGains(theory, tampering, guard);
    return turns.distinct().anyMatch(reception::isAlteredIn);
  }

  private Prediction byMargins() {
    return insiders.stream().anyMatch(attack -> VARYING.contains(attack.type()))
        ? varying()
        : steady();
  }

  /** The last phase gives the verdict, provided that every earlier phase is stable. */
  private Prediction byPhases() {
    Prediction fate = Prediction.unknown("No margin covers every phase.");
    for (Phase phase : theory.phases()) {
      Prediction alone = new Predictor(phase.theory(), phase.under(insiders), guard).byMargins();
      if (phase.isLast() && theory.stability().isLinear()) {
        fate = alone.after("From round " + phase.fromRound() + " on, there is no further event.");
      } else if (!alone.is(Verdict.CONSENSUS)) {
        return alone.is(Verdict.DIVERGED)
            ? Prediction.unknown(
                "The swarm is past its margin in the phase from round " + phase.fromRound() + ".")
            : fate;
      }
    }
    return fate;
  }

  /** The gains are constant between two broadcasts, so each such span is predicted alone. */
  private Prediction steady() {
    ReceivedGains reception = new ReceivedGains(theory, tampering, guard);
    Prediction fate = theory.stability().fate(reception.links, reception.at(0));
    boolean safeSoFar = true;
    for (int phase = 0; reception.nextChange() != Long.MAX_VALUE; phase++) {
      if (phase == MOST_PHASES) {
        return varying();
      }
      safeSoFar &= !fate.is(Verdict.DIVERGED) && fate.verdict().isPresent();
      fate = theory.stability().fate(reception.links, reception.at(reception.nextChange()));
    }
    String held = describe(reception);
    if (!insiders.isEmpty()
        && insiders.stream().allMatch(attack -> attack.untilRound() != Long.MAX_VALUE)) {
      held = "The honest codeword is back once the tampering ends.";
    }
    return safeSoFar || fate.is(Verdict.DIVERGED) || fate.verdict().isEmpty()
        ? fate.after(held)
        : Prediction.unknown(held).and("No margin covers what happens before.");
  }

  private Prediction varying() {
    if (guard == Guard.ENFORCE && theory.stability().guardEnsuresAgreement()) {
      return Prediction.that(
          Verdict.CONSENSUS,
          "The guard refuses each harmful codeword. " + theory.wording().agreement(true));
    }
    Map<Integer, Double> reach = new HashMap<>();
    for (Attack attack : insiders) {
      if (attack.edge().isEmpty()
          || Tampering.onEpsilon(attack)
          || attack.ends() != Attack.Ends.BOTH) {
        return Prediction.unknown("No margin covers this tampering.");
      }
      reach.merge(
          attack.edge().getAsInt(),
          attack.type() == Attack.Type.NAN ? 0 : Math.abs(attack.delta()),
          Double::sum);
    }
    double largest = reach.values().stream().reduce(0.0, Math::max);
    double margin = theory.jointMargin(tampering.edges());
    String sizes =
        "|δ| reaches %s against a margin of %s.".formatted(Figures.of(largest), Figures.of(margin));
    // Inside the margin every step of a consensus is a contraction, so their order does not matter.
    return largest < margin && theory.stability().guardEnsuresAgreement()
        ? Prediction.that(
                Verdict.CONSENSUS,
                theory.wording().agreement(true) + " That holds however δ varies.")
            .after(sizes)
        : Prediction.unknown(sizes);
  }

  private Prediction byModel(Prediction open) {
    Forecast.Outcome outcome = Forecast.outcome(theory, tampering, guard, EFFORT);
    String ending =
        switch (outcome.verdict()) {
          case CONSENSUS -> "agrees within %d rounds.";
          case CLUSTERED -> "splits into clusters within %d rounds.";
          case DIVERGED -> "diverges within %d rounds.";
          case UNDECIDED, STOPPED, COMPLETED -> "has not settled after %d rounds.";
        };
    Prediction known =
        outcome.verdict() == Verdict.UNDECIDED
            ? open
            : Prediction.that(outcome.verdict(), open.reason());
    return known.and("The model " + ending.formatted(outcome.rounds()));
  }

  private Prediction withNetwork(Prediction prediction) {
    List<Attack> withholding =
        attacks.stream()
            .filter(
                attack -> attack.type() == Attack.Type.DROP || attack.type() == Attack.Type.DELAY)
            .toList();
    if (attacks.size() > insiders.size() + withholding.size()) {
      prediction = prediction.after("The seal rejects all that the outsider sends.");
    }
    if (withholding.isEmpty() && scenario.hasPerfectLink()) {
      return prediction;
    }
    if (withholding.isEmpty() && scenario.withGuard(guard).keepsEveryTerm()) {
      return prediction.and("Robots wait for late frames, so the link costs only time.");
    }
    boolean totals = guard == Guard.ENFORCE && theory.swarmGoal().endsOnAverage();
    String effect =
        totals
            ? "Missing frames can stall the swarm, but running totals keep them from moving the average."
            : "That assumes every frame arrives. Missing ones can stall the swarm, or change where it ends.";
    boolean passes =
        scenario.loss() < 1
            && withholding.stream().allMatch(attack -> attack.untilRound() != Long.MAX_VALUE);
    return totals && passes
        ? prediction.and(effect)
        : Prediction.unknown(prediction.reason()).and(effect);
  }

  /** Says which tampered values the robots have refused, and what they have decoded. */
  private String describe(ReceivedGains reception) {
    List<String> sentences = new ArrayList<>();
    if (!reception.outOfDomain.isEmpty()) {
      sentences.add(
          "A subcodeword is out of its domain at %s, and is not decoded."
              .formatted(name(reception.outOfDomain)));
    }
    if (!reception.refused.isEmpty()) {
      sentences.add("The guard refuses the codeword at %s.".formatted(name(reception.refused)));
    } else if (tampering.edges().size() > 1) {
      sentences.add(
          "The %d edges' joint margin is %s."
              .formatted(
                  tampering.edges().size(), Figures.of(theory.jointMargin(tampering.edges()))));
    } else if (tampering.edges().size() == 1 && reception.outOfDomain.isEmpty()) {
      sentences.add(describeEdge(reception, tampering.edges().get(0)));
    }
    return String.join(" ", sentences);
  }

  private String describeEdge(ReceivedGains reception, int edge) {
    List<Double> ends = new ArrayList<>();
    for (int link = 0; link < reception.links.count(); link++) {
      if (reception.links.edge(link) == edge) {
        Weights held = reception.held(reception.links.owner(link));
        ends.add(held.edges[reception.links.slot(link)]);
      }
    }
    String decodes =
        "Edge %s decodes to %s"
            .formatted(String.join("-", scenario.between(edge)), Figures.of(ends.get(0)));
    if (!ends.get(0).equals(ends.get(1))) {
      return "%s at one end and %s at the other%s."
          .formatted(
              decodes,
              Figures.of(ends.get(1)),
              guard == Guard.ENFORCE ? ", and both use the smaller" : "");
    }
    EdgeMargin margin = theory.margins().edges().get(edge);
    return "%s; its interval is (%s, %s)."
        .formatted(
            decodes, Figures.of(margin.weights().low()), Figures.of(margin.weights().high()));
  }

  private String name(BitSet robots) {
    int count = robots.cardinality();
    if (count > MOST_NAMED) {
      return count + " robots";
    }
    List<String> ids =
        robots.stream().mapToObj(robot -> scenario.robots().get(robot).id()).toList();
    return count == 1
        ? "robot " + ids.get(0)
        : "robots " + String.join(", ", ids.subList(0, count - 1)) + " and " + ids.get(count - 1);
  }
}
