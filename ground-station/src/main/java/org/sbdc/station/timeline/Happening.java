package org.sbdc.station.timeline;

import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Objective;
import org.sbdc.station.scenario.Scenario;

/** One entry of a timeline. Robots and edges are the scenario's indices. */
@Internal
@SuppressWarnings(
    "ArrayRecordComponent") // These are the model's own types, and are never compared.
public sealed interface Happening {
  /** Stands in place of a robot or an edge, where a happening concerns none. */
  int NONE = -1;

  /**
   * A robot's report on one tick.
   *
   * @param state the state that counts: the reported one without a law's details, or on the bench
   *     where the body truly is
   */
  record Reported(int robot, Telemetry telemetry, double[] state) implements Happening {}

  /** A report from a stretch whose rounds are left out. It only tells where its robot was. */
  record Skipped(Reported report) implements Happening {}

  /** Reports are missing here, since the station was away. */
  record Gap() implements Happening {}

  /** An alert of a robot, of the manager, or of the watch on the keep-out. */
  record Alerted(Alert alert) implements Happening {}

  /**
   * The manager carried out a command.
   *
   * @param kind the command's verb, such as {@code cut}
   */
  record Command(
      long round, String kind, boolean byOperator, int robot, int edge, String description)
      implements Happening {}

  /** An event or a command changes the objective from this round on. Plots mark it. */
  record Changed(long round, String description) implements Happening {}

  /**
   * The manager sent an honest codeword. It replaces every earlier one for its round or later.
   *
   * @param gone the robots that it leaves out
   */
  record Broadcast(long fromRound, Objective objective, Set<Integer> gone) implements Happening {
    /** An older recording tells only which edges were cut. The rest is taken from the scenario. */
    public static Broadcast guessed(Scenario scenario, long fromRound, IntPredicate isCut) {
      Objective scripted =
          Objective.UNCHANGED.after(
              scenario.options().events().stream()
                  .filter(event -> event.round() <= fromRound)
                  .toList());
      Set<Integer> cut =
          IntStream.range(0, scenario.edges().size())
              .filter(isCut)
              .boxed()
              .collect(Collectors.toSet());
      return new Broadcast(fromRound, scripted.withGraph(scripted.weights(), cut), Set.of());
    }
  }

  /** A robot decoded these weights for its edges. An edge that has no weight is NaN. */
  record Decoded(int robot, long fromRound, double[] weights) implements Happening {}

  /**
   * An attack began or ended. It is given whole, since a station that takes a run over may have
   * other attacks than the one before.
   *
   * @param index tells it from an equal attack: the scenario's come first, and then the operator's
   */
  record Attacked(long round, int index, Attack attack, boolean active) implements Happening {}

  /** What the manager knows of a robot has changed. */
  record RobotChanged(
      long round, int robot, Presence presence, boolean acknowledged, Counters counters)
      implements Happening {}

  /** The manager's phase, its newest codeword or its count of refused messages has changed. */
  record StationChanged(Phase phase, long codeword, Map<Refusal, Long> refusals)
      implements Happening {}

  /** The audit could not check a robot's steps out of these rounds, the last excluded. */
  record Unchecked(int robot, long fromRound, long untilRound) implements Happening {}

  /** From about this round on, the robots that are left begin again from their starts. */
  record StartedOver(long round) implements Happening {}

  /** The run's last round is this one. Robots may report a few more, which do not count. */
  record Ended(long round) implements Happening {}
}
