package org.sbdc.core.rounds;

import org.sbdc.core.Internal;
import org.sbdc.core.body.Readings;
import org.sbdc.core.body.Situation;

/** Everything that one step may know. The same inputs give the same outputs, to the bit. */
public final class Inputs {
  /**
   * The round that this step opens: {@link Slot#WARM_UP} before the start, then one more each time.
   * It jumps after an overrun, and stays the same once the run is over.
   */
  public long round = Slot.WARM_UP;

  /** The robot's monotonic clock. */
  public long nowNanos;

  /** Whether the robot may have taken part in this run before it last booted. */
  public boolean rejoined;

  /** Whether the signed stop is latched. */
  public boolean stopped;

  /** Whether the run has reached its last round. */
  public boolean finished;

  /** True for one step after the operator's start. */
  public boolean start;

  /**
   * The age of the newest lease, counted from when this robot issued the counter that it echoes.
   */
  public long leaseAgeNanos = Long.MAX_VALUE;

  /** For each edge, the newest slot not yet used that is no later than the round now closing. */
  public final Slot[] heard;

  /** For each edge, whether the neighbour is revoked or left out, and so not worth waiting for. */
  public final boolean[] gone;

  public final Readings readings;
  public final Fix fix = new Fix();

  /** For a law that drives, where the robots are now. The agent's body fills it in. */
  public final Situation situation;

  @Internal public final Home home = new Home();
  @Internal public final WaitingInputs waiting;

  public Inputs(Task task) {
    waiting = new WaitingInputs(task.degree(), task.width());
    heard = Slot.array(task.degree(), task.width());
    gone = new boolean[task.degree()];
    situation = new Situation(task.degree());
    readings = new Readings(task.dimensions());
  }

  /** Whether this tick has brought a frame on an edge, of whatever round. */
  public boolean isFresh(int edge) {
    return waiting.on ? waiting.fresh[edge] : heard[edge].round != Slot.NOTHING;
  }

  /**
   * That frame's slot, for what goes by time and not by rounds, such as a position. A task is shown
   * it until the next one comes.
   */
  public Slot newest(int edge) {
    return waiting.on ? waiting.held[edge].newest : heard[edge];
  }

  /** How much older the newest frame on an edge is than one that met its deadline. */
  public long ageNanos(int edge) {
    return waiting.ageNanos[edge];
  }
}
