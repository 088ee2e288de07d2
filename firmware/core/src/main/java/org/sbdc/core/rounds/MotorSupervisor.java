package org.sbdc.core.rounds;

import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.DriveState;
import org.sbdc.core.body.Hazards;
import org.sbdc.core.body.Lasting;
import org.sbdc.core.body.Readings;

/** Holds a robot to the {@link StopRules}, and has the last word on its motors. */
final class MotorSupervisor {
  private final StopRules rules = new StopRules();
  private final Lasting sensorFailing = new Lasting(100_000_000);

  /** A battery sags for a moment as the motors start. */
  private final Lasting batterySagging = new Lasting(500_000_000);

  /** Takes the alerts of a robot that has no motors to cut. */
  private final Alerts unheard = new Alerts(0);

  private boolean hasMotors;
  private boolean sensorsProven;

  /** The way home ends a run for good, even one that has not begun. */
  private boolean sentHome;

  MotorSupervisor(boolean hasMotors) {
    this.hasMotors = hasMotors;
  }

  boolean hasMotors() {
    return hasMotors;
  }

  boolean mayDrive() {
    return rules.driving();
  }

  /** Decides whether the motors may run in this tick. A task can add hazards, and hide none. */
  void judge(Inputs in, Hazards body, Outputs out) {
    Readings readings = in.readings;
    Hazards task = out.hazards;
    boolean working = readings.buttonValid && !body.sensorFailed && !task.sensorFailed;
    sensorsProven |= working;
    boolean failing = sensorFailing.update(!working, in.nowNanos) || !sensorsProven;

    sentHome |= in.home.ordered;

    rules.callFor(DriveState.SIGNED_STOP, in.stopped);
    rules.callFor(DriveState.FINISHED, (in.finished || sentHome) && !in.home.ordered);
    rules.callFor(DriveState.STOP_BUTTON, readings.buttonValid && readings.buttonPressed);
    rules.callFor(DriveState.NEEDS_POSE, body.poseUnknown || task.poseUnknown);
    rules.callFor(DriveState.SENSOR_FAULT, failing || body.wheelStalled || task.wheelStalled);
    rules.callFor(
        DriveState.BATTERY_LOW,
        batterySagging.update(body.batteryLow || task.batteryLow, in.nowNanos));
    rules.callFor(DriveState.STATION_LOST, in.leaseAgeNanos > StopRules.LEASE_NANOS);
    rules.callFor(DriveState.POSE_LOST, body.poseStale || task.poseStale);
    rules.callFor(DriveState.OUTSIDE_FENCE, body.atFence || task.atFence);
    rules.update(in.nowNanos, in.start, hasMotors ? out.alerts : unheard);
    out.mayDrive = rules.driving();
  }

  /** Cuts the motors unless the robot is driving. Nothing that a task writes gets past it. */
  void gate(Actuation actuation, boolean taskFailed) {
    hasMotors |= actuation.motorsEnabled || actuation.leftEffort != 0 || actuation.rightEffort != 0;
    if (taskFailed) {
      StopRules.impose(DriveState.TASK_FAILED, actuation);
    } else if (hasMotors) {
      rules.gate(actuation);
    } else {
      StopRules.impose(DriveState.NO_MOTION, actuation);
    }
  }
}
