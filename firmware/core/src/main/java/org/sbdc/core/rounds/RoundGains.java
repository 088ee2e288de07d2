package org.sbdc.core.rounds;

/** Where a {@link RoundStep} gets its gains: from a robot's codewords, or from its report. */
interface RoundGains {
  /** The ε of a round that is about to open. */
  double epsilonOf(long round);

  /** Fills in the gains of the step out of the open round. */
  void close(long round, RoundRule rule, Inputs in, Outputs out, Coupling into);

  /** Opens {@code in.round}, and writes the agreed gain of each edge. */
  void open(Inputs in, Outputs out, double[] agreed);

  /** What the task is to aim at in the open round. */
  double[] setpoint();
}
