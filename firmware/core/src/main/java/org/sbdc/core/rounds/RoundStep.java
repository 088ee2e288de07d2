package org.sbdc.core.rounds;

import org.sbdc.core.decoding.Numbers;

/**
 * A task's one way through a round: it senses, steps out of the open round, and publishes the next.
 * A robot's {@link Agent} and the audit's {@link Shadow} both go this way, so they cannot differ.
 */
final class RoundStep {
  /** The smaller of the gains that each edge's ends have announced for the open round, or 0. */
  final double[] agreed;

  /** The open round. */
  long round = Slot.WARM_UP;

  private final ContainedTask task;
  private final RoundGains gains;
  private final Coupling closing;
  private final HeldRound heldRound;
  private boolean held;
  private boolean awake;

  RoundStep(Task law, ContainedTask task, RoundGains gains) {
    this.task = task;
    this.gains = gains;
    agreed = new double[law.degree()];
    closing = new Coupling(law.degree(), law.sharedGains());
    heldRound = new HeldRound(law);
  }

  boolean isHeld() {
    return held;
  }

  /** Whether the task has published in the last {@link #take} or {@link #resume}. */
  boolean isAwake() {
    return awake;
  }

  /** Begins a tick. The body describes the situation between this and {@link #take}. */
  void sense(Inputs in, Outputs out, boolean wakes) {
    awake = wakes;
    task.takeIn(in);
    if (awake) {
      task.sense(out);
    }
  }

  /** Closes the open round and opens {@code in.round}, unless the robot {@code waits}. */
  void take(RoundRule rule, boolean waits, Inputs in, Outputs out) {
    task.situate(in);
    if (!waits) {
      closing.round = Slot.NOTHING;
      closing.epsilon = gains.epsilonOf(in.round);
      if (round >= 0 && in.round > round && !in.stopped) {
        gains.close(round, rule, in, out, closing);
      }
      turnRound(in, out);
    }
    if (waits || held) {
      // While a round stays open, its shares have been given already.
      Numbers.fill(agreed, 0);
    }
    publish(out);
  }

  /** Tries again to close a held round, with the inputs that it was held with. */
  void resume(Inputs in, Outputs out) {
    heldRound.restore(in);
    task.takeInHeld(in);
    awake = true;
    turnRound(in, out);
    publish(out);
  }

  /** Takes the step and opens the next round, or holds the open one until the task is ready. */
  private void turnRound(Inputs in, Outputs out) {
    boolean wasHeld = held;
    held = in.round > round && !task.isReady(closing);
    if (held) {
      heldRound.keep(in);
      awake = false;
      return;
    }
    out.used.round = Slot.NOTHING;
    // The audit repeats a held call also where it takes no step, and needs its ε.
    if (closing.round != Slot.NOTHING || wasHeld) {
      out.used.set(closing);
    }
    if (closing.round != Slot.NOTHING) {
      task.advance(out);
    }
    round = in.round;
    out.round = round;
    gains.open(in, out, agreed);
    task.aim(gains.setpoint());
  }

  private void publish(Outputs out) {
    if (awake) {
      task.publish(agreed, out);
    }
  }
}
