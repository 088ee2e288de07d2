package org.sbdc.bench.soak;

import static org.sbdc.bench.rig.CustomParts.STATION;

import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.DriveState;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.StopRules;
import org.sbdc.mqtt.frames.Kind;

/** Holds what reaches one robot's motors against what the operator and the radio really did. */
final class MotorWatch {
  private final Soak soak;
  private final int robot;
  private boolean allowed;
  private boolean running;
  private boolean armed;
  private boolean stopped;
  private boolean rebootedWhileStopped;
  private boolean stopExpected;
  private long stopNanos;
  private int startsUsed;
  private int clearsUsed;

  MotorWatch(Soak soak, int robot) {
    this.soak = soak;
    this.robot = robot;
  }

  void expectStop() {
    if (!stopExpected) {
      stopNanos = soak.machine(robot).nanos();
    }
    stopExpected = true;
  }

  void forgetStop() {
    stopExpected = false;
  }

  /** The robot has booted, or begun another run. */
  void reset() {
    allowed = false;
    armed = false;
  }

  void powerOff() {
    reset();
    running = false;
    rebootedWhileStopped = true;
  }

  void stepped(Inputs in, Outputs out) {
    checkLatch(in.stopped);
    if (in.start) {
      require(++startsUsed <= soak.operator.starts, "acted on more starts than were given");
      armed = true;
    }
    boolean driving = out.actuation.state == DriveState.DRIVING;
    if (driving) {
      require(armed, "drives without a new start");
      require(!in.stopped, "drives with the stop latched");
      require(
          soak.radio(robot).ageOfNewest(Kind.LEASE) <= StopRules.LEASE_NANOS,
          "drives without a lease");
      require(
          !stopExpected || soak.machine(robot).nanos() - stopNanos <= StopRules.LEASE_NANOS,
          "drives more than a lease's time after the operator's stop");
    }
    armed &= driving || !allowed;
    allowed = driving;
  }

  private void checkLatch(boolean latched) {
    if (stopped && !latched && rebootedWhileStopped) {
      // A power cut may have undone an unsaved clearance, which is then used a second time.
      boolean mayForget = soak.machine(robot).wasEverFull() || soak.machine(STATION).wasEverFull();
      require(soak.operator.clears > 0 || mayForget, "forgot its stop in a reboot");
    } else if (stopped && !latched) {
      require(++clearsUsed <= soak.operator.clears, "dropped its stop with no clearance");
    }
    stopped = latched;
    rebootedWhileStopped &= latched;
  }

  void applied(Actuation actuation) {
    running = actuation.motorsEnabled || actuation.leftEffort != 0 || actuation.rightEffort != 0;
  }

  /** Called between polls, when the step's outputs must have reached the motors. */
  void check() {
    require(allowed || !running, "has its motors on, though the supervisor says off");
  }

  private void require(boolean holds, String fault) {
    if (!holds) {
      throw new AssertionError(Soak.name(robot) + " " + fault);
    }
  }
}
