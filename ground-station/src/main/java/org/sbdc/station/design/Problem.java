package org.sbdc.station.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.station.margins.Graph;
import org.sbdc.station.margins.Laplacian;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;

/** A graph, a goal, and the weights among which a design may choose. Immutable. */
final class Problem {
  /** The share of its busiest robot's even weights below which no edge may fall. */
  private static final double FLOOR_SHARE = 0.01;

  /** A weight that is less than this share of a decoder's offset loses digits in decoding. */
  private static final double LEAST_SHARE_OF_OFFSET = 4e-4;

  /** Keeps a weight's subcodeword inside its domain, despite rounding. */
  private static final double INSET = 1e-9;

  final Scenario scenario;
  final Graph graph;

  /** The scenario's index of the robot at each node of the graph. */
  final int[] robotAt;

  final DesignGoal goal;

  /** No robot's weighted degree may pass this: the input's Ψ. */
  final double budget;

  /** What λ₂ may not fall below; 0 if it is free. */
  final double keptLambda2;

  final double[] lipschitz;
  final double[] floor;
  final double[] cap;

  Problem(Scenario scenario, DesignGoal goal, double budget, double keptLambda2) {
    this.scenario = scenario;
    graph = Graph.of(scenario).ofJoined();
    robotAt = Graph.of(scenario).joined();
    this.goal = goal;
    this.budget = budget;
    this.keptLambda2 = keptLambda2;
    lipschitz = each(Decoder::lipschitz);
    floor = each(Problem::lightest);
    cap = each(Problem::heaviest);
    double usual = FLOOR_SHARE * budget / graph.unweighted().maxDegree();
    Arrays.setAll(floor, edge -> Math.min(graph.weight(edge), Math.max(usual, floor[edge])));
    Arrays.setAll(cap, edge -> Math.max(graph.weight(edge), Math.min(budget, cap[edge])));
  }

  /** The same problem, budget included, with one more edge. */
  Problem with(Edge added) {
    List<Edge> edges = new ArrayList<>(scenario.edges());
    edges.add(added);
    return new Problem(scenario.with(edges, List.of()), goal, budget, keptLambda2);
  }

  private double[] each(ToDoubleFunction<Decoder> figure) {
    return scenario.edges().stream()
        .map(edge -> edge.coding().decoder())
        .mapToDouble(figure)
        .toArray();
  }

  private static double lightest(Decoder decoder) {
    double least = Math.min(atEnd(decoder, decoder.low()), atEnd(decoder, decoder.high()));
    return Math.max(least * (1 + INSET), LEAST_SHARE_OF_OFFSET * Math.abs(decoder.offset()));
  }

  private static double heaviest(Decoder decoder) {
    return Math.max(atEnd(decoder, decoder.low()), atEnd(decoder, decoder.high())) * (1 - INSET);
  }

  private static double atEnd(Decoder decoder, double end) {
    return decoder.decode(Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, end)));
  }

  /**
   * A bound that needs no search: 1/R is at most a degree, and λ₂ at most the other modes' mean.
   */
  double plainBound() {
    return goal == DesignGoal.MARGIN
        ? budget / Arrays.stream(lipschitz).max().orElseThrow()
        : budget * graph.size() / (graph.size() - 1);
  }

  /** About how many operations a step of the search takes. */
  double work() {
    double edges = graph.edgeCount();
    return edges * edges * (edges + 400) + 20 * Math.pow(graph.size(), 3);
  }

  Merit merit(double[] weights) {
    return Merit.of(new Laplacian(graph.withWeights(weights)), lipschitz);
  }

  /** Weights well inside every limit: each edge takes half of its share of what is left. */
  double[] inside() {
    Graph floors = graph.withWeights(floor);
    Graph neighbours = graph.unweighted();
    double[] weights = floor.clone();
    for (int edge = 0; edge < weights.length; edge++) {
      double room = cap[edge] - floor[edge];
      for (int robot : new int[] {graph.first(edge), graph.second(edge)}) {
        room = Math.min(room, (budget - floors.degree(robot)) / neighbours.degree(robot));
      }
      weights[edge] += room / 2;
    }
    return weights;
  }
}
