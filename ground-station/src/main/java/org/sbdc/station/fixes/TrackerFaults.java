package org.sbdc.station.fixes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sbdc.station.fixes.Finding.Kind;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;

/** Runs every check of the tracker, and keeps what is wrong at present. For one thread. */
final class TrackerFaults {
  /** The bodies of a pair that is being swapped back do not jump in the same instant. */
  private static final long MENDING_NANOS = 2_000_000_000L;

  private static final double MOVED_METRES = 0.1;

  private final List<Robot> robots;
  private final TaskSpec.Motion motion;
  private final FixUnits units;
  private final List<FollowedRobot> followed = new ArrayList<>();
  private final MistakenBodies mistaken = new MistakenBodies(followed);
  private final FirstCentimetres driving;

  /** What driving has shown. It stays until one of its bodies is changed. */
  private final Map<Finding.Key, Finding> shown = new LinkedHashMap<>();

  private final Map<Integer, Long> swappedNanos = new HashMap<>();
  private Optional<Finding> upAxis = Optional.empty();
  private Set<Integer> gone = Set.of();
  private boolean mayBeOnStarts = true;

  TrackerFaults(Scenario scenario, FixUnits units) {
    this.units = units;
    robots = scenario.robots();
    motion = scenario.task().motion().orElseThrow();
    robots.forEach(robot -> followed.add(new FollowedRobot(followed.size(), robot)));
    driving = new FirstCentimetres(robots, followed, units);
  }

  List<FollowedRobot> followed() {
    return followed;
  }

  void leaveOut(Set<Integer> revokedOrAbsent) {
    gone = Set.copyOf(revokedOrAbsent);
  }

  void setUpAxis(Optional<Finding> fault) {
    upAxis = fault;
  }

  /** Takes a sighting, and returns what it newly shows of a robot that drives. */
  Optional<Finding> see(FollowedRobot robot, Sighting at) {
    boolean moved =
        robot.body.newest().filter(last -> last.metresTo(at) > MOVED_METRES).isPresent();
    boolean jumped = robot.see(at);
    mayBeOnStarts &= !robot.mayDrive();
    Long swapped = swappedNanos.get(robot.index);
    boolean mends = swapped != null && at.nanos() - swapped < MENDING_NANOS;
    mistaken.see(robot, robot.corrected(at), jumped && !mends);
    if (jumped && !robot.mayDrive()) {
      // The user has changed the body. A swapped one may also just have turned with its true robot.
      shown
          .keySet()
          .removeIf(
              key -> key.robots().contains(robot.index) && (moved || key.kind() != Kind.SWAPPED));
    }
    boolean suspect = shown.keySet().stream().anyMatch(key -> key.robots().contains(robot.index));
    if (suspect
        || robot.isStanding(at.nanos())
        || isMistaken(robot)
        || !robot.isUnproven(at.nanos())
        || gone.contains(robot.index)) {
      return Optional.empty();
    }
    Optional<Finding> found = driving.check(robot);
    found.ifPresent(this::keep);
    return found;
  }

  /** A ring of three bodies may first show as a swap of two of them. */
  private void keep(Finding finding) {
    shown
        .keySet()
        .removeIf(
            key -> key.kind() == finding.kind() && finding.robots().containsAll(key.robots()));
    shown.put(finding.key(), finding);
  }

  boolean isMistaken(FollowedRobot robot) {
    return mistaken.robots().contains(robot.index);
  }

  /** Takes the tracker's word for which body is which, and returns the robots that this moves. */
  Set<Integer> believeJumps() {
    Set<Integer> moved = Set.copyOf(mistaken.robots());
    mistaken.forget();
    // Only what the bodies do from now on may speak against that.
    moved.forEach(robot -> followed.get(robot).body.forgetWay());
    return moved;
  }

  /** All that speaks against a start, the likeliest cause first. It costs time for every pair. */
  List<Finding> all(long nanos) {
    List<Placement.Seen> seen = new ArrayList<>();
    for (FollowedRobot robot : followed) {
      robot
          .seen(nanos)
          .filter(at -> !gone.contains(robot.index) && !isMistaken(robot))
          .map(at -> new Placement.Seen(robot.index, robot.robot, robot.chassis.radiusMetres(), at))
          .ifPresent(seen::add);
    }
    Placement placement = new Placement(robots, motion, units, seen);
    List<Finding> findings = new ArrayList<>(upAxis.stream().toList());
    placement.wrongUnits().ifPresent(findings::add);
    if (findings.isEmpty()) {
      findings.addAll(shown.values());
      if (mayBeOnStarts) {
        findings.addAll(placement.againstTheStarts());
      }
      findings.stream()
          .filter(finding -> finding.kind() == Kind.SWAPPED)
          .forEach(finding -> finding.robots().forEach(robot -> swappedNanos.put(robot, nanos)));
      findings.addAll(mistaken.findings(robots));
      findings.addAll(placement.impossiblePlaces());
    }
    findings.removeIf(finding -> gone.containsAll(finding.robots()));
    return findings;
  }
}
