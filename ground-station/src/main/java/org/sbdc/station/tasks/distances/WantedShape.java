package org.sbdc.station.tasks.distances;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;

/**
 * The shape that a scenario's offsets give, and how far some positions are from it. A position of
 * no numbers is that of a robot that does not count.
 */
@Internal
public final class WantedShape {
  private final List<Edge> edges;
  private final double[][] offsets;

  /** Two robots by their indices, and a figure by which they were chosen. */
  record Pair(int first, int second, double value) {}

  public WantedShape(Scenario scenario) {
    edges = scenario.edges();
    offsets =
        scenario.robots().stream()
            .map(robot -> new double[] {robot.offset().get(0), robot.offset().get(1)})
            .toArray(double[][]::new);
  }

  double wanted(int first, int second) {
    return distance(offsets, first, second);
  }

  /** The unit vector from the second robot's place to the first one's. */
  double[] direction(int first, int second) {
    double length = wanted(first, second);
    return new double[] {
      (offsets[first][0] - offsets[second][0]) / length,
      (offsets[first][1] - offsets[second][1]) / length
    };
  }

  static double distance(double[][] points, int first, int second) {
    double x = points[first][0] - points[second][0];
    double y = points[first][1] - points[second][1];
    return Math.sqrt(x * x + y * y);
  }

  /** How much further apart two robots are than they should be. */
  double excess(double[][] positions, int first, int second) {
    return distance(positions, first, second) - wanted(first, second);
  }

  /** The edge whose length is furthest off, with its {@link #excess}. */
  Optional<Pair> worstEdge(double[][] positions) {
    return edges.stream()
        .filter(edge -> positions[edge.first()].length > 0 && positions[edge.second()].length > 0)
        .map(
            edge ->
                new Pair(
                    edge.first(), edge.second(), excess(positions, edge.first(), edge.second())))
        .max(Comparator.comparingDouble(pair -> Math.abs(pair.value())));
  }

  /** The largest error of an edge's length; NaN if a position is NaN. */
  public double error(double[][] positions) {
    return worstEdge(positions).map(pair -> Math.abs(pair.value())).orElse(0.0);
  }

  /** Of all the pairs of robots that count, joined or not, the one with the largest figure. */
  static Optional<Pair> largest(double[][] rows, ToDoubleBiFunction<Integer, Integer> figure) {
    int[] counted =
        IntStream.range(0, rows.length).filter(robot -> rows[robot].length > 0).toArray();
    Pair best = null;
    for (int one = 0; one < counted.length; one++) {
      for (int other = one + 1; other < counted.length; other++) {
        double value = figure.applyAsDouble(counted[one], counted[other]);
        if (best == null || value > best.value() + 1e-9 * Math.abs(value)) {
          best = new Pair(counted[one], counted[other], value);
        }
      }
    }
    return Optional.ofNullable(best);
  }
}
