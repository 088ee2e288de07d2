package org.sbdc.station.chassis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.core.tasks.Settings;
import org.sbdc.mqtt.kinds.Laws;
import org.sbdc.mqtt.wiring.Wiring;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;

/** What the robots of a scenario are not kept safe from, for every command that leads to a run. */
@Internal
public final class SafetyWarnings {
  private SafetyWarnings() {}

  /** The theory must have passed its checks. */
  public static List<String> of(Theory theory) {
    return Stream.of(new KeepOut(theory.scenario()).warning(), ownEfforts(theory))
        .flatMap(Optional::stream)
        .toList();
  }

  /** A jar's task that has no body under it can still turn the wheels. */
  private static Optional<String> ownEfforts(Theory theory) {
    Scenario scenario = theory.scenario();
    String task = scenario.task().name();
    boolean fromJar =
        Laws.TASKS.owner(task).filter(from -> from.jar().toString().endsWith(".jar")).isPresent();
    if (!fromJar || scenario.task().motion().isPresent()) {
      return Optional.empty();
    }
    Settings settings = theory.settings(0);
    int degree = scenario.incidentEdges().get(0).size();
    boolean saysSo = Laws.TASKS.named(task).create(settings, degree, scenario.guard()).drives();
    boolean hasMotors =
        scenario.robots().stream()
            .anyMatch(robot -> Wiring.of(robot.hardware(), false).hasMotors());
    if (!saysSo && !hasMotors) {
      return Optional.empty();
    }
    return Optional.of(
        ("%s: the task %s %s the motors' efforts itself, so its robots have no keep-out, fence,"
                + " obstacles or pose. The stop, battery and encoder rules still hold. Fix: let it"
                + " extend DrivingTask and make a wish, or write it as a law with `drive`.")
            .formatted(scenario.place("task"), task, saysSo ? "sets" : "can set"));
  }
}
