package org.sbdc.core.rounds;

import org.sbdc.core.Internal;
import org.sbdc.core.decoding.Numbers;

/** The gains that a robot says it had in one call, for its {@link Shadow}. */
@Internal
public final class ReportedGains implements RoundGains {
  private final EdgeGuard guard;

  /** With an ε of 1, so that its weights are the gains. */
  private final Weights closing;

  private final double[] agreedGain;
  private double epsilon;
  private double[] setpoint = Piece.NO_SETPOINT;

  ReportedGains(Task task, Guard guard) {
    this.guard = new EdgeGuard(task.degree(), guard);
    closing = new Weights(task.degree(), task.sharedGains());
    closing.epsilon = 1;
    agreedGain = new double[task.degree()];
  }

  /**
   * Takes the gains of the next call.
   *
   * @param announced for the round that the call leaves
   * @param used gives ε and the shared gains
   * @param agreed for the round that the call opens
   * @param aim that round's setpoint, which must never change afterwards
   */
  public void set(double[] announced, Coupling used, double[] agreed, double[] aim) {
    Numbers.copy(announced, closing.edges);
    Numbers.copy(used.shared, closing.shared);
    Numbers.copy(agreed, agreedGain);
    epsilon = used.epsilon;
    setpoint = aim;
  }

  @Override
  public double epsilonOf(long round) {
    return epsilon;
  }

  @Override
  public void close(long round, RoundRule rule, Inputs in, Outputs out, Coupling into) {
    guard.settle(round, closing, rule, in, out, into);
    into.epsilon = epsilon;
  }

  @Override
  public void open(Inputs in, Outputs out, double[] agreed) {
    Numbers.copy(agreedGain, agreed);
  }

  @Override
  public double[] setpoint() {
    return setpoint;
  }
}
