package org.sbdc.station.manager;

import java.util.List;
import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.core.body.AlertKind;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.mqtt.kinds.Laws;
import org.sbdc.station.scenario.Scenario;

/**
 * Something that the operator should know.
 *
 * @param round 0 also for the time before round 0
 * @param kind a stable name in lower case
 * @param edge the ids of the two robots of the edge to blame, if one is
 * @param message what happened and what to do, in plain words
 */
public record Alert(
    long round, String robot, String kind, Optional<List<String>> edge, String message) {

  /** An alert of a robot's control law, on an edge of the scenario or on {@link Alerts#NO_EDGE}. */
  public static Alert raised(Scenario scenario, int robot, long round, AlertKind kind, int edge) {
    return raised(
        scenario.robots().get(robot).id(),
        scenario.task().name(),
        round,
        kind,
        between(scenario, edge));
  }

  /** The same where no scenario is at hand. */
  @Internal
  public static Alert raised(
      String robot, String task, long round, AlertKind kind, Optional<List<String>> edge) {
    return of(robot, round, kind, Notice.words(kind).replace("%t", named(task)), edge);
  }

  private static String named(String task) {
    String owner =
        Laws.TASKS.owner(task).map(plugin -> " of " + plugin.jar().getFileName()).orElse("");
    return "'" + task + "'" + owner;
  }

  /** The same alert, with the robot's own words for how its task failed. */
  Alert ofFailedTask(Scenario scenario, String how) {
    String words =
        "Robot %s stopped, since its task %s failed: %s"
            .formatted(robot, named(scenario.task().name()), how);
    return new Alert(round, robot, kind, edge, words.matches(".*[^.]") ? words + "." : words);
  }

  /** Whether it is of this {@link AlertKind} or {@link Notice}. */
  @Internal
  public boolean is(Enum<?> type) {
    return kind.equals(Notice.key(type));
  }

  static Alert of(Scenario scenario, int robot, long round, Enum<?> kind, String words, int edge) {
    return of(scenario.robots().get(robot).id(), round, kind, words, between(scenario, edge));
  }

  private static Optional<List<String>> between(Scenario scenario, int edge) {
    return edge == Alerts.NO_EDGE ? Optional.empty() : Optional.of(scenario.between(edge));
  }

  private static Alert of(
      String id, long round, Enum<?> kind, String words, Optional<List<String>> between) {
    String where = between.map(ids -> " on edge " + String.join("-", ids)).orElse("");
    return new Alert(
        Math.max(0, round),
        id,
        Notice.key(kind),
        between,
        "Robot " + id + " " + words.replace("%s", where) + ".");
  }
}
