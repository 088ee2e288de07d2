package org.sbdc.station.console;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sbdc.core.body.DriveState;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.manager.SwarmView.RobotView;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Pieces;
import org.sbdc.station.scenario.Scenario;

/** Says how the swarm stands, in one word and in advice, for the page and for {@code control}. */
record SwarmCondition(
    Scenario scenario, SwarmView view, boolean startArmed, Optional<String> seriesHeld) {
  private static final int MOST_NAMED = 6;
  private static final Set<Presence> GONE =
      Set.of(Presence.REVOKED, Presence.REVOKING, Presence.LEFT_OUT);
  private static final Set<Presence> THERE =
      Set.of(Presence.PRESENT, Presence.LATE, Presence.CLONED);
  private static final Set<DriveState> AS_MEANT =
      Set.of(DriveState.NO_MOTION, DriveState.DRIVING, DriveState.FINISHED);

  /** Whether the swarm goes on without this robot. */
  static boolean isGone(RobotView robot) {
    return GONE.contains(robot.presence());
  }

  /** Whether the robot is heard, and takes part in the run. */
  static boolean isThere(RobotView robot) {
    return THERE.contains(robot.presence());
  }

  /** The last report of a robot that is no longer heard says nothing about its motors. */
  static Optional<DriveState> supervisor(RobotView robot) {
    return robot.telemetry().filter(any -> isThere(robot)).map(report -> report.actuation().state);
  }

  /** What its supervisor is doing or, if that is not known, where the robot is. */
  static String words(RobotView robot) {
    return words(supervisor(robot).<Enum<?>>map(state -> state).orElse(robot.presence()));
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("condition", word());
    json.put("advice", advice());
    json.put("pieces", pieces());
    json.put("leader", scenario.task().leader());
    return json;
  }

  /** The phase, unless that would hide something. */
  private String word() {
    if (startArmed) {
      return "start armed";
    } else if (seriesHeld.isPresent() && view.phase() != Phase.STOPPED) {
      return "series held";
    } else if (view.phase() != Phase.RUNNING) {
      return words(view.phase());
    } else if (pieces() > 1) {
      return "split";
    } else if (!standing().isEmpty()) {
      return standing().size() == robots(SwarmCondition::isThere).size()
          ? "motors off"
          : "some motors off";
    }
    return missing().isEmpty() ? "running" : "robots missing";
  }

  private List<String> advice() {
    List<String> advice = new ArrayList<>();
    boolean running = view.phase() == Phase.RUNNING;
    seriesHeld.ifPresent(advice::add);
    if (view.phase() == Phase.STOPPED) {
      advice.add("Stopped. Motors stay off until the stop is cleared and the swarm is started.");
    } else if (seriesHeld.isPresent()) {
      advice.add("A start lets it go on.");
    } else if (view.phase() == Phase.FINISHED) {
      advice.add("The run is over.");
    } else if (view.phase() == Phase.READY) {
      advice.add("Waiting for the start.");
    }
    if (!missing().isEmpty()) {
      advice.add("Missing: " + names(missing(), SwarmCondition::asMissing) + ".");
    }
    if (running && pieces() > 1) {
      advice.add("The swarm is split into " + pieces() + " pieces, which cannot agree.");
    }
    if (running && !standing().isEmpty()) {
      advice.add(
          "Motors off until the next start: "
              + names(standing(), SwarmCondition::asStanding)
              + ".");
    }
    scenario
        .task()
        .leader()
        .filter(
            id ->
                running
                    && robots(SwarmCondition::isThere).stream()
                        .noneMatch(robot -> robot.id().equals(id)))
        .ifPresent(id -> advice.add("The leader, robot " + id + ", takes no part."));
    return advice;
  }

  /** Into how many connected pieces the robots that are there fall. */
  int pieces() {
    List<RobotView> robots = view.robots();
    Pieces pieces = new Pieces(robots.size());
    for (int index = 0; index < view.edges().size(); index++) {
      Edge edge = scenario.edges().get(index);
      if (view.edges().get(index).live()
          && isThere(robots.get(edge.first()))
          && isThere(robots.get(edge.second()))) {
        pieces.join(edge.first(), edge.second());
      }
    }
    return pieces.count() - robots(robot -> !isThere(robot)).size();
  }

  private List<RobotView> missing() {
    return robots(robot -> !isThere(robot) && !isGone(robot));
  }

  private List<RobotView> standing() {
    return robots(
        robot -> supervisor(robot).filter(state -> !AS_MEANT.contains(state)).isPresent());
  }

  private List<RobotView> robots(Predicate<RobotView> which) {
    return view.robots().stream().filter(which).toList();
  }

  private static String asMissing(RobotView robot) {
    return robot.id() + (robot.presence() == Presence.MISSING ? "" : " (flash it again)");
  }

  /** A robot shows a signed stop until its next start, although the stop has been cleared. */
  private static String asStanding(RobotView robot) {
    boolean onlyWaits =
        supervisor(robot)
            .filter(state -> state == DriveState.SIGNED_STOP || state == DriveState.WAITING)
            .isPresent();
    return onlyWaits ? robot.id() : robot.id() + " (" + words(robot) + ")";
  }

  private static String names(List<RobotView> robots, Function<RobotView, String> name) {
    String more = " and " + (robots.size() - MOST_NAMED) + " more";
    return robots.stream()
        .limit(MOST_NAMED)
        .map(name)
        .collect(Collectors.joining(", ", "", robots.size() > MOST_NAMED ? more : ""));
  }
}
