package org.sbdc.core.driving;

import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.Hazards;
import org.sbdc.core.body.Readings;

/** The two wheels as one: travel and turn in, a speed and a rate of turn out. */
final class Drive {
  private static final double MOST_CREEP_METRES = 0.005;

  private final Motors motors;
  private final Wheel left;
  private final Wheel right;
  private boolean hasRead;
  private long readNanos;

  /** How far the robot is behind where its commands should have taken it. */
  private double creep;

  Drive(Motors motors) {
    this.motors = motors;
    left = new Wheel(motors);
    right = new Wheel(motors);
  }

  /** Takes in the encoders and the battery, and returns the nanoseconds since the last call. */
  long read(Readings readings, long nowNanos, Hazards hazards) {
    long stepNanos = hasRead ? Math.max(0, nowNanos - readNanos) : 0;
    double seconds = (double) stepNanos * 1e-9;
    hasRead = true;
    readNanos = nowNanos;
    boolean working = left.read(readings.leftCounts, readings.countsValid, seconds);
    working &= right.read(readings.rightCounts, readings.countsValid, seconds);
    creep += (left.expected + right.expected) / 2 - travel();
    creep = Plane.clamp(creep, -MOST_CREEP_METRES, MOST_CREEP_METRES);

    boolean hasBattery = motors.batteryLowVolts > 0;
    hazards.wheelStalled = left.stalled() || right.stalled();
    hazards.sensorFailed = !working || (hasBattery && !readings.batteryValid);
    hazards.batteryLow =
        hasBattery && readings.batteryValid && !(readings.batteryVolts > motors.batteryLowVolts);
    return stepNanos;
  }

  /** How far the robot drove in the last step. */
  double travel() {
    return (left.travel + right.travel) / 2;
  }

  /** How far it turned in the last step. */
  double turn() {
    return (right.travel - left.travel) / motors.axle;
  }

  double speed() {
    return (left.speed + right.speed) / 2;
  }

  double turnRate() {
    return (right.speed - left.speed) / motors.axle;
  }

  void command(double speed, double turnRate, Actuation into) {
    double difference = turnRate * motors.axle / 2;
    // Unequal motors would walk a robot that turns on the spot, perhaps backwards and blind.
    if (Math.abs(difference) > speed) {
      double amends = creep / (2 * (motors.lag + motors.period));
      creep -= amends * motors.period;
      speed += amends;
    } else {
      creep = 0;
    }
    into.leftEffort = left.drive(speed - difference);
    into.rightEffort = right.drive(speed + difference);
  }

  /** Notes efforts that a task has set, so that the encoders can be held against them. */
  void expect(Actuation efforts) {
    left.expect(efforts.leftEffort);
    right.expect(efforts.rightEffort);
  }

  void release() {
    left.release();
    right.release();
  }
}
