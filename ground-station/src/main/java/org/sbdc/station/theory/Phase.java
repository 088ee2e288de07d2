package org.sbdc.station.theory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.sbdc.core.Internal;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Objective;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioEvent;

/**
 * The rounds from one event of a scenario to the next.
 *
 * @param untilRound the largest long for the last phase
 * @param events those that begin it
 */
@Internal
public record Phase(
    long fromRound, long untilRound, List<ScenarioEvent> events, Codeword codeword) {
  /** A scenario's phases by their first round. The first begins in round 0. */
  static NavigableMap<Long, Phase> allOf(Theory theory) {
    NavigableMap<Long, List<ScenarioEvent>> events =
        ScenarioEvent.byRound(theory.scenario().options().events());
    events.putIfAbsent(0L, List.of());
    NavigableMap<Long, Phase> phases = new TreeMap<>();
    Objective objective = Objective.UNCHANGED;
    for (Map.Entry<Long, List<ScenarioEvent>> due : events.entrySet()) {
      objective = objective.after(due.getValue());
      long until = Objects.requireNonNullElse(events.higherKey(due.getKey()), Long.MAX_VALUE);
      phases.put(
          due.getKey(),
          new Phase(
              due.getKey(), until, due.getValue(), new Codeword(theory, objective, edge -> true)));
    }
    return Collections.unmodifiableNavigableMap(phases);
  }

  /** The round, with its fraction, at a moment of continuous time. Each round lasts its ε. */
  public static double roundAt(Theory theory, double seconds) {
    double left = seconds;
    for (Phase phase = theory.phaseAt(0); ; phase = theory.phaseAt(phase.untilRound)) {
      double epsilon = phase.theory().epsilon();
      double span = epsilon * (double) (phase.untilRound - phase.fromRound);
      if (phase.isLast() || left <= span) {
        return phase.fromRound + left / epsilon;
      }
      left -= span;
    }
  }

  /** The theory of a swarm that stays for ever as it is in this phase. */
  public Theory theory() {
    return codeword.theory();
  }

  public boolean isLast() {
    return untilRound == Long.MAX_VALUE;
  }

  /** Tells a model of this phase, if it begins with the step out of this round. */
  public void enter(Model model, long round) {
    if (round == fromRound && codeword.objective().steers()) {
      model.enter(theory());
    }
  }

  /** Describes the events that begin this phase. */
  public String describe(Scenario whole) {
    return events.isEmpty() ? "the start" : ScenarioEvent.describe(events, whole);
  }

  /**
   * Picks the attacks that act in this phase, and numbers their edges as this phase's theory does.
   */
  List<Attack> under(List<Attack> attacks) {
    List<Attack> acting = new ArrayList<>();
    for (Attack attack : attacks) {
      if (attack.fromRound() >= untilRound || attack.untilRound() <= fromRound) {
        continue;
      }
      if (attack.edge().isEmpty()) {
        acting.add(attack);
      } else {
        codeword
            .indexOf(attack.edge().getAsInt())
            .ifPresent(edge -> acting.add(attack.onEdge(edge)));
      }
    }
    return acting;
  }

  /** This phase's theory, with those of the given attacks that act during the phase. */
  public Theory theoryUnder(List<Attack> attacks) {
    List<Attack> acting = under(attacks);
    Scenario scenario = theory().scenario();
    return acting.isEmpty() ? theory() : Theory.of(scenario.with(scenario.edges(), acting));
  }

  /** Refuses a phase that the swarm could not run, and names the event that begins it. */
  void check() {
    try {
      if (!events.isEmpty()) {
        codeword.check();
      }
    } catch (InputException unfit) {
      throw unfit.movedTo(
          events.get(events.size() - 1).place(), "from round " + fromRound + " on, ");
    }
  }
}
