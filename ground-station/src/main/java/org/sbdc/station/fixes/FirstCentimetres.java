package org.sbdc.station.fixes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.sbdc.station.fixes.Finding.Kind;
import org.sbdc.station.scenario.Robot;

/**
 * Holds each body's motion against its robot's wheels. It reports only a cause that explains what
 * it sees, so a robot that is lifted, blocked or badly calibrated is left to its own stop rules.
 */
final class FirstCentimetres {
  private static final double LEAST_WAY_METRES = 0.03;
  private static final double LEAST_TURN_RADIANS = 0.5;
  private static final double MOST_DRIFT_RADIANS = Math.toRadians(25);

  /** While a robot turns, a pivot this far off the axle must not pass for a wrong heading. */
  private static final double FARTHEST_PIVOT_METRES = 0.1;

  /** A turn counts as the way of a point this far out. */
  private static final double METRES_PER_RADIAN = 0.08;

  /** How many times better another explanation must fit than the robot's own wheels. */
  private static final double CLEARLY_BETTER = 2.5;

  private static final long COMPARED_NANOS = 650_000_000;
  private static final long LONGEST_NANOS = 2_000_000_000L;

  private final List<Robot> robots;
  private final List<FollowedRobot> followed;
  private final FixUnits units;

  FirstCentimetres(List<Robot> robots, List<FollowedRobot> followed, FixUnits units) {
    this.robots = robots;
    this.followed = followed;
    this.units = units;
  }

  /** Checks a robot whose body has just been seen. */
  Optional<Finding> check(FollowedRobot robot) {
    return turnsInRadians(robot)
        ? Optional.of(radians())
        : heading(robot).or(() -> identity(robot));
  }

  /** By how much the tracker may be later than the robot's reports, or earlier. */
  private static LongStream delays() {
    return LongStream.of(-100, -50, 0, 50, 100, 150, 200).map(millis -> millis * 1_000_000);
  }

  /** Wheels go where their robot points. It looks back until the way is long enough to judge. */
  private Optional<Finding> heading(FollowedRobot robot) {
    List<Sighting> all = robot.body.last(LONGEST_NANOS);
    double noise = 7 * robot.body.noiseMetres();
    for (int first = all.size() - 2; first >= 0; first--) {
      List<Sighting> way = all.subList(first, all.size());
      Stride stride = Stride.along(way);
      double doubt = noise + FARTHEST_PIVOT_METRES * Math.abs(stride.turn());
      if (stride.metres() > Math.max(LEAST_WAY_METRES, 1.5 * doubt)) {
        double travel =
            robot.wheels.at(all.get(all.size() - 1).nanos()).travel()
                - robot.wheels.at(all.get(first).nanos()).travel();
        double beyond = Math.min(Math.PI / 2, Math.abs(stride.drift()) - MOST_DRIFT_RADIANS);
        if (travel > stride.metres() / 3 && stride.metres() * Math.sin(beyond) > doubt) {
          return Optional.of(
              goesAheadInRadians(way)
                  ? radians()
                  : robot.wrongHeading(Kind.HEADING, stride.drift()));
        } else if (beyond < 0) {
          break;
        }
      }
    }
    return Optional.empty();
  }

  private boolean mayBeRadians() {
    return units.mayMistakeRadians()
        && followed.stream().allMatch(any -> any.body.looksLikeRadians());
  }

  private boolean goesAheadInRadians(List<Sighting> way) {
    return mayBeRadians() && Math.abs(asRadians(way).drift()) < 1.5 * MOST_DRIFT_RADIANS;
  }

  /** Whether the wheels have turned the robot, and its heading has followed by a 57th of that. */
  private boolean turnsInRadians(FollowedRobot robot) {
    List<Sighting> way = robot.body.last(COMPARED_NANOS);
    if (!mayBeRadians() || way.size() < 3) {
      return false;
    }
    double seen = asRadians(way).turn();
    return turns(robot.wheels, way).allMatch(turn -> turn * Math.signum(seen) > LEAST_TURN_RADIANS)
        && turns(robot.wheels, way).anyMatch(turn -> seen / turn > 0.5 && seen / turn < 2);
  }

  private static Stride asRadians(List<Sighting> way) {
    return Stride.along(way.stream().map(Sighting::asRadians).toList());
  }

  private static DoubleStream turns(WheelPath wheels, List<Sighting> way) {
    long from = way.get(0).nanos();
    long to = way.get(way.size() - 1).nanos();
    return delays()
        .mapToDouble(delay -> wheels.at(to - delay).turn() - wheels.at(from - delay).turn());
  }

