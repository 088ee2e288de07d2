package org.sbdc.core.rounds;

import org.sbdc.core.body.Readings;
import org.sbdc.core.body.Situation;

/**
 * The inputs with which a round was about to close, kept while the task's answer is not there. The
 * step is later taken, and reported to the audit, with these and not with those of later ticks.
 */
final class HeldRound {
  private final Slot[] heard;
  private final Readings readings;
  private final Situation situation;
  private boolean stopped;

  HeldRound(Task task) {
    heard = Slot.array(task.degree(), task.width());
    readings = new Readings(task.dimensions());
    situation = new Situation(task.degree());
  }

  void keep(Inputs in) {
    for (int edge = 0; edge < heard.length; edge++) {
      heard[edge].set(in.heard[edge]);
    }
    readings.set(in.readings);
    situation.set(in.situation);
    stopped = in.stopped;
  }

  void restore(Inputs in) {
    for (int edge = 0; edge < heard.length; edge++) {
      in.heard[edge].set(heard[edge]);
    }
    in.readings.set(readings);
    in.situation.set(situation);
    in.stopped = stopped;
  }
}
