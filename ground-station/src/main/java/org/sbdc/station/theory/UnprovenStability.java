package org.sbdc.station.theory;

import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Coupling;

/** The margins of the paper's step, for a law that builds on it but that no theorem covers. */
@Internal
public class UnprovenStability extends ConsensusStability {
  private final String why;

  /** The sentence says why the margins predict nothing. */
  public UnprovenStability(Theory theory, String why) {
    super(theory);
    this.why = why;
  }

  @Override
  public Prediction fate(Links links, Coupling[] held) {
    return Prediction.unknown(why);
  }

  @Override
  public boolean guardEnsuresAgreement() {
    return false;
  }

  @Override
  public boolean isLinear() {
    return false;
  }
}
