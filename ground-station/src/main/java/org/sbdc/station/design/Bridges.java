package org.sbdc.station.design;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.sbdc.station.design.Design.NewEdge;
import org.sbdc.station.design.Search.Standing;
import org.sbdc.station.margins.Graph;
import org.sbdc.station.margins.Laplacian;
import org.sbdc.station.scenario.Edge;

/** The bridges that limit a finished design, and the new edge that would help it most. */
final class Bridges {
  /** Values that differ by less than this share count as equal. */
  private static final double NEAR = 1e-3;

  /** Bridges set the limit on λ₂ where they have this share of it between them. */
  private static final double SHARE_OF_SPEED = 0.2;

  /** What all trials of new edges may cost together, as {@link Problem#work}: a few seconds. */
  private static final double WORK_FOR_TRIALS = 5e8;

  private static final int MOST_TRIALS = 400;

  private final Problem problem;
  private final InteriorPoint solver;
  private final Standing best;
  private final List<Integer> limiting;

  private record Candidate(int first, int second, double price) {}

  Bridges(Problem problem, InteriorPoint solver, Standing best) {
    this.problem = problem;
    this.solver = solver;
    this.best = best;
    double[] resistances = new Laplacian(problem.graph.unweighted()).resistances();
    // With unit weights a bridge has R = 1, and an edge of a cycle at most 1 − 1/n.
    double onCycle = 1 - 0.5 / problem.graph.size();
    int[] bridges =
        IntStream.range(0, resistances.length)
            .filter(edge -> resistances[edge] > onCycle)
            .toArray();
    limiting = problem.goal == DesignGoal.MARGIN ? weakest(bridges) : slowest(bridges);
  }

  List<Integer> limiting() {
    return limiting;
  }

  private List<Integer> weakest(int[] bridges) {
    return IntStream.of(bridges)
        .filter(edge -> best.weights()[edge] / problem.lipschitz[edge] <= best.bound() * (1 + NEAR))
        .boxed()
        .toList();
  }

  private List<Integer> slowest(int[] bridges) {
    if (IntStream.of(bridges).mapToDouble(solver::share).sum() < SHARE_OF_SPEED) {
      return List.of();
    }
    double largest = IntStream.of(bridges).mapToDouble(solver::share).max().orElseThrow();
    return IntStream.of(bridges).filter(edge -> solver.share(edge) > largest / 2).boxed().toList();
  }

  /** Designs the graph again with each new edge, or with those of the highest price if many. */
  Optional<NewEdge> bestNewEdge(BooleanSupplier stop) {
    if (limiting.isEmpty()) {
      return Optional.empty();
    }
    int trials = (int) Math.min(MOST_TRIALS, WORK_FOR_TRIALS / problem.work());
    List<Candidate> candidates = dearest(trials + 1);
    if (trials == 0 || stop.getAsBoolean()) {
      return candidates.stream()
          .findFirst()
          .map(each -> new NewEdge(each.first(), each.second(), OptionalDouble.empty(), false));
    }
    Candidate winner = null;
    double toBeat = best.bound() * (1 + NEAR);
    double reached = 0;
    int tried = 0;
    for (; tried < Math.min(trials, candidates.size()) && !stop.getAsBoolean(); tried++) {
      double value = designWith(candidates.get(tried), toBeat);
      if (value > toBeat) {
        winner = candidates.get(tried);
        reached = value;
        toBeat = value * (1 + NEAR / 10);
      }
    }
    return winner == null
        ? Optional.empty()
        : Optional.of(
            new NewEdge(
                winner.first(),
                winner.second(),
                OptionalDouble.of(reached),
                tried == candidates.size()));
  }

  /** The new edge is coded as a limiting bridge is. The search ends once it is proved to lose. */
  private double designWith(Candidate candidate, double toBeat) {
    Edge like = problem.scenario.edges().get(limiting.get(0));
    Problem wider =
        problem.with(
            new Edge(
                candidate.first(), candidate.second(), like.weight(), like.coding(), like.place()));
    Standing none = new Standing(best.weights(), best.merit(), 0, wider.plainBound());
    return new Search(wider, none)
        .runWhile(standing -> standing.bound() > toBeat && standing.gap() > NEAR / 10)
        .value();
  }

  /** The pairs of robots with no edge, by falling price. */
  private List<Candidate> dearest(int most) {
    Graph graph = problem.graph;
    boolean[][] joined = new boolean[graph.size()][graph.size()];
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      joined[graph.first(edge)][graph.second(edge)] = true;
    }
    Comparator<Candidate> byPrice = Comparator.comparingDouble(Candidate::price);
    PriorityQueue<Candidate> kept = new PriorityQueue<>(byPrice);
    for (int u = 0; u < graph.size(); u++) {
      for (int v = u + 1; v < graph.size(); v++) {
        if (!joined[u][v] && !joined[v][u]) {
          kept.add(new Candidate(problem.robotAt[u], problem.robotAt[v], solver.price(u, v)));
        }
        if (kept.size() > most) {
          kept.remove();
        }
      }
    }
    return kept.stream().sorted(byPrice.reversed()).toList();
  }
}
