package org.sbdc.station.recording;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Sections;
import org.sbdc.mqtt.frames.Shape;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.mqtt.recording.Entry;
import org.sbdc.station.input.Place;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Objective;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.timeline.Happening;

/**
 * Writes happenings as the entries of a recording, and reads them back. A text is its length i32
 * and its UTF-8, a list is its length i32 and its items, and an enum's constant is its name.
 */
@Internal
public final class TimelineEntries {
  /** Texts: the task, then each robot's id. */
  private static final byte ROSTER = Entry.FIRST_OF_STATION;

  /** Degree u16, dimensions u16, shared gains u16, then the telemetry. */
  private static final byte REPORT = ROSTER + 1;

  /** Texts: the round, the robot, the kind, the message, and the ends of the edge if it has one. */
  private static final byte ALERT = ROSTER + 2;

  /**
   * For each edge, the f64 that its first and its second robot decoded; NaN if it is cut. Only
   * older recordings have it, in place of broadcasts and decoded weights.
   */
  static final byte WEIGHTS = ROSTER + 3;

  /** The list of the true state's f64, then a report. */
  private static final byte TRUE_REPORT = ROSTER + 4;

  /** The same, for a report that is skipped. */
  private static final byte SKIPPED = ROSTER + 5;

  // Each of these holds its happening's components in their order. A robot's index is in the head.
  private static final byte GAP = ROSTER + 6;
  private static final byte COMMAND = ROSTER + 7;
  private static final byte CHANGED = ROSTER + 8;
  private static final byte BROADCAST = ROSTER + 9;
  private static final byte DECODED = ROSTER + 10;

  private static final byte ATTACKED = ROSTER + 11;
  private static final byte ROBOT = ROSTER + 12;
  private static final byte STATION = ROSTER + 13;
  private static final byte UNCHECKED = ROSTER + 14;
  private static final byte STARTED_OVER = ROSTER + 15;
  private static final byte ENDED = ROSTER + 16;

  private TimelineEntries() {}

  static ByteBuffer roster(Scenario scenario) {
    EntryBody body = new EntryBody().text(scenario.task().name());
    scenario.robots().forEach(robot -> body.text(robot.id()));
    return body.entry(ROSTER, 0);
  }

  /** The task, then each robot's id, if this entry has them. */
  public static Optional<List<String>> roster(byte kind, ByteBuffer body) {
    return kind == ROSTER ? Optional.of(EntryBody.texts(body)) : Optional.empty();
  }

  static ByteBuffer write(Happening happening) {
    EntryBody body = new EntryBody();
    if (happening instanceof Happening.Reported it) {
      boolean asReported = Arrays.equals(it.state(), it.telemetry().state());
      return put(asReported ? body : body.numbers(it.state()), it.telemetry())
          .entry(asReported ? REPORT : TRUE_REPORT, it.robot());
    } else if (happening instanceof Happening.Skipped it) {
      return put(body.numbers(it.report().state()), it.report().telemetry())
          .entry(SKIPPED, it.report().robot());
    } else if (happening instanceof Happening.Alerted it) {
      Alert alert = it.alert();
      body.text(Long.toString(alert.round()))
          .text(alert.robot())
          .text(alert.kind())
          .text(alert.message());
      alert.edge().ifPresent(ends -> ends.forEach(body::text));
      return body.entry(ALERT, 0);
    } else if (happening instanceof Happening.Command it) {
      return body.i64(it.round())
          .text(it.kind())
          .flag(it.byOperator())
          .i32(it.robot())
          .i32(it.edge())
          .text(it.description())
          .entry(COMMAND, 0);
    } else if (happening instanceof Happening.Changed it) {
      return body.i64(it.round()).text(it.description()).entry(CHANGED, 0);
    } else if (happening instanceof Happening.Broadcast it) {
      return put(body.i64(it.fromRound()), it.objective())
          .list(it.gone(), body::i32)
          .entry(BROADCAST, 0);
    } else if (happening instanceof Happening.Decoded it) {
      return body.i64(it.fromRound()).numbers(it.weights()).entry(DECODED, it.robot());
    } else if (happening instanceof Happening.Attacked it) {
      return put(body.i64(it.round()).i32(it.index()), it.attack())
          .flag(it.active())
          .entry(ATTACKED, 0);
    } else if (happening instanceof Happening.RobotChanged it) {
      Counters counters = it.counters();
      body.i64(it.round()).text(it.presence().name()).flag(it.acknowledged());
      body.i64(counters.lost())
          .i64(counters.overruns())
          .i64(counters.worstLatenessNanos())
          .i64(counters.p99LatenessNanos());
      return put(body, counters.refusals()).entry(ROBOT, it.robot());
    } else if (happening instanceof Happening.StationChanged it) {
      return put(body.text(it.phase().name()).i64(it.codeword()), it.refusals()).entry(STATION, 0);
    } else if (happening instanceof Happening.Unchecked it) {
      return body.i64(it.fromRound()).i64(it.untilRound()).entry(UNCHECKED, it.robot());
    } else if (happening instanceof Happening.StartedOver it) {
      return body.i64(it.round()).entry(STARTED_OVER, 0);
    } else if (happening instanceof Happening.Ended it) {
      return body.i64(it.round()).entry(ENDED, 0);
    } else if (happening instanceof Happening.Gap) {
      return body.entry(GAP, 0);
    }
    throw new IllegalArgumentException("no entry holds " + happening);
  }

