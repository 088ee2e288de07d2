package org.sbdc.core.rounds;

import org.sbdc.core.Internal;

/** A copy of one robot's task and guard, with which the station takes its steps again. */
@Internal
public final class Shadow {
  public final TaskHandle task;
  public final Inputs in;
  public final Outputs out;
  public final ReportedGains gains;

  private final ContainedTask contained;
  private final RoundStep step;
  private final RoundRule rule;

  public Shadow(Task law, Guard guard) {
    task = new TaskHandle(law);
    in = new Inputs(law);
    out = new Outputs(law);
    gains = new ReportedGains(law, guard);
    contained = new ContainedTask(law);
    step = new RoundStep(law, contained, gains);
    rule = new Deadlines(law.degree());
  }

  /** Takes up the robot's steps from the memory in {@link TaskHandle#numbers}. */
  public void load() {
    task.load();
    contained.startAfresh();
  }

  /**
   * Repeats a call with {@link #in} and {@link #gains}, and returns false if the task threw.
   *
   * @param openRound the round that the robot was in before the call
   * @param answer gets the answer for a task that {@linkplain Task#isReady is not ready}
   */
  public boolean step(long openRound, Runnable answer) {
    out.alerts.clear();
    step.round = openRound;
    step.sense(in, out, true);
    step.take(rule, false, in, out);
    while (step.isHeld()) {
      answer.run();
      step.resume(in, out);
    }
    return contained.failure() == null || contained.failure() instanceof NanException;
  }
}
