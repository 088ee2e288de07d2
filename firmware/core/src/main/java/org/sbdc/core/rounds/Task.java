package org.sbdc.core.rounds;

import org.sbdc.core.Internal;
import org.sbdc.core.body.Wish;
import org.sbdc.core.decoding.Numbers;

/**
 * One control law. In each step the {@link Agent} calls {@link #sense}, then {@link #advance} if a
 * round is closing, then {@link #publish}. None of them may allocate. A task that throws, or
 * returns NaN as its state or as an effort, is not called again.
 *
 * <p>A slot that holds NaN, or a number near the largest double, never reaches a task. While the
 * robot waits for a neighbour's round, only a task that sets the efforts itself is called. A task
 * that is to drive under the keep-out extends {@code org.sbdc.core.driving.DrivingTask}.
 */
public abstract class Task {
  private final int degree;
  private final int dimensions;
  private final int width;

  /**
   * Fixes the task's sizes.
   *
   * @param degree how many neighbours the robot has
   * @param dimensions how many numbers its reported state has
   * @param width how many numbers it tells each neighbour
   */
  protected Task(int degree, int dimensions, int width) {
    if (dimensions < 1 || width < 1) {
      throw new IllegalArgumentException("a task's state and slots need at least one number");
    }
    this.degree = degree;
    this.dimensions = dimensions;
    this.width = width;
  }

  public final int degree() {
    return degree;
  }

  public final int dimensions() {
    return dimensions;
  }

  public final int width() {
    return width;
  }

  /** How many numbers follow the {@link #dimensions} in the reported state. Nothing judges them. */
  @Internal
  public int details() {
    return 0;
  }

  /** How many subcodewords the task takes beside its edges'. */
  public int sharedGains() {
    return 0;
  }

  /** Whether it uses the motors. One that does not say so is supervised all the same. */
  public boolean drives() {
    return false;
  }

  /** Builds what stands between this task and the wheels, for the agent to own. */
  @Internal
  public Body newBody() {
    return new Body();
  }

  /** Where the body puts the robot's newest x and y among a slot's values; −1 if it does not. */
  @Internal
  public int positionAt() {
    return -1;
  }

  /** How many values at the start of a slot may be NaN without the slot being left out. */
  @Internal
  public int valuesThatMayBeNan() {
    return 0;
  }

  /** Whether a slot that missed its deadline is still of use. */
  public boolean usesLateSlots() {
    return false;
  }

  /** The guard's first rule: every gain is finite and positive, and they sum to less than 1. */
  public boolean isSafe(Weights weights) {
    double sum = 0;
    for (int edge = 0; edge < degree; edge++) {
      if (weights.has(edge)) {
        if (!(weights.gain(edge) > 0)) {
          return false;
        }
        sum += weights.gain(edge);
      }
    }
    return sum < 1;
  }

  /**
   * Takes in the sensors, and notes any {@link Outputs#hazards}. Called in every step, also before
   * the start and while stopped.
   */
  protected void sense(Inputs in, Outputs out) {}

  /**
   * Takes the numbers that the station made for this robot of a {@code goto} or new {@code
   * offsets}. Called as their round opens, and only when they differ from the last.
   */
  @Internal
  protected void aim(double[] setpoint) {}

  /**
   * Called before each round opens, and before {@link #advance}. A task whose step is worked out
   * elsewhere says false until the answer is there. The agent then holds the open round, and asks
   * again, with the same inputs, when it is {@linkplain Agent#resume resumed}.
   *
   * @param closing the gains of the step; its round is {@link Slot#NOTHING} if none is taken
   */
  @Internal
  protected boolean isReady(Coupling closing, Inputs in) {
    return true;
  }

  /** Steps from {@code coupling.round} to the next, with the slots in {@code in.heard}. */
  protected abstract void advance(Coupling coupling, Inputs in, Outputs out);

  /**
   * Writes the state, each slot's values and the actuation. Called in every step.
   *
   * @param agreedGain for each edge, the smaller of the gains that its ends have announced for the
   *     round now opening; 0 if either has none, or if the robot is waiting or not running
   */
  protected abstract void publish(double[] agreedGain, Inputs in, Outputs out);

  /** Makes a wish for the body. Called at every tick at which a body that steers may drive. */
  @Internal
  protected void drive(Inputs in, Wish wish) {}

  /**
   * Passes every field that lasts from one call to the next through {@link Memory#keep}, always in
   * the same order. The station then audits the robot, by repeating its calls. So what the task
   * publishes must follow, to the bit and on any processor, from those fields and from the gains,
   * the signal, {@code round}, {@code heard}, {@code gone}, {@code rejoined}, {@code stopped} and
   * {@code finished}. A task that keeps nothing here, or that sets the efforts itself, is not
   * audited.
   */
  protected void remember(Memory memory) {}

  /** Tells every neighbour the same numbers. */
  protected static void tellAll(double[] values, Outputs out) {
    for (Slot slot : out.slots) {
      Numbers.copy(values, slot.values);
    }
  }
}