  private Finding radians() {
    return Finding.radians(robots, followed.stream().map(robot -> robot.index).toList());
  }

  /**
   * A body that does not move as its robot's wheels do may move as another's, or as their mirror.
   */
  private Optional<Finding> identity(FollowedRobot robot) {
    double own = misfit(robot, robot, 1);
    if (!strays(robot, own)) {
      return Optional.empty();
    }
    List<FollowedRobot> ring = ring(robot);
    if (!ring.isEmpty()) {
      boolean mirrorFits = ring.stream().allMatch(any -> isMirrored(any, misfit(any, any, 1)));
      return Optional.of(
          Finding.swapped(
              robots,
              ring.stream().map(any -> any.index).toList(),
              "each body moves as the wheels of another robot do"
                  + (mirrorFits ? " (mirrored axes would look the same so far)" : "")));
    }
    double mirrored = misfit(robot, robot, -1);
    boolean onlyMirrorFits =
        isMirrored(robot, own)
            && followed.stream().allMatch(other -> misfit(robot, other, 1) > 1.5 * mirrored);
    return onlyMirrorFits ? Optional.of(mirrored(robot)) : Optional.empty();
  }

  private static boolean strays(FollowedRobot robot, double ownMisfit) {
    return Double.isFinite(ownMisfit)
        && ownMisfit > Math.max(LEAST_WAY_METRES, 10 * robot.body.noiseMetres());
  }

  private static boolean isMirrored(FollowedRobot robot, double ownMisfit) {
    return CLEARLY_BETTER * misfit(robot, robot, -1) < ownMisfit;
  }

  /** The robots whose bodies each follow the next one's wheels, back to this one; else none. */
  private List<FollowedRobot> ring(FollowedRobot first) {
    List<FollowedRobot> strayed =
        followed.stream().filter(any -> strays(any, misfit(any, any, 1))).toList();
    List<FollowedRobot> ring = new ArrayList<>();
    for (FollowedRobot next = first; !ring.contains(next); ) {
      FollowedRobot body = next;
      ring.add(body);
      next =
          strayed.stream()
              .min(Comparator.comparingDouble(other -> misfit(body, other, 1)))
              .orElseThrow();
      if (CLEARLY_BETTER * misfit(body, next, 1) >= misfit(body, body, 1)) {
        return List.of();
      }
      if (next.equals(first)) {
        return ring;
      }
    }
    return List.of();
  }

  /**
   * How far, in metres, one robot's body has strayed from another's wheels, at the delay that fits
   * best. It compares only the distance made and the angle turned, so it needs no true heading.
   *
   * @param hand −1 to take the wheels' turns the other way
   * @return infinity, if either is not known
   */
  private static double misfit(FollowedRobot body, FollowedRobot wheels, int hand) {
    List<Sighting> way = body.body.last(COMPARED_NANOS);
    if (way.size() < 3 || !wheels.wheels.knows(way.get(way.size() - 1).nanos())) {
      return Double.POSITIVE_INFINITY;
    }
    return delays()
        .mapToDouble(delay -> misfit(way, wheels.wheels, hand, delay))
        .min()
        .orElseThrow();
  }

  private static double misfit(List<Sighting> way, WheelPath wheels, int hand, long delay) {
    WheelPath.Point origin = wheels.at(way.get(0).nanos() - delay);
    double worst = 0;
    double turn = 0;
    for (int at = 1; at < way.size(); at++) {
      WheelPath.Point due = wheels.at(way.get(at).nanos() - delay);
      turn += Sighting.wrap(way.get(at).heading() - way.get(at - 1).heading());
      double turnError = Double.isNaN(turn) ? 0 : turn - hand * (due.turn() - origin.turn());
      double wayError =
          way.get(at).metresTo(way.get(0)) - Math.hypot(due.x() - origin.x(), due.y() - origin.y());
      worst = Math.max(worst, Math.hypot(wayError, METRES_PER_RADIAN * turnError));
    }
    return worst;
  }

  private Finding mirrored(FollowedRobot robot) {
    return new Finding(
        Kind.MIRRORED,
        List.of(robot.index),
        "the tracker shows robot %s turning the other way than its wheels turn it"
            .formatted(robots.get(robot.index).id()),
        "change one sign in --fix-axes, as in x,-y for a camera's image. If the axes are right, send"
            + " headings anticlockwise, or exchange the robot's left and right wheel");
  }
}
