package org.sbdc.station.theory;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Piece;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Attack.GainName;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioEvent;

/** What a scenario's insiders do to the codeword, round by round. Immutable. */
public final class Tampering {
  private final Scenario scenario;
  private final List<List<Integer>> incident;
  private final NavigableSet<Long> eventRounds;
  private final List<Attack> attacks = new ArrayList<>();

  // Indices of attacks, so that a robot's piece costs only the attacks that reach it.
  private final Map<Integer, List<Integer>> onEdgesOf = new HashMap<>();
  private final List<Integer> onAll = new ArrayList<>();

  public Tampering(Theory theory) {
    this(theory, theory.scenario().attacks());
  }

  Tampering(Theory theory, List<Attack> chosen) {
    scenario = theory.scenario();
    incident = scenario.incidentEdges();
    eventRounds = ScenarioEvent.byRound(scenario.options().events()).navigableKeySet();
    offsets(theory, chosen).stream()
        .filter(attack -> attack.attacker() == Attack.Attacker.INSIDER)
        .forEach(this::add);
  }

  /**
   * Any attacks in their order, with each {@code worst} replaced by the offsets that it chooses.
   */
  @Internal
  public static List<Attack> offsets(Theory theory, List<Attack> attacks) {
    return attacks.stream()
        .flatMap(
            attack ->
                attack.type() == Attack.Type.WORST
                    ? WorstAttack.offsets(theory, attack).stream()
                    : Stream.of(attack))
        .toList();
  }

  private void add(Attack attack) {
    if (attack.edge().isEmpty()) {
      onAll.add(attacks.size());
    } else {
      ends(attack)
          .forEach(
              robot ->
                  onEdgesOf.computeIfAbsent(robot, none -> new ArrayList<>()).add(attacks.size()));
    }
    attacks.add(attack);
  }

  /** The ends of an attack's edge that it reaches. */
  private IntStream ends(Attack attack) {
    Edge edge = scenario.edges().get(attack.edge().orElseThrow());
    return IntStream.of(edge.first(), edge.second()).filter(attack::reaches);
  }

  /** The insiders' attacks in the scenario's order, each {@code worst} as the offsets it chose. */
  public List<Attack> resolved() {
    return List.copyOf(attacks);
  }

  /** Whether an insider broadcasts a codeword for the step out of this round. */
  public boolean changesAt(long round) {
    return attacks.stream().anyMatch(attack -> changes(attack, round));
  }

  /**
   * The first round after this one with an event, or in which an insider broadcasts; the largest
   * long if none.
   */
  long nextChange(long round) {
    long next = Objects.requireNonNullElse(eventRounds.higher(round), Long.MAX_VALUE);
    for (Attack attack : attacks) {
      if (changes(attack, round + 1)) {
        return round + 1;
      }
      long event = attack.fromRound() > round ? attack.fromRound() : attack.untilRound();
      next = event > round ? Math.min(next, event) : next;
    }
    return next;
  }

  /** The edges whose own subcodeword an insider tampers with, each once. */
  public List<Integer> edges() {
    return attacks.stream()
        .filter(attack -> attack.edge().isPresent() && !onEpsilon(attack))
        .map(attack -> attack.edge().getAsInt())
        .distinct()
        .toList();
  }

  /** The robots whose piece changes in that round. */
  public BitSet touchedAt(long round) {
    BitSet touched = new BitSet();
    for (Attack attack : attacks) {
      if (!changes(attack, round)) {
        continue;
      }
      if (attack.edge().isEmpty()) {
        touched.set(0, scenario.robots().size());
      } else {
        ends(attack).forEach(touched::set);
      }
    }
    return touched;
  }

  /** Adds every attack that is active in this round to a robot's honest piece. */
  public void apply(int robot, long round, Piece piece) {
    List<Integer> reaching = new ArrayList<>(onEdgesOf.getOrDefault(robot, List.of()));
    reaching.addAll(onAll);
    Collections.sort(reaching);
    for (int index : reaching) {
      Attack attack = attacks.get(index);
      if (!attack.activeIn(round)) {
        continue;
      }
      double delta = delta(index, round);
      if (onEpsilon(attack)) {
        piece.epsilon += delta;
      } else if (attack.edge().isPresent()) {
        piece.edges[Collections.binarySearch(incident.get(robot), attack.edge().getAsInt())] +=
            delta;
      } else if (attack.gain().orElseThrow() == GainName.KP) {
        for (int each = 0; each < piece.edges.length; each++) {
          piece.edges[each] += delta;
        }
      } else {
        piece.shared[attack.gain().orElseThrow() == GainName.ALPHA ? 0 : 1] += delta;
      }
    }
  }

  static boolean onEpsilon(Attack attack) {
    return attack.type() == Attack.Type.EPSILON
        || (attack.edge().isEmpty() && attack.gain().isEmpty());
  }

  /** An insider who is at work tampers with the codeword of an event too. */
  private boolean changes(Attack attack, long round) {
    if (!attack.activeIn(round)) {
      return round == attack.untilRound();
    }
    long age = round - attack.fromRound();
    return eventRounds.contains(round)
        || switch (attack.type()) {
          case SINE, RANDOM -> true;
          case RAMP -> age < Math.max(1, attack.spanRounds());
          default -> age == 0;
        };
  }

  private double delta(int index, long round) {
    Attack attack = attacks.get(index);
    long age = round - attack.fromRound();
    long span = Math.max(1, attack.spanRounds());
    return switch (attack.type()) {
      case NAN -> Double.NaN;
      case RAMP -> attack.delta() * Math.min(1, (age + 1.0) / span);
      case SINE -> attack.delta() * StrictMath.sin(2 * Math.PI * (age % span) / span);
      case RANDOM -> {
        long stream = new SplittableRandom(scenario.seed() * 1_000_003 + index).nextLong();
        yield attack.delta() * new SplittableRandom(stream + round).nextDouble(-1, 1);
      }
      default -> attack.delta();
    };
  }
}
