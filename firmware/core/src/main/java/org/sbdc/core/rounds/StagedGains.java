package org.sbdc.core.rounds;

/** The gains of a robot's own codewords, which it announces to its neighbours. */
final class StagedGains implements RoundGains {
  private final Staging staging;
  private final EdgeGuard guard;
  private final double[] announcedByNeighbour;
  private Weights active;

  StagedGains(Staging staging, int degree, Guard guard) {
    this.staging = staging;
    this.guard = new EdgeGuard(degree, guard);
    announcedByNeighbour = new double[degree];
    active = staging.activate(0);
  }

  @Override
  public double epsilonOf(long round) {
    return staging.at(Math.max(round, 0)).epsilon;
  }

  @Override
  public void close(long round, RoundRule rule, Inputs in, Outputs out, Coupling into) {
    guard.settle(round, active, rule, in, out, into);
  }

  /** Announces the gains of {@code in.round} and of the round after. */
  @Override
  public void open(Inputs in, Outputs out, double[] agreed) {
    active = staging.activate(Math.max(in.round, 0));
    out.codeword = active.number;
    Weights next = staging.at(in.round + 1);
    boolean running = in.round >= 0 && !in.stopped && !in.finished;
    for (int edge = 0; edge < agreed.length; edge++) {
      if (in.heard[edge].round != Slot.NOTHING) {
        announcedByNeighbour[edge] = in.heard[edge].nextGain;
      }
      Slot told = out.slots[edge];
      told.round = in.round;
      told.gain = active.gain(edge);
      told.nextGain = next.gain(edge);
      boolean shares = running && !in.gone[edge];
      agreed[edge] = shares ? EdgeGuard.smallerValid(told.gain, announcedByNeighbour[edge]) : 0;
    }
  }

  @Override
  public double[] setpoint() {
    return active.setpoint;
  }
}
