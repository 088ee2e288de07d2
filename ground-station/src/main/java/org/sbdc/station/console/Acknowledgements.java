package org.sbdc.station.console;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sbdc.core.body.DriveState;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.HomeStatus;
import org.sbdc.station.manager.LiveView;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.manager.SwarmView.RobotView;

/**
 * Waits for the robots to answer one command, and claims only what they have reported. Make it
 * before the command is given.
 */
final class Acknowledgements {
  private static final long POLL_NANOS = 5_000_000;

  /** A robot gives a start 2 s to find its lease, its fix and its sensors. */
  private static final long DRIVE_OFF_NANOS = 3_000_000_000L;

  private static final int MOST_NAMED = 10;
  private static final Set<DriveState> STARTED =
      Set.of(DriveState.DRIVING, DriveState.NO_MOTION, DriveState.FINISHED);

  private final Manager manager;
  private final Feed feed;
  private final long alertsBefore;
  private final LiveView before;
  private final BooleanSupplier waitIsOver;

  Acknowledgements(Manager manager, Feed feed, BooleanSupplier waitIsOver) {
    this.manager = manager;
    this.feed = feed;
    this.waitIsOver = waitIsOver;
    alertsBefore = feed.alertCount();
    before = manager.live();
  }

  /** Waits for the robots that are there to acknowledge the orders that the command gave them. */
  Map<String, Object> ofOrders() {
    LiveView now = await(live -> owing(live).stream().allMatch(Acknowledgements::isMissing));
    List<RobotView> asked = asked(now);
    List<RobotView> pending = owing(now);
    return answer(asked, pending, words(now, asked.size(), pending));
  }

  /** For a command that travels with a run's orders, which no robot gets before the run opens. */
  Map<String, Object> ofCodeword() {
    if (manager.run().id() != 0) {
      return ofOrders();
    }
    List<RobotView> robots = inSwarm(manager.live());
    return answer(
        robots, robots, "The station has it. The robots get it once all of them are there.");
  }

  /** Waits also for missing robots, and then for the motors to run. */
  Map<String, Object> ofStart() {
    LiveView now = await(live -> live.startLapsesIn().isEmpty());
    List<RobotView> robots = inSwarm(now);
    if (now.startLapsesIn().isPresent()) {
      return answer(robots, robots, heldBack(robots));
    } else if (!manager.run().started() || now.swarm().phase() == Phase.STOPPED) {
      return answer(robots, robots, "The start was withdrawn, or has lapsed.");
    }
    Map<String, Object> answer = ofOrders();
    if (!List.of().equals(answer.get("pending"))
        || now.swarm().theory().scenario().task().motion().isEmpty()) {
      return answer;
    }
    long since = System.nanoTime();
    now = await(live -> standing(live).isEmpty() || System.nanoTime() - since > DRIVE_OFF_NANOS);
    List<RobotView> standing = standing(now);
    return standing.isEmpty()
        ? answer
        : answer(
            robots,
            standing,
            "%d of %d robots have the start, but do not drive: %s."
                .formatted(standing.size(), robots.size(), names(standing, true)));
  }

  /** Waits until every robot is home, or the manager has given up. */
  Map<String, Object> ofHome() {
    List<RobotView> robots =
        inSwarm(await(live -> manager.homing().state() != HomeStatus.State.UNDER_WAY));
    HomeStatus home = manager.homing();
    if (home.state() == HomeStatus.State.NONE) {
      return answer(robots, robots, "A stop or a new run has called the robots off.");
    }
    List<RobotView> away =
        robots.stream().filter(robot -> home.away().contains(robot.id())).toList();
    return answer(robots, away, home.message());
  }

