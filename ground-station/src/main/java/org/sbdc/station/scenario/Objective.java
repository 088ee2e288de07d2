package org.sbdc.station.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;

/**
 * The weights, cuts, offsets and destination that events and commands have set. Robots and edges
 * are given by their indices in the scenario.
 *
 * @param destination of the latest {@code goto}
 */
@Internal
public record Objective(
    Map<Integer, Double> weights,
    Set<Integer> cut,
    Optional<List<Double>> destination,
    Map<Integer, List<Double>> offsets) {
  public static final Objective UNCHANGED =
      new Objective(Map.of(), Set.of(), Optional.empty(), Map.of());

  /** Whether it has a part that reaches the robots as setpoints. */
  public boolean steers() {
    return destination.isPresent() || !offsets.isEmpty();
  }

  public Objective withGraph(Map<Integer, Double> newWeights, Set<Integer> newCut) {
    return new Objective(Map.copyOf(newWeights), Set.copyOf(newCut), destination, offsets);
  }

  public Objective after(List<ScenarioEvent> events) {
    Objective objective = this;
    for (ScenarioEvent event : events) {
      objective = event.change().applyTo(objective);
    }
    return objective;
  }

  public double weight(Scenario scenario, int edge) {
    return weights.getOrDefault(edge, scenario.edges().get(edge).weight());
  }

  /** The scenario as if it had been written so, with only these edges, and no attacks or events. */
  public Scenario asScenario(Scenario scenario, IntPredicate live) {
    List<Edge> edges =
        IntStream.range(0, scenario.edges().size())
            .filter(live)
            .mapToObj(edge -> scenario.edges().get(edge).withWeight(weight(scenario, edge)))
            .toList();
    List<Robot> robots = new ArrayList<>(scenario.robots());
    offsets.forEach((robot, offset) -> robots.set(robot, robots.get(robot).withOffset(offset)));
    return scenario
        .copy()
        .robots(robots)
        .edges(edges)
        .attacks(List.of())
        .options(scenario.options().headingFor(destination))
        .build();
  }
}
