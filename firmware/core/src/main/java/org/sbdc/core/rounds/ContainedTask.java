package org.sbdc.core.rounds;

import org.jspecify.annotations.Nullable;
import org.sbdc.core.body.AlertKind;
import org.sbdc.core.body.Wish;

/**
 * Calls a task until it throws or returns NaN, and never after. The task gets inputs of its own, so
 * that it can change none that the supervisor or the body reads.
 */
final class ContainedTask {
  private final Task task;
  private final TaskInputs inputs;
  private double[] aimedAt = Piece.NO_SETPOINT;
  private @Nullable Throwable failure;
  private boolean alerted;

  ContainedTask(Task task) {
    this.task = task;
    inputs = new TaskInputs(task);
  }

  @Nullable Throwable failure() {
    return failure;
  }

  /** Forgets the failure and the setpoint, after the task's memory has been replaced. */
  void startAfresh() {
    failure = null;
    aimedAt = Piece.NO_SETPOINT;
  }

  boolean isSafe(Weights weights) {
    try {
      return task.isSafe(weights);
    } catch (Throwable thrown) {
      failure = failure == null ? thrown : failure;
      return false;
    }
  }

  /** Call it at every tick, before the task's other calls. */
  void takeIn(Inputs in) {
    inputs.takeIn(in);
  }

  void sense(Outputs out) {
    try {
      if (failure == null) {
        task.sense(inputs.shown, out);
      }
    } catch (Throwable thrown) {
      failure = thrown;
    }
  }

  void aim(double[] setpoint) {
    try {
      if (failure == null && setpoint.length > 0 && isNew(setpoint)) {
        aimedAt = setpoint;
        task.aim(setpoint);
      }
    } catch (Throwable thrown) {
      failure = thrown;
    }
  }

  private boolean isNew(double[] setpoint) {
    boolean differs = setpoint.length != aimedAt.length;
    for (int at = 0; !differs && at < setpoint.length; at++) {
      differs = setpoint[at] != aimedAt[at];
    }
    return differs;
  }

  /** Shows the task what the body has just said. */
  void situate(Inputs in) {
    inputs.shown.situation.set(in.situation);
  }

  /** Shows the task the inputs of a held round again. */
  void takeInHeld(Inputs in) {
    inputs.takeInRound(in);
    situate(in);
  }

  /** A task that has failed holds up no round. */
  boolean isReady(Coupling closing) {
    try {
      if (failure == null) {
        inputs.leaveOutAbsurd(closing);
        return task.isReady(closing, inputs.shown);
      }
    } catch (Throwable thrown) {
      failure = thrown;
    }
    return true;
  }

  void advance(Outputs out) {
    try {
      if (failure == null) {
        task.advance(out.used, inputs.shown, out);
      }
    } catch (Throwable thrown) {
      failure = thrown;
    }
  }

  void publish(double[] agreedGain, Outputs out) {
    try {
      if (failure == null) {
        task.publish(agreedGain, inputs.shown, out);
        refuseNan(out.actuation.leftEffort, "an effort");
        refuseNan(out.actuation.rightEffort, "an effort");
        for (double value : out.state) {
          refuseNan(value, "its state");
        }
      }
    } catch (Throwable thrown) {
      failure = thrown;
    }
  }

  /** Asks for the task's wish. A robot that may not drive, or whose task has failed, has none. */
  void drive(boolean driving, Wish wish) {
    wish.velocity(0, 0);
    try {
      if (failure == null && driving) {
        task.drive(inputs.shown, wish);
        refuseNan(wish.x + wish.y, "its wish");
      }
    } catch (Throwable thrown) {
      failure = thrown;
      wish.velocity(0, 0);
    }
  }

  private static void refuseNan(double value, String what) {
    if (Double.isNaN(value)) {
      throw new NanException(what);
    }
  }

  /** After a failure, tells the neighbours nothing, so that the fault does not spread. */
  void withdrawIfFailed(Outputs out) {
    if (failure == null) {
      return;
    }
    for (Slot slot : out.slots) {
      slot.round = Slot.NOTHING;
    }
    if (!alerted) {
      out.alerts.raise(AlertKind.TASK_FAILED, Alerts.NO_EDGE);
      alerted = true;
    }
  }
}
