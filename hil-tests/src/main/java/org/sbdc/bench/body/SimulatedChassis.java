package org.sbdc.bench.body;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.sbdc.station.chassis.Chassis;
import org.sbdc.station.scenario.Robot;

/**
 * The physical robot: efforts in; encoder counts, ranges, button and battery out. Its true pose is
 * for the bench alone. Bodies do not collide: they pass through each other. For one thread.
 */
final class SimulatedChassis {
  private static final double LONGEST_STEP_SECONDS = 0.02;
  static final double FARTHEST_RANGE_METRES = 1.2;

  private final Chassis chassis;
  private final Floor floor;
  private final SplittableRandom noise;
  final SimulatedWheel left;
  final SimulatedWheel right;
  private final double beamCos;
  private final double beamSin;
  private final double[] beamX;
  private final double[] beamY;
  private final double[] ranges;
  private boolean rangesCurrent;
  private double x;
  private double y;
  private double heading;
  private boolean buttonPressed;
  private double batteryVolts;

  /** Puts a robot at its start. */
  SimulatedChassis(Robot robot, Floor floor, SplittableRandom random) {
    this.floor = floor;
    chassis = Chassis.of(robot);
    left = new SimulatedWheel(chassis, random.split());
    right = new SimulatedWheel(chassis, random.split());
    noise = random.split();
    ranges = new double[chassis.rangeCount()];
    beamCos = StrictMath.cos(chassis.fan().beamRadians() / 2);
    beamSin = StrictMath.sin(chassis.fan().beamRadians() / 2);
    beamX = new double[ranges.length];
    beamY = new double[ranges.length];
    for (int sensor = 0; sensor < ranges.length; sensor++) {
      beamX[sensor] = StrictMath.cos(chassis.rangeBearingRadians(sensor));
      beamY[sensor] = StrictMath.sin(chassis.rangeBearingRadians(sensor));
    }
    batteryVolts = chassis.batteryLowVolts() > 0 ? 1.2 * chassis.batteryLowVolts() : 7.4;
    place(robot.start().get(0), robot.start().get(1), Math.toRadians(robot.headingDegrees()));
  }

  Chassis chassis() {
    return chassis;
  }

  /** Sets the motors' efforts, from −1 to 1, forward positive. They hold until the next call. */
  void drive(double leftEffort, double rightEffort) {
    left.drive(leftEffort);
    right.drive(rightEffort);
  }

  long leftCounts() {
    return left.counts();
  }

  long rightCounts() {
    return right.counts();
  }

  /** A noisy range from one sensor, leftmost first; infinite if it sees nothing. */
  double rangeMetres(int sensor) {
    if (!rangesCurrent) {
      measureRanges();
    }
    return ranges[sensor];
  }

  boolean buttonPressed() {
    return buttonPressed;
  }

  void setButtonPressed(boolean pressed) {
    buttonPressed = pressed;
  }

  boolean hasBatteryGauge() {
    return chassis.batteryLowVolts() > 0;
  }

  double batteryVolts() {
    return batteryVolts;
  }

  void setBatteryVolts(double volts) {
    batteryVolts = volts;
  }

  /** Carries the robot somewhere, without its wheels turning. */
  void place(double xMetres, double yMetres, double headingRadians) {
    x = xMetres;
    y = yMetres;
    heading = headingRadians;
    floor.moved();
  }

  double xMetres() {
    return x;
  }

  double yMetres() {
    return y;
  }

  double headingRadians() {
    return heading;
  }

  void advance(double seconds) {
    rangesCurrent = false;
    int steps = (int) Math.ceil(seconds / LONGEST_STEP_SECONDS - 1e-6);
    for (int step = 0; step < steps; step++) {
      double leftWay = left.advance(seconds / steps);
      double rightWay = right.advance(seconds / steps);
      if (leftWay != 0 || rightWay != 0) {
        double turn = (rightWay - leftWay) / chassis.axleMetres();
        x += (leftWay + rightWay) / 2 * StrictMath.cos(heading + turn / 2);
        y += (leftWay + rightWay) / 2 * StrictMath.sin(heading + turn / 2);
        heading = Math.IEEEremainder(heading + turn, 2 * Math.PI);
      }
    }
  }

  private void measureRanges() {
    rangesCurrent = true;
    Arrays.fill(ranges, Double.POSITIVE_INFINITY);
    double cos = StrictMath.cos(heading);
    double sin = StrictMath.sin(heading);
    floor.forEachNear(this, other -> see(other, cos, sin));
    for (int sensor = 0; sensor < ranges.length; sensor++) {
      double range = ranges[sensor];
      ranges[sensor] =
          range > Math.min(FARTHEST_RANGE_METRES, chassis.fan().reachMetres())
              ? Double.POSITIVE_INFINITY
              : Math.max(0, range + (0.001 + 0.01 * range) * noise.nextGaussian());
    }
  }

  /** Shortens the range of each beam that meets another body. The angle is the heading. */
  private void see(SimulatedChassis other, double cos, double sin) {
    double ahead = (other.x - x) * cos + (other.y - y) * sin;
    double aside = (other.y - y) * cos - (other.x - x) * sin;
    double radius = other.chassis.radiusMetres();
    double reach = FARTHEST_RANGE_METRES + chassis.radiusMetres() + radius;
    if (other != this && ahead * ahead + aside * aside < reach * reach) {
      for (int sensor = 0; sensor < ranges.length; sensor++) {
        double along = ahead * beamX[sensor] + aside * beamY[sensor] - chassis.radiusMetres();
        if (along > -radius && along - radius < ranges[sensor]) {
          double across = Math.abs(aside * beamX[sensor] - ahead * beamY[sensor]);
          ranges[sensor] = Math.min(ranges[sensor], rangeToDisc(along, across, radius));
        }
      }
    }
  }

  /** From a sensor to the nearest point of a disc that lies within its beam. */
  private double rangeToDisc(double along, double across, double radius) {
    double outsideBeam = across * beamCos - along * beamSin;
    if (outsideBeam >= radius) {
      return Double.POSITIVE_INFINITY;
    }
    double distance = Math.sqrt(along * along + across * across);
    if (outsideBeam <= 0 || distance <= radius) {
      return Math.max(0, distance - radius);
    }
    double alongEdge = along * beamCos + across * beamSin;
    return alongEdge > 0
        ? alongEdge - Math.sqrt(radius * radius - outsideBeam * outsideBeam)
        : Double.POSITIVE_INFINITY;
  }
}
