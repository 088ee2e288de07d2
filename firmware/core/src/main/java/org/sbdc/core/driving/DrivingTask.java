package org.sbdc.core.driving;

import org.sbdc.core.Internal;
import org.sbdc.core.body.Situation;
import org.sbdc.core.body.Wish;
import org.sbdc.core.decoding.Numbers;
import org.sbdc.core.rounds.Body;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Memory;
import org.sbdc.core.rounds.NamedNumbers;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Task;

/**
 * A law that drives. The agent gives it a body, which keeps the pose, holds the keep-out, the fence
 * and the obstacles, and turns the wheels. The law only says where it would like to go.
 *
 * <p>The agent calls {@link #step} as a round closes, {@link #tell} as the next one opens, and
 * {@link #drive} at every tick at which the motors may run. The robot's reported state begins with
 * its position. In a slot, the law's numbers are followed by the robot's position at the round's
 * opening, and then by its newest one.
 */
public abstract class DrivingTask extends Task {
  private static final int POSITION_NUMBERS = 2;
  private static final int NOWHERE = -1;

  private final NamedNumbers settings;
  private final int openingAt;
  private final int positionAt;
  private final double[] told;
  private final Situation opening;

  /**
   * Fixes the law's sizes.
   *
   * @param settings the robot's, which describe its body
   * @param told how many numbers the law tells each neighbour; may be 0
   */
  protected DrivingTask(int degree, NamedNumbers settings, int told) {
    super(degree, POSITION_NUMBERS, told + 2 * POSITION_NUMBERS);
    this.settings = settings;
    this.told = new double[told];
    openingAt = told;
    positionAt = told + POSITION_NUMBERS;
    opening = new Situation(degree);
  }

  /** For the released layout of a slot, which has only the newest position, amid the law's. */
  @Internal
  protected DrivingTask(int degree, int width, int positionAt, NamedNumbers settings) {
    super(degree, POSITION_NUMBERS, width);
    this.settings = settings;
    this.positionAt = positionAt;
    told = new double[width];
    openingAt = NOWHERE;
    opening = new Situation(degree);
  }

  /**
   * Steps from {@code coupling.round} to the next, with the numbers told in {@code in.heard}.
   *
   * @param opening the robot's pose, and each linked neighbour's position, as that round opened
   */
  protected void step(Coupling coupling, Inputs in, Situation opening) {}

  /**
   * Writes what the neighbours are told in the round now opening, from the pose in {@code
   * in.situation}. The reported {@code state} already holds that position.
   */
  protected void tell(Inputs in, double[] told, double[] state) {}

  /**
   * Makes a wish, from {@code in.situation} and the numbers told in {@code in.newest(edge)}. If it
   * makes none, the robot stands. In a law that is audited, it changes nothing that {@link #keep}
   * keeps.
   */
  @Override
  protected abstract void drive(Inputs in, Wish wish);

  /** As {@link Task#remember}. A law that keeps its fields here returns true, and is audited. */
  protected boolean keep(Memory memory) {
    return false;
  }

  @Override
  public final boolean drives() {
    return true;
  }

  @Internal
  @Override
  public final int positionAt() {
    return positionAt;
  }

  @Internal
  @Override
  public final Body newBody() {
    return new SteeredBody(settings, degree(), positionAt);
  }

  @Override
  protected final void sense(Inputs in, Outputs out) {}

  @Override
  protected final void advance(Coupling coupling, Inputs in, Outputs out) {
    for (int edge = 0; openingAt != NOWHERE && edge < degree(); edge++) {
      double[] theirs = in.heard[edge].values;
      opening.neighbourX[edge] = coupling.linked(edge) ? theirs[openingAt] : Double.NaN;
      opening.neighbourY[edge] = coupling.linked(edge) ? theirs[openingAt + 1] : Double.NaN;
    }
    step(coupling, in, opening);
  }

  @Override
  protected final void publish(double[] agreedGain, Inputs in, Outputs out) {
    opening.x = in.situation.x;
    opening.y = in.situation.y;
    opening.heading = in.situation.heading;
    opening.driving = in.situation.driving;
    out.state[0] = opening.x;
    out.state[1] = opening.y;
    tell(in, told, out.state);
    for (int edge = 0; edge < degree(); edge++) {
      double[] values = out.slots[edge].values;
      Numbers.copy(told, values);
      if (openingAt != NOWHERE) {
        values[openingAt] = opening.x;
        values[openingAt + 1] = opening.y;
      }
    }
  }

  @Override
  protected final void remember(Memory memory) {
    if (keep(memory) && openingAt != NOWHERE) {
      opening.x = memory.keep(opening.x);
      opening.y = memory.keep(opening.y);
      opening.heading = memory.keep(opening.heading);
      opening.driving = memory.keep(opening.driving);
    }
  }
}
