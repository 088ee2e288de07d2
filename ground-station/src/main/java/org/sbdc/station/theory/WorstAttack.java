package org.sbdc.station.theory;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.margins.Interval;
import org.sbdc.station.margins.JointLimit;
import org.sbdc.station.margins.WorstEdges;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Edge;

/** Turns the attack {@code worst} into offsets on the edges that break a swarm most easily. */
final class WorstAttack {
  /** How far past the exact limit the attack goes. */
  private static final double PAST_THE_LIMIT = 1.05;

  private WorstAttack() {}

  static List<Attack> offsets(Theory theory, Attack attack) {
    List<Integer> edges;
    List<Double> limits;
    if (attack.copies() == 1) {
      EdgeMargin weakest = theory.margins().weakestFirst().get(0);
      edges = List.of(weakest.edge());
      limits = List.of(weakest.deltas().nearerEnd());
    } else {
      WorstEdges.requireFit(attack.copies(), theory.scenario().edges().size(), attack.place());
      edges = theory.worstEdges(attack.copies()).edges();
      limits =
          theory.stability().jointLimits().stream()
              .map(limit -> deltasAt(limit, edges, theory))
              .min(Comparator.comparingDouble(WorstAttack::largest))
              .orElseThrow();
    }
    return IntStream.range(0, edges.size())
        .mapToObj(
            at ->
                attack.asOffset(
                    edges.get(at),
                    theory.scenario().edges().get(edges.get(at)).first(),
                    Double.isNaN(attack.delta())
                        ? PAST_THE_LIMIT * limits.get(at)
                        : attack.delta()))
        .toList();
  }

  /**
   * Each edge's δ that takes its weight to the limit, which a curved decoder puts past the margin.
   */
  private static List<Double> deltasAt(JointLimit limit, List<Integer> edges, Theory theory) {
    double margin = limit.margin(Encoding.lipschitz(theory.scenario(), edges));
    return edges.stream()
        .map(theory.scenario().edges()::get)
        .map(edge -> delta(edge, limit.direction() * margin * edge.coding().decoder().lipschitz()))
        .toList();
  }

  private static double delta(Edge edge, double change) {
    double weight = edge.weight() + change;
    return Encoding.deltas(edge.coding().decoder(), edge.weight(), new Interval(weight, weight))
        .low();
  }

  private static double largest(List<Double> deltas) {
    return deltas.stream().mapToDouble(Math::abs).max().orElseThrow();
  }
}
