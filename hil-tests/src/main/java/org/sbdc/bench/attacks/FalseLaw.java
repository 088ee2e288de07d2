package org.sbdc.bench.attacks;

import java.util.Arrays;
import org.sbdc.core.body.Wish;
import org.sbdc.core.rounds.Body;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Memory;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.Task;
import org.sbdc.core.rounds.TaskHandle;
import org.sbdc.core.rounds.Weights;
import org.sbdc.station.scenario.Attack;

/** A captured robot's task: the true one, with one lie around it. All else is the real firmware. */
final class FalseLaw extends Task {
  private final Task law;
  private final TaskHandle honest;
  private final TaskProbe probe;
  private final Attack attack;
  private final double delta;

  /** The state of the last round that it reported truly. */
  private final double[] had;

  private final double[] hadShown;
  private long falseSteps;
  private long framedRound = Slot.NOTHING;
  private long round = Slot.WARM_UP;

  FalseLaw(Task law, Attack attack) {
    super(law.degree(), law.dimensions(), law.width());
    this.law = law;
    this.attack = attack;
    honest = new TaskHandle(law);
    probe = new TaskProbe(law);
    delta = Double.isNaN(attack.delta()) ? 0 : attack.delta();
    had = new double[dimensions()];
    hadShown = new double[width()];
  }

  long round() {
    return round;
  }

  @Override
  protected boolean isReady(Coupling closing, Inputs in) {
    boolean frames = attack.type() == Attack.Type.FRAMING && attack.activeIn(closing.round);
    if (frames && closing.round > framedRound) {
      framedRound = closing.round;
      shift(in.heard[0], delta, in);
    }
    return honest.isReady(closing, in);
  }

  @Override
  protected void advance(Coupling coupling, Inputs in, Outputs out) {
    boolean lies = attack.activeIn(coupling.round);
    falseSteps = lies ? falseSteps + 1 : 0;

    honest.advance(coupling, in, out);
    for (int d = 0; lies && probe.canMove(in) && d < dimensions(); d++) {
      if (attack.type() == Attack.Type.STUBBORN) {
        probe.move(d, had[d] + delta - probe.state(d, in), in);
      } else if (attack.type() == Attack.Type.BIAS) {
        probe.move(d, delta, in);
      }
    }
  }

  @Override
  protected void publish(double[] agreedGain, Inputs in, Outputs out) {
    round = in.round;
    honest.publish(agreedGain, in, out);
    if (falseSteps == 0) {
      System.arraycopy(out.state, 0, had, 0, had.length);
      System.arraycopy(out.slots[0].values, 0, hadShown, 0, hadShown.length);
    } else if (attack.type() == Attack.Type.STUBBORN) {
      Arrays.setAll(out.state, d -> d < had.length ? had[d] + delta : out.state[d]);
    }
    for (int edge = 0; edge < degree(); edge++) {
      // A law in a file has worked out what it tells before its state could be held back.
      boolean toldAlready = details() > 0 && attack.type() == Attack.Type.STUBBORN;
      if (falseSteps > 0 && (toldAlready || !probe.canMove(in))) {
        pretend(out.slots[edge], in);
      }
      if (attack.activeIn(in.round) && attack.type() == Attack.Type.TWO_FACED) {
        shift(out.slots[edge], edge % 2 == 0 ? delta : -delta, in);
      } else if (attack.activeIn(in.round) && attack.type() == Attack.Type.NAN) {
        Arrays.fill(out.slots[edge].values, Double.NaN);
      }
    }
  }

  /** Where the state cannot be moved, such as a position, the neighbours are told that it was. */
  private void pretend(Slot slot, Inputs in) {
    if (attack.type() == Attack.Type.STUBBORN) {
      System.arraycopy(hadShown, 0, slot.values, 0, Math.min(dimensions(), width()));
      shift(slot, delta, in);
    } else if (attack.type() == Attack.Type.BIAS) {
      shift(slot, (double) falseSteps * delta, in);
    }
  }

  private void shift(Slot slot, double by, Inputs in) {
    for (int d = 0; d < dimensions(); d++) {
      slot.values[probe.shownAt(d, in)] += by;
    }
  }

  @Override
  protected void sense(Inputs in, Outputs out) {
    honest.sense(in, out);
  }

  @Override
  protected void aim(double[] setpoint) {
    honest.aim(setpoint);
  }

  @Override
  protected void remember(Memory memory) {
    honest.remember(memory);
  }

  @Override
  protected void drive(Inputs in, Wish wish) {
    honest.drive(in, wish);
  }

  @Override
  public Body newBody() {
    return law.newBody();
  }

  @Override
  public int positionAt() {
    return law.positionAt();
  }

  @Override
  public int valuesThatMayBeNan() {
    return law.valuesThatMayBeNan();
  }

  @Override
  public int details() {
    return law.details();
  }

  @Override
  public int sharedGains() {
    return law.sharedGains();
  }

  @Override
  public boolean drives() {
    return law.drives();
  }

  @Override
  public boolean usesLateSlots() {
    return law.usesLateSlots();
  }

  @Override
  public boolean isSafe(Weights weights) {
    return law.isSafe(weights);
  }
}
