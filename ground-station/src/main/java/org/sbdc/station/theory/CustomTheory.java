package org.sbdc.station.theory;

import org.sbdc.station.scenario.Scenario;

/**
 * The theory of a law that builds on the paper's step, but is not covered by its theorems. The ε,
 * the checks and the margins are those of that step; what a run will do is asked of the {@link
 * #model}. A plug-in's task starts from this.
 */
public abstract class CustomTheory extends ConsensusTheory {
  protected CustomTheory(Scenario scenario) {
    super(scenario);
  }
}
