package org.sbdc.station.tasks.law;

import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Dynamics;
import org.sbdc.station.theory.Model;

/** The dynamics of a law that the station has no equations for. */
class NoModel implements Dynamics {
  protected final Scenario scenario;

  NoModel(Scenario scenario) {
    this.scenario = scenario;
  }

  @Override
  public final boolean knowsInputs() {
    return false;
  }

  @Override
  public final Model model(double[][] start) {
    throw new InputException(
        scenario.place("task"),
        "sbdc has no model of the law " + scenario.task().name() + ", and cannot predict its run",
        "run it with 'sbdc bench'");
  }
}
