package org.sbdc.station.fixes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.sbdc.station.scenario.Robot;

/**
 * The bodies that have jumped to where another robot is, because the tracker has mistaken one set
 * of markers for another. Their robots get no fixes, so they stop and keep their own poses.
 */
final class MistakenBodies {
  private static final double LANDING_METRES = 0.05;

  /** A robot with no fixes drives on for a second, and its odometry drifts by less than this. */
  private static final double STAYING_METRES = 0.25;

  private final List<FollowedRobot> followed;

  /** From a robot to the one at whose place its body is. */
  private final Map<Integer, FollowedRobot> places = new TreeMap<>();

  MistakenBodies(List<FollowedRobot> followed) {
    this.followed = followed;
  }

  /** Takes a robot's newest sighting, and whether it is a jump that could be such a mistake. */
  void see(FollowedRobot robot, Sighting at, boolean jumped) {
    FollowedRobot mistaken = places.remove(robot.index);
    if (mistaken != null && isAt(mistaken, robot, at, STAYING_METRES)) {
      places.put(robot.index, mistaken);
    } else if (jumped && robot.belief(at.nanos()).isPresent()) {
      followed.stream()
          .filter(other -> isAt(other, robot, at, LANDING_METRES))
          .min(Comparator.comparingDouble(other -> metresFrom(other, at)))
          .ifPresent(other -> places.put(robot.index, other));
    }
  }

  private static boolean isAt(FollowedRobot other, FollowedRobot own, Sighting at, double within) {
    double metres = metresFrom(other, at);
    return metres < within + other.slackMetres(at.nanos()) && 2 * metres < metresFrom(own, at);
  }

  private static double metresFrom(FollowedRobot robot, Sighting at) {
    return robot.belief(at.nanos()).map(at::metresTo).orElse(Double.POSITIVE_INFINITY);
  }

  Set<Integer> robots() {
    return places.keySet();
  }

  void forget() {
    places.clear();
  }

  List<Finding> findings(List<Robot> robots) {
    List<Finding> findings = new ArrayList<>();
    for (int first : places.keySet()) {
      Set<Integer> chain = new TreeSet<>();
      Optional<Integer> next = Optional.of(first);
      while (next.isPresent() && chain.add(next.get())) {
        next = Optional.ofNullable(places.get(next.get())).map(other -> other.index);
      }
      findings.add(
          next.isPresent()
              ? Finding.swapped(
                  robots, List.copyOf(chain), "each body has jumped to where another robot is")
              : Finding.samePose(robots, List.copyOf(chain)));
    }
    return findings.stream().distinct().toList();
  }
}
