package org.sbdc.station.console;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.manager.SwarmView.RobotView;

/** Waits for the robots to answer one command. Make it before the command is given. */
final class Acknowledgements {
  private static final long POLL_NANOS = 20_000_000;
  private static final int MOST_NAMED = 10;
  private static final Set<Presence> GONE =
      Set.of(Presence.REVOKED, Presence.REVOKING, Presence.LEFT_OUT);

  private final Manager manager;
  private final Feed feed;
  private final long alertsBefore;
  private final long deadlineNanos;
  private final BooleanSupplier closing;

  Acknowledgements(Manager manager, Feed feed, double seconds, BooleanSupplier closing) {
    this.manager = manager;
    this.feed = feed;
    this.closing = closing;
    alertsBefore = feed.alertCount();
    deadlineNanos = System.nanoTime() + (long) (seconds * 1e9);
  }

  /** Waits for every robot that is still part of the swarm. Only a start waits for missing ones. */
  Map<String, Object> await(boolean start) {
    return await(robot -> !GONE.contains(robot.presence()), RobotView::acknowledged, start);
  }

  /**
   * Waits for a message that is sent only once, and so is not in effect until it is {@code done}.
   */
  Map<String, Object> awaitOne(String id, Predicate<RobotView> done, String otherwise) {
    Map<String, Object> answer = await(robot -> robot.id().equals(id), done, false);
    if (List.of(id).equals(answer.get("pending"))) {
      answer.put("message", otherwise);
    }
    return answer;
  }

  private Map<String, Object> await(
      Predicate<RobotView> asked, Predicate<RobotView> done, boolean start) {
    while (true) {
      boolean last = closing.getAsBoolean() || System.nanoTime() - deadlineNanos >= 0;
      boolean unsent = start && manager.isStarting();
      List<RobotView> robots = manager.view().robots().stream().filter(asked).toList();
      Predicate<RobotView> owes = robot -> unsent || isMissing(robot) || !done.test(robot);
      List<RobotView> pending = robots.stream().filter(owes).toList();
      if (last || (!unsent && pending.stream().allMatch(Acknowledgements::isMissing))) {
        Map<String, Object> answer =
            answer(
                robots.stream().filter(owes.negate()).map(RobotView::id).toList(),
                pending.stream().map(RobotView::id).toList(),
                unsent ? heldBack(robots) : words(robots.size(), pending));
        answer.put("alerts", StatusJson.alerts(feed, alertsBefore));
        return answer;
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  static Map<String, Object> answer(
      List<String> acknowledged, List<String> pending, String message) {
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("message", message);
    answer.put("acknowledged", acknowledged);
    answer.put("pending", pending);
    answer.put("alerts", List.of());
    return answer;
  }

  private static boolean isMissing(RobotView robot) {
    return robot.presence() == Presence.MISSING;
  }

  private static String heldBack(List<RobotView> robots) {
    List<RobotView> away =
        robots.stream().filter(robot -> robot.presence() != Presence.PRESENT).toList();
    return away.isEmpty()
        ? "The swarm starts once every edge is on time."
        : "The swarm starts once these are there: " + names(away) + ". Or go on without them.";
  }

  private static String words(int asked, List<RobotView> pending) {
    if (pending.isEmpty()) {
      return asked == 1
          ? "The robot has acknowledged."
          : "All " + asked + " robots have acknowledged.";
    }
    return "It is in effect at the station, but %d of %d robots have not acknowledged: %s."
        .formatted(pending.size(), asked, names(pending));
  }

  private static String names(List<RobotView> robots) {
    return robots.stream()
        .limit(MOST_NAMED)
        .map(robot -> robot.id() + (isMissing(robot) ? " (missing)" : ""))
        .collect(Collectors.joining(", ", "", robots.size() > MOST_NAMED ? ", …" : ""));
  }
}
