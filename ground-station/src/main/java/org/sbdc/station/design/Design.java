package org.sbdc.station.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sbdc.core.Internal;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;

/**
 * New weights for a scenario.
 *
 * @param weights in the order of the scenario's edges
 * @param bound a value of the goal that no weights within the budget can pass
 * @param bridges the bridges that set the limit, by index
 * @param newEdge the edge that would lift that limit most, if one would
 */
@Internal
public record Design(
    Scenario input,
    DesignGoal goal,
    List<Double> weights,
    Merit before,
    Merit after,
    double bound,
    List<Integer> bridges,
    Optional<NewEdge> newEdge) {

  /**
   * An edge that the scenario lacks, between the robots at two indices.
   *
   * @param value what a design with it reaches; empty where the graph is too large to try
   * @param bestOfAll whether every other new edge was tried too
   */
  public record NewEdge(int first, int second, OptionalDouble value, boolean bestOfAll) {}

  /** By what share other weights could at most be better. */
  public double gap() {
    return Math.max(0, bound / after.of(goal) - 1);
  }

  /** The input, with the new weights. */
  public Scenario scenario() {
    List<Edge> edges = new ArrayList<>();
    input.edges().forEach(edge -> edges.add(edge.withWeight(weights.get(edges.size()))));
    return input.with(List.copyOf(edges), input.attacks());
  }
}
