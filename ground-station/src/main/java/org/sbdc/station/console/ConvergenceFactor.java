package org.sbdc.station.console;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.WeakHashMap;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;

/**
 * The convergence factor of the robots that still have an edge. The whole swarm's is 1 as soon as a
 * robot is revoked or left out, which says nothing of how the rest will fare.
 */
final class ConvergenceFactor {
  /** It is asked for many times a second, and costs a spectrum. */
  private static final Map<Theory, Double> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

  private ConvergenceFactor() {}

  /** NaN where no factor tells how the spread falls. */
  static double factor(Theory theory) {
    return KNOWN.computeIfAbsent(theory, ConvergenceFactor::compute);
  }

  private static double compute(Theory theory) {
    Scenario whole = theory.scenario();
    if (!theory.plots().decaysByFactor() || whole.edges().isEmpty()) {
      return Double.NaN;
    }
    List<List<Integer>> incident = whole.incidentEdges();
    List<Robot> linked = new ArrayList<>();
    int[] place = new int[incident.size()];
    for (int robot = 0; robot < place.length; robot++) {
      place[robot] = linked.size();
      if (!incident.get(robot).isEmpty()) {
        linked.add(whole.robots().get(robot));
      }
    }
    if (linked.size() == place.length) {
      return theory.margins().convergenceFactor();
    }
    List<Edge> edges =
        whole.edges().stream()
            .map(
                edge ->
                    new Edge(
                        place[edge.first()],
                        place[edge.second()],
                        edge.weight(),
                        edge.coding(),
                        edge.place()))
            .toList();
    Scenario rest =
        whole
            .copy()
            .epsilon(OptionalDouble.of(theory.epsilon()))
            .robots(linked)
            .edges(edges)
            .build();
    return Theory.of(rest).margins().convergenceFactor();
  }
}
