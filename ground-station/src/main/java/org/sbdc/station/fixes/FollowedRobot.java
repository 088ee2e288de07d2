package org.sbdc.station.fixes;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.body.DriveState;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.chassis.Chassis;
import org.sbdc.station.fixes.Finding.Kind;
import org.sbdc.station.scenario.BodyMount;
import org.sbdc.station.scenario.Robot;

/** One robot as the tracker shows it, beside what it says of itself. */
final class FollowedRobot {
  private static final long FRESH_NANOS = 2_000_000_000L;
  private static final long COASTING_NANOS = 500_000_000;

  /** A tracker and a robot that both are right differ by no more than this, and their delays. */
  private static final double AGREEING_METRES = 0.1;

  private static final double LONGEST_DELAY_SECONDS = 0.3;

  /**
   * A body that has followed its wheels for this far is that robot's, and is the right way round.
   */
  private static final double PROVING_METRES = 1.5;

  private static final double RIGHT_ANGLE_SLACK_DEGREES = 15;

  final int index;
  final Robot robot;
  final Chassis chassis;
  final WheelPath wheels;
  final BodyTrack body;
  private MountFit mount = new MountFit();
  private boolean correctsPivot;
  private @Nullable Telemetry report;
  private long reportNanos;
  private double workAtFirst;

  FollowedRobot(int index, Robot robot) {
    this.index = index;
    this.robot = robot;
    chassis = Chassis.of(robot);
    wheels = new WheelPath(chassis);
    body = new BodyTrack(chassis);
  }

  void hear(Telemetry telemetry, long nanos) {
    report = telemetry;
    reportNanos = nanos;
    wheels.add(telemetry.actuation(), nanos);
  }

  /** Returns whether the body has jumped. */
  boolean see(Sighting at) {
    boolean standing = isStanding(at.nanos());
    boolean jumped = body.add(at, standing);
    if (jumped && !mayDrive()) {
      // It was carried, or the user has made its body anew.
      mount = new MountFit();
      correctsPivot = false;
      workAtFirst = wheels.at(at.nanos()).work();
    } else if (jumped) {
      mount.interrupt();
    }
    mount.add(at, wheels, body.noiseMetres());
    correctsPivot |= mount.showsPivot();
    return jumped;
  }

  Optional<Telemetry> report() {
    return Optional.ofNullable(report);
  }

  /** Where the robot believes that it is, if it has said so lately. */
  Optional<double[]> belief(long nanos) {
    return report()
        .filter(newest -> nanos - reportNanos < FRESH_NANOS)
        .filter(newest -> newest.actuation().state != DriveState.NEEDS_POSE)
        .map(Telemetry::state);
  }

  /** Where the tracker has lately shown the middle of its axle. */
  Optional<Sighting> seen(long nanos) {
    return body.newest().filter(at -> nanos - at.nanos() < FRESH_NANOS).map(this::corrected);
  }

  Sighting corrected(Sighting at) {
    return correctsPivot ? at.lessPivot(mount.pivotAheadMetres(), mount.pivotLeftMetres()) : at;
  }

  boolean disagrees(Sighting at) {
    return belief(at.nanos())
        .filter(believed -> at.metresTo(believed) > AGREEING_METRES + slackMetres(at.nanos()))
        .isPresent();
  }

  /** How far it may have driven between its newest report and the tracker's newest picture. */
  double slackMetres(long nanos) {
    return isStanding(nanos) ? 0 : chassis.topSpeedMetresPerSecond() * LONGEST_DELAY_SECONDS;
  }

  boolean isDriven() {
    return report()
        .filter(newest -> newest.actuation().leftEffort != 0 || newest.actuation().rightEffort != 0)
        .isPresent();
  }

  boolean mayDrive() {
    return report().filter(newest -> newest.actuation().state == DriveState.DRIVING).isPresent();
  }

  boolean isStanding(long nanos) {
    return !isDriven() && wheels.at(nanos).work() - wheels.at(nanos - COASTING_NANOS).work() < 1e-3;
  }

  boolean isUnproven(long nanos) {
    return wheels.at(nanos).work() - workAtFirst < PROVING_METRES;
  }

  /** A pivot off the axle, or a heading that is a little off. Neither stops the robot. */
  Optional<Finding> flaw() {
    if (mount.showsSkew()) {
      return Optional.of(wrongHeading(Kind.SKEW, mount.skewRadians()));
    }
    if (!correctsPivot || !mount.knowsPivot()) {
      return Optional.empty();
    }
    BodyMount known = robot.mount();
    double ahead = mount.pivotAheadMetres();
    double left = mount.pivotLeftMetres();
    return Optional.of(
        new Finding(
            Kind.PIVOT,
            List.of(index),
            Finding.text(
                "as robot %s turns, its body's pivot shows to be %.3f m off the middle of its axle."
                    + " The station allows for that from now on, but has not so far",
                robot.id(), Math.hypot(ahead, left)),
            advise(
                    new BodyMount(
                        known.headingDegrees(),
                        known.pivotAheadMetres() + ahead,
                        known.pivotLeftMetres() + left))
                + ", or move the pivot in the tracker"));
  }

  /** Whether its poses so far, or from now on, are off by a pivot that is not yet measured. */
  boolean hasUnknownPivot() {
    return correctsPivot && !mount.knowsPivot();
  }

  /** Takes the angle from the tracker's heading to the way that the robot really goes. */
  Finding wrongHeading(Kind kind, double driftRadians) {
    double error = -Math.toDegrees(driftRadians);
    double rightAngles = 90 * Math.rint(error / 90);
    boolean square = rightAngles != 0 && Math.abs(error - rightAngles) < RIGHT_ANGLE_SLACK_DEGREES;
    long degrees = Math.round(square ? rightAngles : error);
    BodyMount known = robot.mount();
    long key = 180L - Math.floorMod(180 - Math.round(known.headingDegrees()) - degrees, 360);
    return new Finding(
        kind,
        List.of(index),
        "the tracker's heading of robot %s is %s%d° off the way that it drives"
            .formatted(robot.id(), square ? "" : "about ", Math.abs(degrees)),
        advise(new BodyMount((double) key, known.pivotAheadMetres(), known.pivotLeftMetres()))
            + ", or create its body again with the robot facing the scenario's x");
  }

  /** The robot's whole key, so that it can replace the one in the scenario. */
  private String advise(BodyMount better) {
    StringJoiner keys = new StringJoiner(", ", "{", "}");
    robot.tracker().ifPresent(name -> keys.add("body: '" + name.replace("'", "''") + "'"));
    if (better.headingDegrees() != 0) {
      keys.add(Finding.text("heading_deg: %.0f", better.headingDegrees()));
    }
    if (better.pivotAheadMetres() != 0 || better.pivotLeftMetres() != 0) {
      keys.add(
          Finding.text(
              "pivot_m: [%.3f, %.3f]", better.pivotAheadMetres(), better.pivotLeftMetres()));
    }
    return "give robot %s the key `tracker: %s` and provision again".formatted(robot.id(), keys);
  }
}
