package org.sbdc.station.chassis;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sbdc.core.Internal;
import org.sbdc.core.driving.Build;
import org.sbdc.core.rounds.Nearby;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;

/** Which robots of a scenario cannot hold the keep-out by their own sensors, and what they need. */
@Internal
public final class KeepOut {
  /** A robot that turns on the spot can drift this far. */
  private static final double TURNING_DRIFT_METRES = 0.005;

  private static final int MOST_NAMED = 10;

  private final Scenario scenario;
  private final List<Chassis> chassis;
  private final double keepOutMetres;
  private final double speedLimit;
  private final boolean hasFixes;
  private final double apartMetres;
  private final double leastRadius;
  private final double mostSpeed;
  private final double leastStopSeconds;
  private final BitSet blind = new BitSet();

  public KeepOut(Scenario scenario) {
    this.scenario = scenario;
    Optional<TaskSpec.Motion> floor = scenario.task().motion();
    chassis = floor.isEmpty() ? List.of() : scenario.robots().stream().map(Chassis::of).toList();
    keepOutMetres = floor.map(TaskSpec.Motion::keepOutMetres).orElse(0.0);
    speedLimit = floor.map(TaskSpec.Motion::maxSpeedMetresPerSecond).orElse(0.0);
    hasFixes = floor.filter(TaskSpec.Motion::fixes).isPresent();
    var radii = chassis.stream().mapToDouble(Chassis::radiusMetres).summaryStatistics();
    apartMetres = Math.max(keepOutMetres, 2 * radii.getMax());
    leastRadius = radii.getMin();
    mostSpeed = chassis.stream().mapToDouble(this::speed).max().orElse(0);
    leastStopSeconds = chassis.stream().mapToDouble(this::stopSeconds).min().orElse(0);
    for (int robot = 0; keepOutMetres > 0 && robot < chassis.size(); robot++) {
      Chassis own = chassis.get(robot);
      blind.set(robot, own.fan().sightMetres() < sightNeeded(own));
    }
  }

  private double speed(Chassis own) {
    return Math.min(speedLimit, own.topSpeedMetresPerSecond());
  }

  private double stopSeconds(Chassis own) {
    return Build.stopSeconds(own.lagSeconds(), 1 / scenario.rateHz());
  }

  /** How far from its rim a robot must see: to the stand-off, and the way to stop beyond it. */
  private double sightNeeded(Chassis own) {
    return standOffMetres()
        - own.radiusMetres()
        - leastRadius
        + Build.gapForSpeed(speed(own), stopSeconds(own));
  }

  /** Each robot's; none if the task does not drive. */
  public List<Chassis> chassis() {
    return chassis;
  }

  /** The distance between centres at which robots stop; 0 with the keep-out off. */
  public double standOffMetres() {
    return keepOutMetres > 0 ? apartMetres + Build.NOISE_METRES : 0;
  }

  /**
   * The swarm's most speed and least stopping time, for a robot that must reckon with them and
   * whose own differ.
   */
  public Optional<double[]> quickerOthers(int robot) {
    Chassis own = chassis.get(robot);
    return blind.get(robot) && (speed(own) < mostSpeed || stopSeconds(own) > leastStopSeconds)
        ? Optional.of(new double[] {mostSpeed, leastStopSeconds})
        : Optional.empty();
  }

  /** The fastest that any robot of the swarm drives. */
  public double mostSpeed() {
    return mostSpeed;
  }

  public boolean needsTracker(int robot) {
    return hasFixes && blind.get(robot);
  }

  public boolean needsTracker() {
    return hasFixes && !blind.isEmpty();
  }

  /** Robots farther off than this play no part in another's way before its list has gone stale. */
  public double listedWithinMetres() {
    return Nearby.reachMetres(apartMetres, mostSpeed);
  }

  /** Names a pair whose keep-out cannot be promised, and the fix, if there is such a pair. */
  public Optional<String> warning() {
    return keepOutMetres > 0 ? unawarePair().or(this::tightStart) : Optional.empty();
  }

  /** Looks for a robot that would know of another by neither sensor, edge nor tracker. */
  private Optional<String> unawarePair() {
    if (hasFixes || blind.isEmpty()) {
      return Optional.empty();
    }
    List<List<Integer>> incident = scenario.incidentEdges();
    List<Integer> unaware =
        blind.stream()
            .filter(robot -> incident.get(robot).size() < incident.size() - 1)
            .boxed()
            .toList();
    if (unaware.isEmpty()) {
      return Optional.empty();
    }
    int robot = unaware.get(0);
    BitSet known = new BitSet();
    known.set(robot);
    incident.get(robot).forEach(edge -> known.set(scenario.edges().get(edge).other(robot)));
    String named =
        unaware.stream()
            .limit(MOST_NAMED)
            .map(this::id)
            .collect(Collectors.joining(", ", "", unaware.size() > MOST_NAMED ? ", …" : ""));
    return Optional.of(
        ("%s: the keep-out cannot be held, so robots %s and %s may collide. They share no edge,"
                + " `fixes: false` gives them no tracker, and %s. These robots know only of their"
                + " neighbours: %s. Fix: use a tracker, more range sensors, or edges between all"
                + " robots.")
            .formatted(
                scenario.place("fixes"),
                id(robot),
                id(known.nextClearBit(0)),
                whyBlind(robot),
                named));
  }

  private String whyBlind(int robot) {
    Chassis own = chassis.get(robot);
    return own.fan().sightMetres() == 0
        ? "no range sensors cover the front of " + id(robot)
        : "the range sensors of %s reach %d mm, where it needs %d mm to stop in time"
            .formatted(
                id(robot),
                Math.round(1000 * own.fan().sightMetres()),
                Math.round(1000 * sightNeeded(own)));
  }

  private Optional<String> tightStart() {
    RobotPair pair = RobotPair.closest(scenario.robots(), Robot::start);
    return Optional.of(pair)
        .filter(closest -> closest.metres() < keepOutMetres + TURNING_DRIFT_METRES - 1e-9)
        .map(
            closest ->
                ("%s: the keep-out cannot be held for robots %s and %s. They start less than 5 mm"
                        + " outside it, and may drift into it as they turn. Fix: start them"
                        + " further apart.")
                    .formatted(pair.second().place(), pair.first().id(), pair.second().id()));
  }

  private String id(int robot) {
    return scenario.robots().get(robot).id();
  }
}
