package org.sbdc.station.manager;

import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Change;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Pieces;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;

/** Fits a stored plan to its scenario, which may have been provisioned again since. */
final class Reconciliation {
  private Reconciliation() {}

  /** The plan without the cuts and weights that would now be refused. It says what it undid. */
  static Plan of(Plan stored, Theory unchanged, Consumer<String> undone) {
    Plan plan = restoreBridges(stored, undone);
    try {
      if (!plan.objective().weights().isEmpty()) {
        plan.checked(unchanged);
      }
      return plan;
    } catch (InputException unfit) {
      undone.accept("return to the scenario's weights, since those set earlier no longer suit it");
      return plan.with(plan.objective().withGraph(Map.of(), plan.objective().cut()));
    }
  }

  /** A split that a revocation made is meant, so the edges of revoked robots count as whole. */
  private static Plan restoreBridges(Plan plan, Consumer<String> undone) {
    Scenario scenario = plan.scenario();
    Pieces pieces = new Pieces(scenario.robots().size());
    for (int index = 0; index < scenario.edges().size(); index++) {
      Edge edge = scenario.edges().get(index);
      if (!plan.objective().cut().contains(index)
          || plan.isRevoked(edge.first())
          || plan.isRevoked(edge.second())) {
        pieces.join(edge.first(), edge.second());
      }
    }
    for (int index : new TreeSet<>(plan.objective().cut())) {
      Edge edge = scenario.edges().get(index);
      if (pieces.of(edge.first()) != pieces.of(edge.second())) {
        pieces.join(edge.first(), edge.second());
        plan = plan.after(new Change.Restore(index));
        undone.accept(
            "restore the cut edge %s, since the scenario has no other way between its robots"
                .formatted(String.join("-", scenario.between(index))));
      }
    }
    return plan;
  }
}