  /** What a report carries for the audit is many times its size, and no reader needs it. */
  private static EntryBody put(EntryBody body, Telemetry report) {
    Sections kept = Sections.NONE;
    for (Ability ability : Ability.values()) {
      byte[] section = ability == Ability.AUDIT ? null : report.sections().get(ability);
      kept = section == null ? kept : kept.with(ability, section);
    }
    Shape shape =
        new Shape(report.used().gain.length, report.state().length, report.used().shared.length);
    ByteBuffer out = body.room(3 * Character.BYTES + Telemetry.bytes(shape) + kept.bytes());
    out.putChar((char) shape.degree())
        .putChar((char) shape.dimensions())
        .putChar((char) shape.sharedGains());
    report.write(out);
    kept.write(out);
    return body;
  }

  private static EntryBody put(EntryBody body, Objective objective) {
    return body.list(
            objective.weights().entrySet(), edge -> body.i32(edge.getKey()).f64(edge.getValue()))
        .list(objective.cut(), body::i32)
        .list(objective.destination().orElse(List.of()), body::f64)
        .list(
            objective.offsets().entrySet(),
            robot -> body.i32(robot.getKey()).list(robot.getValue(), body::f64));
  }

  private static EntryBody put(EntryBody body, Attack attack) {
    body.text(attack.attacker().name()).text(attack.type().name());
    body.list(attack.edge().stream().boxed().toList(), body::i32)
        .i32(attack.first())
        .text(attack.ends().name());
    body.list(attack.gain().stream().map(Enum::name).toList(), body::text).f64(attack.delta());
    return body.i64(attack.fromRound())
        .i64(attack.untilRound())
        .i64(attack.spanRounds())
        .i32(attack.copies());
  }

  private static EntryBody put(EntryBody body, Map<Refusal, Long> refusals) {
    return body.list(
        refusals.entrySet(), cause -> body.text(cause.getKey().name()).i64(cause.getValue()));
  }

  /**
   * The happening of an entry; empty for the roster, and for the weights of an older recording.
   *
   * @throws IllegalArgumentException if the entry is none of these
   */
  public static Optional<Happening> read(byte kind, int robot, ByteBuffer in) {
    try {
      return kind == ROSTER || kind == WEIGHTS
          ? Optional.empty()
          : Optional.of(happening(kind, robot, in));
    } catch (Refused | IndexOutOfBoundsException | BufferUnderflowException e) {
      throw new IllegalArgumentException("a number in it is out of range", e);
    }
  }

