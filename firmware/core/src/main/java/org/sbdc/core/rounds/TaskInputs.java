package org.sbdc.core.rounds;

/** A task's own copy of the inputs, with every slot left out that could make its state NaN. */
final class TaskInputs {
  /** Far above any honest value, and far enough below the largest double for a step's sums. */
  private static final double ABSURD = 1e200;

  final Inputs shown;

  private final Slot nothing;
  private final int firstChecked;
  private final int positionAt;

  TaskInputs(Task task) {
    shown = new Inputs(task);
    shown.waiting.on = true;
    nothing = new Slot(task.width());
    firstChecked = task.valuesThatMayBeNan();
    positionAt = task.positionAt();
  }

  void takeIn(Inputs in) {
    takeInRound(in);
    shown.waiting.dueRound = in.waiting.dueRound;
    shown.nowNanos = in.nowNanos;
    shown.rejoined = in.rejoined;

    shown.finished = in.finished;
    shown.start = in.start;
    shown.leaseAgeNanos = in.leaseAgeNanos;

    shown.fix.set(in.fix);
    for (int edge = 0; edge < in.heard.length; edge++) {

      shown.gone[edge] = in.gone[edge];
      shown.waiting.ageNanos[edge] = in.ageNanos(edge);
      shown.waiting.fresh[edge] = in.isFresh(edge) && !isAbsurd(in.newest(edge));
      if (shown.waiting.fresh[edge]) {
        shown.newest(edge).set(in.newest(edge));
      }
    }
  }

  /** The part of {@link #takeIn} that a step is taken with. */
  void takeInRound(Inputs in) {
    shown.round = in.round;
    shown.stopped = in.stopped;
    shown.readings.set(in.readings);
    for (int edge = 0; edge < in.heard.length; edge++) {
      Slot heard = in.heard[edge];
      // The task may have these slots themselves: the body has read them, and no stop does.
      shown.heard[edge] = isAbsurd(heard) ? nothing : heard;
    }
  }

  /** Takes the terms of the slots that were left out from a step's gains. */
  void leaveOutAbsurd(Coupling coupling) {
    for (int edge = 0; edge < coupling.gain.length; edge++) {
      if (shown.heard[edge].round == Slot.NOTHING) {
        coupling.gain[edge] = 0;
        coupling.heardRound[edge] = Slot.NOTHING;
      }
    }
  }

  private boolean isAbsurd(Slot slot) {
    double size = 0;
    for (int at = firstChecked; at < slot.values.length; at++) {
      boolean ofTheBody = positionAt >= 0 && (at == positionAt || at == positionAt + 1);
      size += ofTheBody ? 0 : Math.abs(slot.values[at]);
    }
    return !(size < ABSURD);
  }
}
