package org.sbdc.station.scenario;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.sbdc.station.input.Fields;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Value;
import org.sbdc.station.input.Words;
import org.sbdc.station.scenario.Attack.Attacker;
import org.sbdc.station.scenario.Attack.Ends;
import org.sbdc.station.scenario.Attack.GainName;
import org.sbdc.station.topology.Topology;

/** A scenario's attacks, and which of them make sense for its task. */
final class AttackKeys {
  static final List<String> KEYS =
      List.of(
          "edge",
          "delta",
          "type",
          "attacker",
          "gain",
          "ends",
          "from_round",
          "until_round",
          "over_rounds",
          "period_rounds",
          "delay_rounds",
          "copies",
          "edges",
          "robot");
  private static final int MAX_ATTACKS = 10_000;
  private static final int MAX_COPIES = 10_000;
  private static final int MAX_DELAY_ROUNDS = 100_000;
  private static final Set<Attack.Type> OUTSIDER_ONLY =
      EnumSet.of(
          Attack.Type.FLIP,
          Attack.Type.REPLAY,
          Attack.Type.FORGE,
          Attack.Type.DROP,
          Attack.Type.DELAY,
          Attack.Type.FLOOD);
  private static final Set<Attack.Type> LIES =
      EnumSet.of(
          Attack.Type.STUBBORN, Attack.Type.BIAS, Attack.Type.TWO_FACED, Attack.Type.FRAMING);

  private final TaskSpec task;
  private final RobotIndex roster;
  private final Topology topology;

  AttackKeys(TaskSpec task, RobotIndex roster, Topology topology) {
    this.task = task;
    this.roster = roster;
    this.topology = topology;
  }

  List<Attack> read(Value attacks) {
    if (attacks.list().size() > MAX_ATTACKS) {
      throw attacks.error("has more than the limit of " + MAX_ATTACKS, "split the scenario");
    }
    return attacks.list().stream().map(attack -> attack(attack.fields(KEYS))).toList();
  }

  private Attack attack(Fields keys) {
    Attack.Type type =
        keys.get("type").map(name -> name.oneOf(Attack.Type.class)).orElse(Attack.Type.OFFSET);
    Attacker attacker = attacker(keys, type);
    int captured = captured(keys, attacker);
    Optional<GainName> gain = captured < 0 ? gain(keys, type, attacker) : Optional.empty();
    Optional<Value> edge = edge(keys, type, attacker, gain.isPresent());
    Ends ends = keys.get("ends").map(name -> name.oneOf(Ends.class)).orElse(Ends.BOTH);
    if (ends != Ends.BOTH && edge.isEmpty()) {
      keys.forbid("only for an attack that names an edge", "add the edge, or remove it", "ends");
    }
    onlyFor(Attack.Type.RAMP, type, keys, "over_rounds");
    onlyFor(Attack.Type.SINE, type, keys, "period_rounds");
    onlyFor(Attack.Type.DELAY, type, keys, "delay_rounds");
    onlyFor(Attack.Type.FLOOD, type, keys, "copies");
    onlyFor(Attack.Type.WORST, type, keys, "edges");
    long from = count(keys, "from_round", 0, Scenario.MAX_ROUNDS, 0);
    return new Attack(
        attacker,
        type,
        edge.isPresent()
            ? OptionalInt.of(roster.edgeBetween(edge.get(), topology, "to attack"))
            : OptionalInt.empty(),
        edge.map(ids -> roster.indexOf(ids.list().get(0).text(), ids.place())).orElse(captured),
        ends,
        gain,
        delta(keys, type, attacker),
        from,
        keys.get("until_round").map(round -> until(round, from)).orElse(Long.MAX_VALUE),
        span(keys, type),
        (int)
            (type == Attack.Type.FLOOD
                ? count(keys, "copies", 1, MAX_COPIES, 100)
                : count(keys, "edges", 1, topology.links().size(), 1)),
        keys.place());
  }

  private static Attacker attacker(Fields keys, Attack.Type type) {
    Attacker usual =
        LIES.contains(type)
            ? Attacker.CAPTURED
            : OUTSIDER_ONLY.contains(type) ? Attacker.OUTSIDER : Attacker.INSIDER;
    Attacker named = keys.get("attacker").map(name -> name.oneOf(Attacker.class)).orElse(usual);
    if (named == Attacker.CAPTURED || usual == Attacker.CAPTURED) {
      if (named != usual
          && (usual == Attacker.CAPTURED
              || (type != Attack.Type.NAN && type != Attack.Type.FLOOD))) {
        throw new InputException(
            keys.place(),
            "the attacker %s has no type %s".formatted(word(named), word(type)),
            "write attacker: captured, with the type stubborn, bias, two_faced, framing, nan or flood");
      }
    } else if (named != usual && type != Attack.Type.OFFSET) {
      throw new InputException(
          keys.place(),
          "the type %s is an %s's attack, not an %s's"
              .formatted(word(type), word(usual), word(named)),
          "remove 'attacker', or choose another type");
    }
    return named;
  }

