package org.sbdc.board.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.Readings;
import org.sbdc.mqtt.wiring.Wiring;

/** Tries a robot's sensors and wheels, through the ports that the loop uses. */
final class BodyCheck {
  private static final long ROUND_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final int ROUNDS = 30;
  private static final double EFFORT = 0.5;
  private static final int LEAST_COUNTS = 4;

  private final Sensor sensor;
  private final Actuator actuator;
  private final Readings readings;
  private final LongConsumer sleepNanos;

  BodyCheck(Sensor sensor, Actuator actuator, int dimensions, LongConsumer sleepNanos) {
    this.sensor = sensor;
    this.actuator = actuator;
    this.readings = new Readings(dimensions);
    this.sleepNanos = sleepNanos;
  }

  /** Moves nothing. */
  List<CheckFinding> sensors(Wiring wiring) {
    hold(0, 0);
    List<CheckFinding> findings = new ArrayList<>();
    for (int index = 0; index < wiring.rangeCount(); index++) {
      findings.add(range(index));
    }
    if (wiring.buttonPin().isPresent()) {
      findings.add(
          readings.buttonValid && !readings.buttonPressed
              ? CheckFinding.ok("button", "released")
              : CheckFinding.fail(
                  "button",
                  "reads as pressed. Fix: release it, or change chassis button.normally_closed."));
    }
    if (wiring.batteryDivider().isPresent()) {
      findings.add(CheckFinding.ok("battery", "%.2f V".formatted(readings.batteryVolts)));
    }
    return findings;
  }

  private CheckFinding range(int index) {
    String part = "range " + index;
    double metres = readings.rangeMetres[index];
    if (!readings.rangeValid[index]) {
      return CheckFinding.fail(part, "gives no reading. Fix: check its power, or replace it.");
    }
    return CheckFinding.ok(
        part, Double.isFinite(metres) ? "%.3f m".formatted(metres) : "sees nothing");
  }

  /** Turns the left wheel forward, and then the right. */
  List<CheckFinding> wheels() {
    return List.of(wheel("left", true), wheel("right", false));
  }

  private CheckFinding wheel(String side, boolean left) {
    hold(0, 0);
    long leftBefore = readings.leftCounts;
    long rightBefore = readings.rightCounts;
    hold(left ? EFFORT : 0, left ? 0 : EFFORT);
    hold(0, 0);
    long leftTurn = readings.leftCounts - leftBefore;
    long rightTurn = readings.rightCounts - rightBefore;
    return judge(side, left ? leftTurn : rightTurn, left ? rightTurn : leftTurn);
  }

  /** An encoder cannot tell which way its wheel really went, so the user has to look. */
  private static CheckFinding judge(String side, long own, long other) {
    String part = side + " wheel";
    String motor = side + ".reverse_motor";
    String encoder = side + ".reverse_encoder";
    if (Math.abs(other) >= LEAST_COUNTS && Math.abs(other) > Math.abs(own)) {
      return CheckFinding.fail(
          part, "the other encoder counted. Fix: swap the two encoders, or the two motors.");
    }
    if (Math.abs(own) < LEAST_COUNTS) {
      return CheckFinding.fail(
          part,
          "nothing was counted. Fix: if it turned, check both encoder wires; if not, the motor's"
              + " supply and pins.");
    }
    if (own < 0) {
      return CheckFinding.fail(
          part,
          "it counted backward. Fix: if it turned forward, change %s; if backward, %s."
              .formatted(encoder, motor));
    }
    return CheckFinding.ok(
        part,
        "%d counts. If it turned backward, change both %s and %s.".formatted(own, motor, encoder));
  }

  private void hold(double left, double right) {
    Actuation command = new Actuation();
    command.leftEffort = left;
    command.rightEffort = right;
    command.motorsEnabled = left != 0 || right != 0;
    for (int round = 0; round < ROUNDS; round++) {
      actuator.apply(command);
      sleepNanos.accept(ROUND_NANOS);
      sensor.read(readings);
    }
  }
}
