package org.sbdc.core.rounds;

import org.sbdc.core.decoding.Numbers;

/** The gains of one robot's step out of one round, after the guard. */
public final class Coupling {
  /** The round that the step leaves; {@link Slot#NOTHING} if the robot took no step. */
  public long round = Slot.NOTHING;

  public double epsilon;

  /** The task's gains that belong to no edge. */
  public final double[] shared;

  /** Each edge's gain, ε·w; 0 for an edge left out. With running totals, the share given. */
  public final double[] gain;

  /**
   * For each edge, the round of the slot that the step used, or {@link Slot#NOTHING}. Only running
   * totals use one from an earlier round.
   */
  public final long[] heardRound;

  public Coupling(int degree, int sharedGains) {
    shared = new double[sharedGains];
    gain = new double[degree];
    heardRound = new long[degree];
  }

  void set(Coupling other) {
    round = other.round;
    epsilon = other.epsilon;
    Numbers.copy(other.shared, shared);
    Numbers.copy(other.gain, gain);
    System.arraycopy(other.heardRound, 0, heardRound, 0, heardRound.length);
  }

  /** Σ gain·(own − theirs) over the linked edges, for one of a slot's values. */
  public double pull(double own, Slot[] heard, int at) {
    double sum = 0;
    for (int edge = 0; edge < gain.length; edge++) {
      if (linked(edge)) {
        sum += gain[edge] * (own - heard[edge].values[at]);
      }
    }
    return sum;
  }

  /** Whether this edge's term is part of the step. */
  public boolean linked(int edge) {
    return heardRound[edge] != Slot.NOTHING;
  }
}
