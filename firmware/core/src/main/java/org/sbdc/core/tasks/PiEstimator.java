package org.sbdc.core.tasks;

import org.sbdc.core.body.AlertKind;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Memory;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.Task;
import org.sbdc.core.rounds.Weights;

/**
 * Forward Euler steps of the PI average-consensus estimator, on one or more channels:
 *
 * <pre>ẏ = α(c − y) − K_P·L·y + K_I·L·q        q̇ = −K_I·L·y</pre>
 *
 * <p>K_P is each edge's weight; α and K_I are the shared gains. A slot holds the ε·α and ε·K_I of
 * the last step, then y, then q, then whatever a subclass adds.
 */
abstract class PiEstimator extends Task {
  private static final int ALPHA = 0;
  private static final int KI = 1;
  private static final int Y = 2;

  /** What this robot tells every neighbour, which is also its whole state. */
  final double[] values;

  /** Each channel's input in the open round. */
  final double[] input;

  private final int channels;
  private final double lambdaMax;
  private final boolean enforcing;
  private final boolean[] mismatched;

  PiEstimator(int degree, int dimensions, int channels, int extra, Settings settings, Guard guard) {
    super(degree, dimensions, Y + 2 * channels + extra);
    this.channels = channels;
    lambdaMax = settings.number("lambda_max");
    enforcing = guard == Guard.ENFORCE;
    values = new double[width()];
    input = new double[channels];
    mismatched = new boolean[degree];
    values[ALPHA] = values[KI] = Double.NaN;
  }

  @Override
  public final int sharedGains() {
    return 2;
  }

  @Override
  public final int valuesThatMayBeNan() {
    return Y;
  }

  /**
   * Accepts only positive gains, and only a K_P at which the whole swarm would be stable if every
   * edge had it. Any mixture of such edges is then stable too. These are Jury's conditions on z² +
   * (p − 2)·z + 1 − p + g², with p = ε(α + K_P·λ) and g = ε·K_I·λ, for every λ up to λ_max.
   */
  @Override
  public final boolean isSafe(Weights weights) {
    double alpha = weights.epsilon * weights.shared[ALPHA];
    double ki = weights.epsilon * weights.shared[KI];
    boolean safe = weights.epsilon > 0 && alpha > 0 && alpha < 2 && ki > 0;
    for (int edge = 0; safe && edge < degree(); edge++) {
      if (weights.has(edge)) {
        double kp = weights.gain(edge);
        double worst = Math.min(lambdaMax, kp / (ki * ki));
        safe =
            kp > 0
                && alpha + kp * lambdaMax > ki * lambdaMax * ki * lambdaMax
                && 4 + ki * worst * ki * worst > 2 * (alpha + kp * worst);
      }
    }
    return safe;
  }

  @Override
  protected void remember(Memory memory) {
    memory.keep(values);
    memory.keep(input);
  }

  final double estimate(int channel) {
    return values[Y + channel];
  }

  /** Sets y = c, as in the first round. */
  final void restart() {
    System.arraycopy(input, 0, values, Y, channels);
  }

  /** Leaves out, under the guard, a neighbour with another α or K_I: it would bias the mean. */
  final void compareSharedGains(Coupling coupling, Inputs in, Outputs out) {
    for (int edge = 0; edge < degree(); edge++) {
      if (coupling.linked(edge)) {
        double[] theirs = in.heard[edge].values;
        boolean differ = differ(theirs[ALPHA], values[ALPHA]) || differ(theirs[KI], values[KI]);
        if (differ && !mismatched[edge]) {
          out.alerts.raise(AlertKind.GAIN_MISMATCH, edge);
        }
        mismatched[edge] = differ;
        if (differ && enforcing) {
          coupling.gain[edge] = 0;
          coupling.heardRound[edge] = Slot.NOTHING;
        }
      }
    }
  }

  /** NaN, which is sent before the first step, differs from nothing. */
  private static boolean differ(double theirs, double own) {
    return theirs < own || theirs > own;
  }

  final void stepEstimators(Coupling coupling, Inputs in) {
    double alpha = coupling.epsilon * coupling.shared[ALPHA];
    double ki = coupling.epsilon * coupling.shared[KI];
    values[ALPHA] = alpha;
    values[KI] = ki;
    // A robot that has refused every codeword so far has no gains, and stands still.
    if (Double.isNaN(coupling.shared[ALPHA] + coupling.shared[KI])) {
      return;
    }
    for (int channel = 0; channel < channels; channel++) {
      int y = Y + channel;
      int q = y + channels;
      double proportional = coupling.pull(values[y], in.heard, y);
      double integral = ki * disagreement(q, coupling, in);
      values[q] -= ki * disagreement(y, coupling, in);
      values[y] += alpha * (input[channel] - values[y]) - proportional + integral;
    }
  }

  /** This robot's row of the unweighted L, applied to one of the values. */
  final double disagreement(int at, Coupling coupling, Inputs in) {
    double sum = 0;
    for (int edge = 0; edge < degree(); edge++) {
      if (coupling.linked(edge)) {
        sum += values[at] - in.heard[edge].values[at];
      }
    }
    return sum;
  }
}
