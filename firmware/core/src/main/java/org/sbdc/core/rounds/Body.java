package org.sbdc.core.rounds;

import org.sbdc.core.Internal;
import org.sbdc.core.body.Hazards;
import org.sbdc.core.body.Wish;

/**
 * What stands between a task and the wheels. The agent calls it at every tick, with inputs that the
 * task cannot touch. This class itself is the body of a robot of whose wheels nothing is known.
 */
@Internal
public class Body {
  /** What the last call of {@link #sense} found to be wrong. */
  protected final Hazards hazards = new Hazards();

  /** Whether it turns the task's wish into efforts. Otherwise the task sets them itself. */
  protected boolean steers() {
    return false;
  }

  /** Takes in the sensors, the fix and the neighbours' positions, before any task is called. */
  protected void sense(Inputs in, Alerts alerts) {}

  /** Takes the supervisor's decision for this tick, and fills in {@link Inputs#situation}. */
  protected void describe(Inputs in, boolean mayDrive) {}

  /** Writes the efforts, and its own numbers in the state and the slots, after the task's turn. */
  protected void act(Wish wish, Outputs out) {}
}
