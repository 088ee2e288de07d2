package org.sbdc.station.results;

import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sbdc.core.body.AlertKind;
import org.sbdc.core.body.DriveState;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.timeline.Happening;

/** Follows a timeline, and says who or what has stopped its run. */
final class StopReason {
  private final Scenario scenario;

  /** The robots whose motors a safety rule has cut, and not yet released. */
  private final SortedMap<Integer, DriveState> cut = new TreeMap<>();

  private Optional<Happening.Command> command = Optional.empty();
  private Optional<Alert> taskFailure = Optional.empty();

  StopReason(Scenario scenario) {
    this.scenario = scenario;
  }

  void happened(Happening happening) {
    if (happening instanceof Happening.Reported report) {
      DriveState state = report.telemetry().actuation().state;
      if (state.isSafetyStop()) {
        cut.put(report.robot(), state);
      } else if (state == DriveState.DRIVING) {
        cut.remove(report.robot());
      }
    } else if (happening instanceof Happening.Command given && given.kind().equals("stop")) {
      command = Optional.of(given);
    } else if (happening instanceof Happening.Alerted alerted
        && alerted.alert().is(AlertKind.TASK_FAILED)) {
      taskFailure = taskFailure.or(() -> Optional.of(alerted.alert()));
    }
  }

  /**
   * For a swarm that holds the manager's stop. A command's description is "stop", and its cause.
   */
  String ofTheManager() {
    return command
        .map(
            stop ->
                "The %s stopped the swarm in round %d%s."
                    .formatted(
                        stop.byOperator() ? "operator" : "manager",
                        Math.max(0, stop.round()),
                        stop.description().replaceFirst("^stop", "")))
        .orElse("The manager stopped the swarm.");
  }

  /** For a run that a robot's own rule has ended. */
  String ofASafetyRule() {
    if (taskFailure.isPresent()) {
      return taskFailure.get().message().lines().findFirst().orElse("");
    } else if (cut.isEmpty()) {
      return "A safety rule cut a robot's motors.";
    }
    DriveState state = cut.getOrDefault(cut.firstKey(), DriveState.SIGNED_STOP);
    return "The safety rule %s cut the motors of robot %s%s."
        .formatted(
            state.name().toLowerCase(Locale.ROOT),
            scenario.robots().get(cut.firstKey()).id(),
            cut.size() > 1 ? ", and " + (cut.size() - 1) + " more stopped too" : "");
  }
}
