package org.sbdc.station.manager;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Pieces;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.Theory;

/** How the swarm now differs from its scenario. Robots and edges are the scenario's indices. */
final class Plan {
  private static final int IDS_KEPT = 32;

  final Scenario scenario;
  final Map<Integer, Double> weights = new HashMap<>();
  final BitSet cut = new BitSet();
  final BitSet revoked = new BitSet();

  /** Robots that the swarm goes on without, until they turn up. */
  final BitSet leftOut = new BitSet();

  /** The stop in force, or 0. */
  long stop;

  /** The latest stops that the operator has cleared, the newest last. */
  final List<Long> cleared = new ArrayList<>();

  /** The latest runs that the operator has ended. A robot that missed that must not revive one. */
  final List<Long> endedRuns = new ArrayList<>();

  Plan(Scenario scenario) {
    this.scenario = scenario;
  }

  /** A copy of the graph with one change, to try it out. */
  Plan with(Consumer<Plan> change) {
    Plan copy = new Plan(scenario);
    copy.weights.putAll(weights);
    copy.cut.or(cut);
    copy.revoked.or(revoked);
    copy.leftOut.or(leftOut);
    change.accept(copy);
    return copy;
  }

  static void remember(List<Long> ids, long id) {
    ids.add(id);
    ids.subList(0, Math.max(0, ids.size() - IDS_KEPT)).clear();
  }

  boolean isGone(int robot) {
    return revoked.get(robot) || leftOut.get(robot);
  }

  boolean isLive(int edge) {
    Edge ends = scenario.edges().get(edge);
    return !cut.get(edge) && !isGone(ends.first()) && !isGone(ends.second());
  }

  double weight(int edge) {
    return weights.getOrDefault(edge, scenario.edges().get(edge).weight());
  }

  boolean changesTheGraph() {
    return !weights.isEmpty() || liveEdges().count() < scenario.edges().size();
  }

  /** The scenario with only the edges in use, at their present weights. */
  Scenario live() {
    return scenario.with(
        liveEdges().mapToObj(edge -> scenario.edges().get(edge).withWeight(weight(edge))).toList(),
        List.of());
  }

  /**
   * Refuses weights that the swarm cannot run on, now or once all have joined. Gives their theory.
   */
  Theory checkReweighed() {
    if (scenario.task() instanceof TaskSpec.Estimate
        || scenario.task() instanceof TaskSpec.Connectivity) {
      throw new CommandRefused(
          "this task runs on the unweighted graph: change its gains in the scenario");
    }
    if (!leftOut.isEmpty()) {
      with(full -> full.leftOut.clear()).checkReweighed();
    }
    Theory theory = Theory.of(live());
    theory.check();
    return theory;
  }

  /** Whether a change splits the swarm, now or once the robots that are left out have joined. */
  boolean isSplitBy(Consumer<Plan> change) {
    Plan full = with(copy -> copy.leftOut.clear());
    return with(change).pieces() > pieces() || full.with(change).pieces() > full.pieces();
  }

  /** Into how many connected pieces the robots that are not gone fall. */
  int pieces() {
    Pieces pieces = new Pieces(scenario.robots().size());
    liveEdges()
        .mapToObj(scenario.edges()::get)
        .forEach(edge -> pieces.join(edge.first(), edge.second()));
    return pieces.count()
        - (int) IntStream.range(0, scenario.robots().size()).filter(this::isGone).count();
  }

  private IntStream liveEdges() {
    return IntStream.range(0, scenario.edges().size()).filter(this::isLive);
  }
}
