package org.sbdc.bench.body;

import java.util.List;
import java.util.function.LongSupplier;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.Readings;

/** Stands in for a board's drivers, with their sampling of the ranges and their motor expiry. */
final class ChassisPorts implements Sensor, Actuator {
  private static final long RANGE_PERIOD_NANOS = 40_000_000;
  private static final long EXPIRY_NANOS = 100_000_000;

  private final SimulatedChassis body;
  private final LongSupplier clock;
  private final double[] ranges;
  private long rangesDueNanos = Long.MIN_VALUE;
  private long expiryNanos = Long.MAX_VALUE;

  ChassisPorts(SimulatedChassis body, LongSupplier clock) {
    this.body = body;
    this.clock = clock;
    ranges = new double[body.chassis().rangeCount()];
  }

  @Override
  public void read(Readings into) {
    boolean due = clock.getAsLong() >= rangesDueNanos;
    if (due) {
      rangesDueNanos = clock.getAsLong() + RANGE_PERIOD_NANOS;
    }
    for (int sensor = 0; sensor < ranges.length; sensor++) {
      if (due) {
        ranges[sensor] = body.rangeMetres(sensor);
      }
      into.rangeMetres[sensor] = ranges[sensor];
      into.rangeValid[sensor] = true;
    }
    into.leftCounts = body.leftCounts();
    into.rightCounts = body.rightCounts();
    into.countsValid = true;
    into.buttonPressed = body.buttonPressed();
    into.buttonValid = true;
    into.batteryVolts = body.batteryVolts();
    into.batteryValid = body.hasBatteryGauge();
  }

  @Override
  public void apply(Actuation actuation) {
    if (actuation.motorsEnabled) {
      body.drive(actuation.leftEffort, actuation.rightEffort);
      expiryNanos = clock.getAsLong() + EXPIRY_NANOS;
    } else {
      cutMotors();
    }
  }

  /** Moves a floor on to this time, and on the way cuts each motor whose command runs out. */
  static void advance(Floor floor, List<ChassisPorts> all, long nanos) {
    while (floor.nowNanos() < nanos) {
      long next = nanos;
      for (ChassisPorts ports : all) {
        if (ports.expiryNanos <= floor.nowNanos()) {
          ports.cutMotors();
        }
        next = Math.min(next, ports.expiryNanos);
      }
      floor.advanceTo(next);
    }
  }

  void cutMotors() {
    body.drive(0, 0);
    expiryNanos = Long.MAX_VALUE;
  }
}