  /** A pose is sent once, and has arrived when a report that is newer than the command shows it. */
  Map<String, Object> ofPose(int robot, Predicate<Telemetry> shows) {
    Optional<Telemetry> earlier = before.swarm().robots().get(robot).telemetry();
    Predicate<RobotView> done =
        seen -> !seen.telemetry().equals(earlier) && seen.telemetry().filter(shows).isPresent();
    Predicate<RobotView> settled = done.or(Acknowledgements::isMissing);
    RobotView seen =
        await(live -> settled.test(live.swarm().robots().get(robot))).swarm().robots().get(robot);
    if (done.test(seen)) {
      return answer(List.of(seen), List.of(), "The robot has acknowledged.");
    } else if (isMissing(seen)) {
      throw Commands.notThere(seen);
    }
    return answer(
        List.of(seen),
        List.of(seen),
        "Robot %s has not reported that pose. Check its link and its tracker, and confirm it again."
            .formatted(seen.id()));
  }

  /** The view in which the condition holds, or the last one before the wait is over. */
  private LiveView await(Predicate<LiveView> condition) {
    while (true) {
      boolean last = waitIsOver.getAsBoolean();
      LiveView now = manager.live();
      if (last || condition.test(now)) {
        return now;
      }
      LockSupport.parkNanos(POLL_NANOS * (1 + now.robots().size() / 25));
    }
  }

  private static List<RobotView> inSwarm(LiveView live) {
    return live.swarm().robots().stream().filter(robot -> !SwarmCondition.isGone(robot)).toList();
  }

  /** A robot that is there and got no new orders has nothing to acknowledge. */
  private List<RobotView> asked(LiveView live) {
    List<RobotView> robots = live.swarm().robots();
    return IntStream.range(0, robots.size())
        .filter(
            robot ->
                live.robots().get(robot).orders() != before.robots().get(robot).orders()
                    || !robots.get(robot).acknowledged()
                    || !SwarmCondition.isThere(robots.get(robot)))
        .mapToObj(robots::get)
        .filter(robot -> !SwarmCondition.isGone(robot))
        .toList();
  }

  private List<RobotView> owing(LiveView live) {
    return asked(live).stream().filter(robot -> isMissing(robot) || !robot.acknowledged()).toList();
  }

  private static List<RobotView> standing(LiveView live) {
    return inSwarm(live).stream()
        .filter(robot -> SwarmCondition.supervisor(robot).filter(STARTED::contains).isEmpty())
        .toList();
  }

  private Map<String, Object> answer(
      List<RobotView> asked, List<RobotView> pending, String message) {
    Map<String, Object> answer = plain(message);
    List<String> late = pending.stream().map(RobotView::id).toList();
    Set<String> owing = Set.copyOf(late);
    answer.put(
        "acknowledged",
        asked.stream().map(RobotView::id).filter(id -> !owing.contains(id)).toList());
    answer.put("pending", late);
    answer.put("alerts", StatusJson.alerts(feed, alertsBefore));
    return answer;
  }

  /** The answer to a command that is done at the station, and asks nothing of any robot. */
  static Map<String, Object> plain(String message) {
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("message", message);
    answer.put("acknowledged", List.of());
    answer.put("pending", List.of());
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
        ? "The start is armed. The swarm starts once every edge is on time."
        : "The start is armed. The swarm starts once these are there: %s. Go on without them, or withdraw the start."
            .formatted(names(away, false));
  }

  private static String words(LiveView live, int asked, List<RobotView> pending) {
    if (!pending.isEmpty()) {
      return "It is in effect at the station, but %d of %d robots have not acknowledged: %s."
          .formatted(pending.size(), asked, names(pending, false));
    } else if (asked == 0) {
      return "No robot needed new orders.";
    } else if (asked == 1) {
      return "The robot has acknowledged.";
    }
    return asked == inSwarm(live).size()
        ? "All " + asked + " robots have acknowledged."
        : "The " + asked + " robots that it concerns have acknowledged.";
  }

  private static String names(List<RobotView> robots, boolean withState) {
    return robots.stream()
        .limit(MOST_NAMED)
        .map(
            robot ->
                withState || isMissing(robot)
                    ? robot.id() + " (" + SwarmCondition.words(robot) + ")"
                    : robot.id())
        .collect(Collectors.joining(", ", "", robots.size() > MOST_NAMED ? ", …" : ""));
  }
}
