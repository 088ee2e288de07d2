package org.sbdc.station.manager;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.sbdc.core.body.AlertKind;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.core.rounds.Weights;
import org.sbdc.mqtt.frames.Event;
import org.sbdc.mqtt.frames.TaskFailure;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.scenario.Objective;
import org.sbdc.station.scenario.Scenario;

/** Puts what happens into words, and tells the listeners. */
final class Announcer {
  private final List<Listener> listeners = new CopyOnWriteArrayList<>();
  private final Scenario scenario;
  private final RunClock clock;

  Announcer(Scenario scenario, RunClock clock) {
    this.scenario = scenario;
    this.clock = clock;
  }

  void listen(Listener listener) {
    listeners.add(listener);
  }

  void notice(int robot, Notice notice) {
    notice(clock.round(), robot, notice, Alerts.NO_EDGE);
  }

  void notice(long round, int robot, Notice notice, int edge) {
    announce(Alert.of(scenario, robot, round, notice, notice.words(), edge));
  }

  /** For a notice whose words have a place for a detail. */
  void notice(long round, int robot, Notice notice, int edge, String detail) {
    announce(Alert.of(scenario, robot, round, notice, notice.words().replace("%d", detail), edge));
  }

  /** Tells the operator if a robot lacks an ability that the scenario has a use for. */
  void oldFirmware(Member member) {
    String lacked = member.lackedAbilities();
    if (member.holdsItsBundle() && !lacked.isEmpty()) {
      Notice notice = member.isAdmitted() ? Notice.OLD_FIRMWARE : Notice.KEPT_OUT;
      notice(clock.round(), member.index, notice, Alerts.NO_EDGE, lacked);
    }
  }

  void weakBattery(Member member) {
    String volts =
        String.format(
            Locale.ROOT,
            "at %.2f V, and will stop at %.2f V",
            member.vitals().batteryVolts(),
            member.battery.stopVolts);
    notice(clock.round(), member.index, Notice.BATTERY_WEAK, Alerts.NO_EDGE, volts);
  }

  void needsPose(Member member) {
    String seen =
        member
            .pose
            .seen()
            .map(
                at ->
                    String.format(Locale.ROOT, ". It was last seen at (%.2f, %.2f)", at.toArray()))
            .orElse("");
    notice(clock.round(), member.index, Notice.NEEDS_POSE, Alerts.NO_EDGE, seen);
  }

  void raised(Member member, Event.Raised raised) {
    Alert plain =
        Alert.raised(
            scenario, member.index, raised.round(), raised.kind(), member.edgeAt(raised.edge()));
    Optional<String> failure =
        member.status().flatMap(TaskFailure::in).filter(any -> plain.is(AlertKind.TASK_FAILED));
    announce(failure.map(words -> plain.ofFailedTask(scenario, words)).orElse(plain));
  }

  void faulted(Member member, Event.Faulted faulted) {
    Alert plain =
        Alert.raised(
            scenario, member.index, faulted.round(), AlertKind.SENSOR_FAULT, Alerts.NO_EDGE);
    String message =
        "Robot " + plain.robot() + " stopped: " + faulted.cause().replaceFirst("\\.?$", ".");
    announce(new Alert(plain.round(), plain.robot(), plain.kind(), plain.edge(), message));
  }

  /** For an alert that comes with its own words. */
  void alert(int robot, String kind, String message) {
    String id = scenario.robots().get(robot).id();
    announce(new Alert(Math.max(0, clock.round()), id, kind, Optional.empty(), message));
  }

  void commanded(Commanded command) {
    listeners.forEach(listener -> listener.commanded(command));
  }

  void command(Giver giver, String kind, String description) {
    command(giver, kind, Commanded.NONE, description);
  }

  void command(Giver giver, String kind, int robot, String description) {
    boolean byOperator = giver == Giver.OPERATOR;
    commanded(
        new Commanded(
            kind, byOperator, robot, Commanded.NONE, Optional.empty(), clock.round(), description));
  }

  /** Logs what the manager had to undo, or could not do. */
  void note(String description) {
    command(Giver.MANAGER, "note", description);
  }

  void opened(long runId) {
    listeners.forEach(listener -> listener.opened(runId));
  }

  void codeword(long number, long fromRound, Objective objective, Set<Integer> gone) {
    listeners.forEach(listener -> listener.codeword(number, fromRound, objective, gone));
  }

  void decoded(int robot, Weights decoded) {
    listeners.forEach(listener -> listener.decoded(robot, decoded));
  }

  void polled() {
    listeners.forEach(Listener::polled);
  }

  void changed(long round, String description) {
    listeners.forEach(listener -> listener.changed(round, description));
  }

  void unchecked(int robot, long fromRound, long untilRound) {
    listeners.forEach(listener -> listener.unchecked(robot, fromRound, untilRound));
  }

  void startedOver(long round) {
    listeners.forEach(listener -> listener.startedOver(round));
    command(
        Giver.MANAGER, "start-over", "begin the average again from the starts, in round " + round);
  }

  void telemetry(int robot, Telemetry telemetry) {
    listeners.forEach(listener -> listener.telemetry(robot, telemetry));
  }

  private void announce(Alert alert) {
    listeners.forEach(listener -> listener.alert(alert));
  }
}