  /** The captured robot's index; −1 for another attacker. */
  private int captured(Fields keys, Attacker attacker) {
    if (attacker != Attacker.CAPTURED) {
      keys.forbid("only for attacker: captured", "name an edge instead", "robot");
      return -1;
    }
    keys.forbid("not for a captured robot", "remove it, and name the robot", "edge", "gain");
    Value id = keys.require("robot", "c");
    return roster.indexOf(id.text(), id.place());
  }

  private Optional<GainName> gain(Fields keys, Attack.Type type, Attacker attacker) {
    KnownTasks.forbidOthers(KnownTasks.of(task), keys, TaskKeys::attackKeys);
    if (type == Attack.Type.EPSILON) {
      keys.forbid("not for an attack on ε", "remove it", "gain");
      if (KnownTasks.of(task).ownStep().isPresent()) {
        throw new InputException(
            keys.place(),
            "the task " + task.name() + " sends no ε to tamper with",
            "attack an edge instead");
      }
    }
    if (task.estimatorGains().isEmpty() || type == Attack.Type.EPSILON) {
      return Optional.empty();
    }
    if (keys.get("gain").isEmpty()
        && (attacker == Attacker.OUTSIDER || type == Attack.Type.WORST)) {
      return type == Attack.Type.WORST ? Optional.of(GainName.KP) : Optional.empty();
    }
    Value name = keys.require("gain", "kp (or, without an edge, alpha or ki)");
    GainName gain = name.oneOf(GainName.class);
    if (gain != GainName.KP && (keys.get("edge").isPresent() || type == Attack.Type.WORST)) {
      throw name.error(
          "is " + word(gain) + ", but only kp can be attacked on one edge",
          "write gain: kp, or attack the shared gain, without an edge");
    }
    return Optional.of(gain);
  }

  private static Optional<Value> edge(
      Fields keys, Attack.Type type, Attacker attacker, boolean onGain) {
    if (type == Attack.Type.EPSILON || type == Attack.Type.WORST) {
      String reason =
          type == Attack.Type.WORST
              ? "which picks the weakest itself"
              : "which reaches every robot";
      keys.forbid("not for the type " + word(type) + ", " + reason, "remove it", "edge");
      return Optional.empty();
    }
    boolean needed = attacker == Attacker.INSIDER && !onGain;
    return needed ? Optional.of(keys.require("edge", "[1, 2]")) : keys.get("edge");
  }

  /** A delta is allowed where it has no effect, so that a user can try each type in turn. */
  private static double delta(Fields keys, Attack.Type type, Attacker attacker) {
    Optional<Double> given = keys.get("delta").map(Value::number);
    return switch (type) {
      case NAN, FLIP, REPLAY, DROP, DELAY, FLOOD -> Double.NaN;
      case BIAS, TWO_FACED, FRAMING -> keys.require("delta", "0.01").number();
      case WORST, STUBBORN -> given.orElse(Double.NaN);
      case OFFSET, FORGE, RAMP, SINE, RANDOM, EPSILON ->
          attacker == Attacker.OUTSIDER
              ? given.orElse(1.0)
              : keys.require("delta", "-0.4").number();
    };
  }

  private static long until(Value round, long from) {
    if (round.whole(0, Scenario.MAX_ROUNDS) <= from) {
      throw round.mustBe("after from_round, " + from, "give the first round that is honest again");
    }
    return (long) round.number();
  }

  private static long span(Fields keys, Attack.Type type) {
    return switch (type) {
      case RAMP -> count(keys, "over_rounds", 1, Scenario.MAX_ROUNDS, 100);
      case SINE -> count(keys, "period_rounds", 2, Scenario.MAX_ROUNDS, 50);
      case DELAY -> count(keys, "delay_rounds", 1, MAX_DELAY_ROUNDS, 3);
      default -> 0;
    };
  }

  private static long count(Fields keys, String key, long least, long most, long usual) {
    return keys.get(key).map(value -> value.whole(least, most)).orElse(usual);
  }

  private static void onlyFor(Attack.Type owner, Attack.Type type, Fields keys, String key) {
    if (type != owner) {
      keys.forbid(
          "only for the type " + word(owner), "remove it, or set type: " + word(owner), key);
    }
  }

  private static String word(Enum<?> constant) {
    return Words.lower(constant.name());
  }
}
