package org.sbdc.station.design;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.sbdc.core.Internal;
import org.sbdc.station.design.Search.Standing;
import org.sbdc.station.input.InputException;
import org.sbdc.station.margins.Graph;
import org.sbdc.station.margins.Laplacian;
import org.sbdc.station.scenario.Scenario;

/** Designs one scenario's weights. One thread runs it, and any may ask for the best so far. */
@Internal
public final class Designer {
  public static final int MAX_ROBOTS = 2_000;
  public static final int MAX_EDGES = 5_000;

  /** The usual gap grows with the work of a step, so that a large graph is done in a minute. */
  private static final double GAP_PER_WORK = 4e-13;

  private static final double FINE_GAP = 1e-5;
  private static final double COARSE_GAP = 0.02;

  private final Problem problem;
  private final Standing input;
  private volatile Design soFar;

  /**
   * Refuses at once a scenario that cannot be designed.
   *
   * @param keepSpeed whether λ₂ may not fall, which only a design for margin could make it
   */
  public Designer(Scenario scenario, DesignGoal goal, boolean keepSpeed) {
    check(scenario);
    Graph graph = Graph.of(scenario).ofJoined();
    double lambda2 = new Laplacian(graph).lambda2();
    if (lambda2 == 0) {
      throw new InputException(
          scenario.place("edges"),
          "the edges in use do not join the robots in one piece",
          "wait for the missing robots");
    }
    double kept = keepSpeed && goal == DesignGoal.MARGIN ? lambda2 : 0;
    problem = new Problem(scenario, goal, graph.maxDegree(), kept);
    Merit merit = problem.merit(graph.weights());
    input = new Standing(graph.weights(), merit, merit.of(goal), problem.plainBound());
    soFar = design(input, List.of(), Optional.empty());
  }

  private static void check(Scenario scenario) {
    if (scenario.task().estimatorGains().isPresent()) {
      throw new InputException(
          scenario.place("task"),
          "the task "
              + scenario.task().name()
              + " has no weights to design: every edge carries the same gain",
          "choose its gains by 'sbdc analyze', or design for a task with weights, such as average");
    }
    if (scenario.task().keepsLengths()) {
      throw new InputException(
          scenario.place("task"),
          "a design is for the graph's margins, and those of the task distances come from its shape",
          "compare weights and edges with 'sbdc analyze'");
    }
    if (scenario.robots().size() > MAX_ROBOTS || scenario.edges().size() > MAX_EDGES) {
      throw new InputException(
          scenario.place("edges"),
          "%d robots with %d edges are past the limit for a design, of %d robots and %d edges"
              .formatted(scenario.robots().size(), scenario.edges().size(), MAX_ROBOTS, MAX_EDGES),
          "thin the graph, or design its parts one by one");
    }
  }

  /**
   * How near to its bound a design is taken unless the user says: less near where steps are slow.
   */
  public double usualGap() {
    return Math.max(FINE_GAP, Math.min(COARSE_GAP, GAP_PER_WORK * problem.work()));
  }

  /** Searches until no weights can be better by more than this share, or it is told to stop. */
  public Design run(double gap, BooleanSupplier stop) {
    Search search = new Search(problem, input);
    Standing best =
        search.runWhile(
            standing -> {
              soFar = design(standing, List.of(), Optional.empty());
              return standing.gap() > gap && !stop.getAsBoolean();
            });
    soFar = design(best, List.of(), Optional.empty());
    // Far from the best, a weak bridge may only be one that has not been given its weight yet.
    if (best.gap() <= Math.max(gap, COARSE_GAP)) {
      Bridges bridges = new Bridges(problem, search.solver(), best);
      soFar = design(best, bridges.limiting(), bridges.bestNewEdge(stop));
    }
    return soFar;
  }

  /** The best design yet: at first, the input itself. */
  public Design soFar() {
    return soFar;
  }

  private Design design(
      Standing standing, List<Integer> bridges, Optional<Design.NewEdge> newEdge) {
    return new Design(
        problem.scenario,
        problem.goal,
        Arrays.stream(standing.weights()).boxed().toList(),
        input.merit(),
        standing.merit(),
        Math.max(standing.bound(), standing.value()),
        bridges,
        newEdge);
  }
}