  private static Happening happening(byte kind, int robot, ByteBuffer in) throws Refused {
    return switch (kind) {
      case REPORT -> {
        Telemetry telemetry = telemetry(in);
        yield new Happening.Reported(robot, telemetry, telemetry.state());
      }
      case TRUE_REPORT -> trueReport(robot, in);
      case SKIPPED -> new Happening.Skipped(trueReport(robot, in));
      case GAP -> new Happening.Gap();
      case ALERT -> new Happening.Alerted(alert(EntryBody.texts(in)));
      case COMMAND ->
          new Happening.Command(
              in.getLong(),
              EntryBody.text(in),
              in.get() != 0,
              in.getInt(),
              in.getInt(),
              EntryBody.text(in));
      case CHANGED -> new Happening.Changed(in.getLong(), EntryBody.text(in));
      case BROADCAST ->
          new Happening.Broadcast(
              in.getLong(), objective(in), Set.copyOf(EntryBody.list(in, in::getInt)));
      case DECODED -> new Happening.Decoded(robot, in.getLong(), EntryBody.numbers(in));
      case ATTACKED -> new Happening.Attacked(in.getLong(), in.getInt(), attack(in), in.get() != 0);
      case ROBOT ->
          new Happening.RobotChanged(
              in.getLong(),
              robot,
              Presence.valueOf(EntryBody.text(in)),
              in.get() != 0,
              new Counters(in.getLong(), in.getLong(), in.getLong(), in.getLong(), refusals(in)));
      case STATION ->
          new Happening.StationChanged(
              Phase.valueOf(EntryBody.text(in)), in.getLong(), refusals(in));
      case UNCHECKED -> new Happening.Unchecked(robot, in.getLong(), in.getLong());
      case STARTED_OVER -> new Happening.StartedOver(in.getLong());
      case ENDED -> new Happening.Ended(in.getLong());
      default -> throw new IllegalArgumentException("it is of no known kind");
    };
  }

  private static Happening.Reported trueReport(int robot, ByteBuffer in) throws Refused {
    double[] state = EntryBody.numbers(in);
    return new Happening.Reported(robot, telemetry(in), state);
  }

  private static Telemetry telemetry(ByteBuffer in) throws Refused {
    Shape shape = new Shape(in.getChar(), in.getChar(), in.getChar());
    byte[] bytes = new byte[in.remaining()];
    in.get(bytes);
    return Telemetry.read(bytes, shape);
  }

  private static Alert alert(List<String> texts) {
    Optional<List<String>> edge =
        Optional.of(texts.subList(4, texts.size())).filter(ends -> !ends.isEmpty());
    return new Alert(Long.parseLong(texts.get(0)), texts.get(1), texts.get(2), edge, texts.get(3));
  }

  private static Attack attack(ByteBuffer in) {
    return new Attack(
        Attack.Attacker.valueOf(EntryBody.text(in)),
        Attack.Type.valueOf(EntryBody.text(in)),
        EntryBody.list(in, in::getInt).stream().mapToInt(Integer::intValue).findFirst(),
        in.getInt(),
        Attack.Ends.valueOf(EntryBody.text(in)),
        EntryBody.list(in, () -> Attack.GainName.valueOf(EntryBody.text(in))).stream().findFirst(),
        in.getDouble(),
        in.getLong(),
        in.getLong(),
        in.getLong(),
        in.getInt(),
        new Place("the recording", 0));
  }

  private static Objective objective(ByteBuffer in) {
    return new Objective(
        EntryBody.map(in, in::getInt, in::getDouble),
        Set.copyOf(EntryBody.list(in, in::getInt)),
        Optional.of(EntryBody.list(in, in::getDouble)).filter(point -> !point.isEmpty()),
        EntryBody.map(in, in::getInt, () -> EntryBody.list(in, in::getDouble)));
  }

  private static Map<Refusal, Long> refusals(ByteBuffer in) {
    return EntryBody.map(in, () -> Refusal.valueOf(EntryBody.text(in)), in::getLong);
  }
}
