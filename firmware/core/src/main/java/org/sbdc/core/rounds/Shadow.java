package org.sbdc.core.rounds;

import org.sbdc.core.Internal;
import org.sbdc.core.decoding.Numbers;

/** A copy of one robot's task and guard, with which the station takes its steps again. */
@Internal
public final class Shadow {
  public final TaskHandle task;
  public final Inputs in;
  public final Outputs out;

  private final TaskInputs inputs;
  private final EdgeGains gains;
  private final Weights announced;

  public Shadow(Task law, Guard guard) {
    task = new TaskHandle(law);
    in = new Inputs(law);
    out = new Outputs(law);
    inputs = new TaskInputs(law);
    gains = new EdgeGains(law.degree(), guard);
    announced = new Weights(law.degree(), law.sharedGains());
    announced.epsilon = 1;
  }

  /**
   * Calls the task as {@link Agent#step} does, on the inputs in {@link #in}.
   *
   * @param closing the round that the step leaves, or {@link Slot#NOTHING}
   * @param told the gains that the robot announced for that round
   * @param reported gives ε and the shared gains
   * @param answer gets the answer for a task that {@linkplain Task#isReady is not ready}
   */
  public void step(
      long closing, double[] told, Coupling reported, double[] agreedGain, Runnable answer) {
    out.alerts.clear();
    inputs.takeIn(in);
    task.sense(inputs.shown, out);
    inputs.shown.situation.set(in.situation);
    out.used.round = Slot.NOTHING;
    if (closing != Slot.NOTHING) {
      Numbers.copy(told, announced.edges);
      Numbers.copy(reported.shared, announced.shared);
      gains.close(closing, announced, in, out, out.used);
      inputs.leaveOutAbsurd(out.used);
    }
    out.used.epsilon = reported.epsilon;
    while (in.round >= 0 && !task.isReady(out.used, inputs.shown)) {
      answer.run();
    }
    if (closing != Slot.NOTHING) {
      task.advance(out.used, inputs.shown, out);
    }
    task.publish(agreedGain, inputs.shown, out);
  }
}
