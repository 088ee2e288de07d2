package org.sbdc.bench.body;

import java.util.function.IntToDoubleFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.sbdc.bench.pins.MockBoard;
import org.sbdc.bench.pins.VirtualTimers;
import org.sbdc.board.drivers.Hardware;
import org.sbdc.board.drivers.HardwareException;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.core.body.Readings;
import org.sbdc.mqtt.wiring.Wiring;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;

/** One mock board: the drivers on one side of its pins, and a body or a signal on the other. */
final class WiredRobot implements AutoCloseable {
  private final Robot robot;
  private final Wiring wiring;
  private final MockBoard board;
  private final VirtualTimers timers;
  private @Nullable SimulatedChassis body;
  private @Nullable Sensor signalWithNoPin;
  private @Nullable Hardware drivers;

  private WiredRobot(
      Scenario scenario, int index, boolean moves, IntToDoubleFunction ranges, LongSupplier clock) {
    robot = scenario.robots().get(index);
    wiring = Wiring.of(robot.hardware(), moves);
    board = new MockBoard(wiring, ranges, clock);
    timers = new VirtualTimers(clock);
  }

  static WiredRobot moving(
      Scenario scenario, int index, SimulatedChassis body, LongSupplier clock) {
    return new WiredRobot(scenario, index, true, body::rangeMetres, clock);
  }

  /** Connects the board's motors and encoders, if it has any, to a body. */
  void mountOn(SimulatedChassis chassis) {
    if (wiring.hasMotors()) {
      body = chassis;
      catchUp();
    }
  }

  /** The signal reaches the robot as a distance if its chassis says so, and directly if not. */
  static WiredRobot still(Scenario scenario, int index, Sensor signal, LongSupplier clock) {
    Readings sensed = new Readings(scenario.dimensions());
    IntToDoubleFunction ranges =
        sensor -> {
          signal.read(sensed);
          return sensor < sensed.signal.length ? sensed.signal[sensor] : Double.POSITIVE_INFINITY;
        };
    WiredRobot wired = new WiredRobot(scenario, index, false, ranges, clock);
    wired.signalWithNoPin = wired.wiring.rangeIsSignal() ? null : signal;
    return wired;
  }

  Sensor sensor() {
    Hardware booted = boot();
    Sensor direct = signalWithNoPin;
    return direct == null
        ? booted
        : readings -> {
          booted.read(readings);
          direct.read(readings);
        };
  }

  Actuator actuator() {
    Hardware booted = boot();
    return actuation -> {
      booted.apply(actuation);
      driveBody();
    };
  }

  private Hardware boot() {
    try {
      if (drivers == null) {
        drivers = Hardware.open(wiring, robot.startArray(), board, timers);
      }
      return drivers;
    } catch (HardwareException missing) {
      throw new RunException("robot " + robot.id() + ": " + missing.getMessage(), missing);
    }
  }

  /** Shows the body's state on the pins, and lets the drivers' background jobs run. */
  void catchUp() {
    if (body != null) {
      board.turnTo(0, body.leftCounts());
      board.turnTo(1, body.rightCounts());
      board.setButton(body.buttonPressed());
      board.setBatteryVolts(body.batteryVolts());
    }
    timers.runDueJobs();
    driveBody();
  }

  private void driveBody() {
    if (body != null) {
      body.drive(board.effort(0), board.effort(1));
    }
  }

  double[] motorEfforts() {
    return new double[] {board.effort(0), board.effort(1)};
  }

  void unplugRangeSensors() {
    board.unplugRangeSensors();
  }

  void powerOff() {
    if (drivers != null) {
      drivers.close();
      drivers = null;
    }
    driveBody();
  }

  @Override
  public void close() {
    powerOff();
    board.close();
  }
}
