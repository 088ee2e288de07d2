package org.sbdc.station.timeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Words;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Scenario;

/** A run's attacks, the operator's among them, and the rounds in which each was at work. */
@Internal
public final class AttackHistory {
  /**
   * An attack at work, without a break.
   *
   * @param index of the attack: the scenario's come first, and then the operator's
   * @param untilRound the first round without it; the largest long while it lasts
   */
  public record Span(int index, Attack attack, long fromRound, long untilRound) {
    /** The attack, as if it had been written for these rounds alone. */
    public Attack alone() {
      return new Attack(
          attack.attacker(),
          attack.type(),
          attack.edge(),
          attack.first(),
          attack.ends(),
          attack.gain(),
          attack.delta(),
          fromRound,
          untilRound,
          attack.spanRounds(),
          attack.copies(),
          attack.place());
    }
  }

  private final Scenario scenario;
  private final List<Span> spans = new ArrayList<>();

  /** For each attack that is at work, by its index, where its span stands. */
  private final Map<Integer, Integer> open = new HashMap<>();

  AttackHistory(Scenario scenario) {
    this.scenario = scenario;
  }

  /** An insider's offset on both ends of an edge, from a round on. */
  public static Attack offset(Scenario scenario, int edge, double delta, long fromRound) {
    return new Attack(
        Attack.Attacker.INSIDER,
        Attack.Type.OFFSET,
        OptionalInt.of(edge),
        scenario.edges().get(edge).first(),
        Attack.Ends.BOTH,
        scenario.task().estimatorGains().map(gains -> Attack.GainName.KP),
        delta,
        fromRound,
        Long.MAX_VALUE,
        0,
        0,
        scenario.place("attacks"));
  }

  /** Whether an insider sends this attack once, so that the next honest codeword ends it. */
  public static boolean isSentOnce(Attack attack) {
    return attack.attacker() == Attack.Attacker.INSIDER
        && !Set.of(Attack.Type.SINE, Attack.Type.RANDOM, Attack.Type.RAMP).contains(attack.type());
  }

  synchronized void take(Happening.Attacked change) {
    int index = change.index();
    if (change.active() && open.putIfAbsent(index, spans.size()) == null) {
      spans.add(new Span(index, change.attack(), change.round(), Long.MAX_VALUE));
    } else if (!change.active() && open.containsKey(index)) {
      int at = open.remove(index);
      spans.set(at, new Span(index, change.attack(), spans.get(at).fromRound, change.round()));
    }
  }

  synchronized boolean isActive(int index) {
    return open.containsKey(index);
  }

  /** The spans so far, by their first rounds. A {@code worst} is given as the offsets it chose. */
  public synchronized List<Span> spans() {
    return List.copyOf(spans);
  }

  /** The attacker and the type, such as "insider offset". */
  public static String kind(Attack attack) {
    return Words.lower(attack.attacker() + " " + attack.type());
  }

  /** An attack in a few words. They leave out its δ, which would tell of a decoder. */
  public String name(Attack attack) {
    StringBuilder name = new StringBuilder(kind(attack));
    if (attack.attacker() == Attack.Attacker.CAPTURED) {
      name.append(" at ").append(scenario.robots().get(attack.first()).id());
    }
    attack.gain().ifPresent(gain -> name.append(" of ").append(Words.lower(gain.name())));
    attack
        .edge()
        .ifPresent(edge -> name.append(" on ").append(String.join("–", scenario.between(edge))));
    return name.toString();
  }

  /** An attack as the station's log names it. */
  public static String logged(Attack attack, Scenario scenario) {
    return attack.edge().isEmpty()
        ? kind(attack)
        : kind(attack) + " on edge " + String.join("-", scenario.between(attack.edge().getAsInt()));
  }

  /** A sentence for a log on the beginning or the end of an attack. */
  public String describe(Happening.Attacked change) {
    return "The attack '%s' %s in round %d."
        .formatted(
            logged(change.attack(), scenario), change.active() ? "begins" : "ends", change.round());
  }
}
