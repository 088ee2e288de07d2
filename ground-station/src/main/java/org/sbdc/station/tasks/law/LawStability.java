package org.sbdc.station.tasks.law;

import java.util.function.UnaryOperator;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.tasks.motion.Bodies;
import org.sbdc.station.tasks.motion.DrivingStability;
import org.sbdc.station.theory.Links;
import org.sbdc.station.theory.Prediction;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.theory.UnprovenStability;

/** A law has the ε and the margins of the paper's step. They predict nothing for it. */
final class LawStability {
  private LawStability() {}

  private static String why(Theory theory) {
    return "The margins are those of the paper's step, and need not hold for the law "
        + theory.scenario().task().name()
        + ".";
  }

  static final class Computing extends UnprovenStability {
    Computing(Theory theory) {
      super(theory, why(theory) + " `sbdc sweep` finds the law's own.");
    }

    /** There is no model to ask. */
    @Override
    public Prediction beyondMargins(Prediction linear, UnaryOperator<Prediction> byModel) {
      return linear;
    }
  }

  static final class Driving extends DrivingStability {
    Driving(Theory theory, Lazy<Bodies> bodies) {
      super(theory, bodies);
    }

    @Override
    public Prediction fate(Links links, Coupling[] held) {
      return Prediction.unknown(why(theory));
    }

    @Override
    public boolean guardEnsuresAgreement() {
      return false;
    }
  }
}
