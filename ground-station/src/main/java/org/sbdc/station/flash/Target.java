package org.sbdc.station.flash;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.wiring.Wiring;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.scenario.Robot;

/** One robot that is to be flashed. */
@Internal
public record Target(Robot robot, Bundle bundle) {
  private static final int MOST_LISTED = 20;

  /** The robots with these ids, or all of them if there is no id. */
  public static List<Target> of(Fleet fleet, List<String> ids) {
    List<Robot> robots = fleet.scenario().robots();
    for (String id : ids) {
      if (robots.stream().noneMatch(robot -> robot.id().equals(id))) {
        throw new InputException(
            new Place("--robot", 0),
            "the fleet has no robot '" + id + "'",
            "name one of " + someIds(fleet));
      }
    }
    return IntStream.range(0, robots.size())
        .mapToObj(index -> new Target(robots.get(index), fleet.bundles().get(index)))
        .filter(target -> ids.isEmpty() || ids.contains(target.id()))
        .toList();
  }

  public static String someIds(Fleet fleet) {
    List<Robot> robots = fleet.scenario().robots();
    return robots.stream().limit(MOST_LISTED).map(Robot::id).collect(Collectors.joining(", "))
        + (robots.size() > MOST_LISTED ? ", ..." : "");
  }

  /** Refuses, before any board is touched, hosts that are malformed, shared or all missing. */
  static void checkHosts(List<Target> targets) {
    Map<String, String> owners = new HashMap<>();
    for (Target target : targets) {
      String other =
          target.host().map(host -> owners.putIfAbsent(host.board(), target.id())).orElse(null);
      if (other != null) {
        throw target.refuse("has the same host as robot " + other, "give each its own board");
      }
    }
    if (owners.isEmpty()) {
      throw targets.get(0).refuse("has no host", "add one, as in 'host: pi@robot-1.local'");
    }
  }

  public String id() {
    return robot.id();
  }

  public Optional<Host> host() {
    return robot.host().map(text -> Host.parse(text).orElseThrow(() -> badHost(text)));
  }

  private InputException badHost(String text) {
    return refuse("has the host '" + text + "'", "write it as [user@]name[:port]");
  }

  private InputException refuse(String problem, String fix) {
    return new InputException(
        robot.place(),
        "robot " + id() + " " + problem,
        fix + ", in your scenario, and run 'sbdc provision' again");
  }

  public Wiring wiring() {
    return bundle.wiring();
  }
}
