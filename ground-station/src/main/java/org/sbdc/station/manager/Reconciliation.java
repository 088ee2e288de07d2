package org.sbdc.station.manager;

import java.util.ArrayList;
import java.util.List;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Pieces;
import org.sbdc.station.scenario.Scenario;

/** Fits a stored plan to its scenario, which may have been provisioned again since. */
final class Reconciliation {
  private Reconciliation() {}

  /** Undoes the cuts and weights that would now be refused, and says what it undid. */
  static List<String> of(Plan plan) {
    List<String> undone = new ArrayList<>();
    restoreBridges(plan, undone);
    if (!plan.weights.isEmpty()) {
      try {
        plan.checkReweighed();
      } catch (InputException | CommandRefused unfit) {
        plan.weights.clear();
        undone.add("return to the scenario's weights, since those set earlier no longer suit it");
      }
    }
    return undone;
  }

  /** A split that a revocation made is meant, so the edges of revoked robots count as whole. */
  private static void restoreBridges(Plan plan, List<String> undone) {
    Scenario scenario = plan.scenario;
    Pieces pieces = new Pieces(scenario.robots().size());
    for (int index = 0; index < scenario.edges().size(); index++) {
      Edge edge = scenario.edges().get(index);
      if (!plan.cut.get(index) || plan.isGone(edge.first()) || plan.isGone(edge.second())) {
        pieces.join(edge.first(), edge.second());
      }
    }
    for (int index : plan.cut.stream().toArray()) {
      Edge edge = scenario.edges().get(index);
      if (pieces.of(edge.first()) != pieces.of(edge.second())) {
        pieces.join(edge.first(), edge.second());
        plan.cut.clear(index);
        undone.add(
            "restore the cut edge %s, since the scenario has no other way between its robots"
                .formatted(String.join("-", scenario.between(index))));
      }
    }
  }
}
