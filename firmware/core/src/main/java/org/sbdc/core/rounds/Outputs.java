package org.sbdc.core.rounds;

import org.sbdc.core.Internal;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.Hazards;

/** Everything that one step decides. */
public final class Outputs {
  /** The round now open. */
  public long round = Slot.WARM_UP;

  /** The number of the codeword in effect; 0 before the first. */
  public long codeword;

  /** The state that is reported for this round. */
  public final double[] state;

  /** How many numbers at the end of the state are {@linkplain Task#details details}. */
  @Internal public final int details;

  /** The body's own estimate of its heading; NaN for a robot that has none. */
  @Internal public double headingRadians = Double.NaN;

  /** What to tell each neighbour. */
  public final Slot[] slots;

  /** In waiting rounds, each of those slots with the one before it. */
  @Internal public final SlotPair[] pairs;

  /** In waiting rounds, whether the robot lacked an edge's slot at this tick, and waited for it. */
  @Internal public final boolean[] waitingFor;

  /** In waiting rounds, whether the robot has taken every step so far, each with every term. */
  @Internal public boolean exact = true;

  /** What the step into this round used. */
  public final Coupling used;

  /** Frames that were missing at this step's deadline. */
  public int lost;

  public final Alerts alerts;
  public final Hazards hazards = new Hazards();

  /** The supervisor's latest decision, for a task to read. Writing it turns no wheel. */
  public boolean mayDrive;

  public final Actuation actuation = new Actuation();

  public Outputs(Task task) {
    details = task.details();
    state = new double[task.dimensions() + details];
    slots = Slot.array(task.degree(), task.width());
    pairs = SlotPair.around(slots);
    waitingFor = new boolean[task.degree()];
    used = new Coupling(task.degree(), task.sharedGains());
    alerts = new Alerts(task.degree());
  }
}
