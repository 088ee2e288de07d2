package org.sbdc.station.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.timeline.AttackHistory;
import org.sbdc.station.timeline.Happening;
import org.sbdc.station.timeline.WeightHistory;

/** When each edge of a report's picture was attacked, tampered with or cut. */
final class EdgeSpells {
  private final RunResult result;
  private final WeightHistory weights;
  private final List<Map<String, Object>> spells = new ArrayList<>();
  private final Map<Happening.Broadcast, List<EdgeMargin>> margins = new HashMap<>();

  private EdgeSpells(RunResult result) {
    this.result = result;
    weights = result.timeline().weights();
  }

  /** The spells as they stand in the rounds of the frames. A later one is drawn over an earlier. */
  static List<Map<String, Object>> of(RunResult result, double[] frames, SizeLimits budget) {
    EdgeSpells all = new EdgeSpells(result);
    result.timeline().attacks().spans().stream().limit(budget.rows()).forEach(all::addAttack);
    all.addWeights(frames, budget.filmEdges());
    return all.spells;
  }

  private void addAttack(AttackHistory.Span span) {
    span.attack()
        .edge()
        .ifPresent(
            edge ->
                add(
                        edge,
                        span.fromRound(),
                        Map.of("used", 0, "word", AttackHistory.kind(span.attack())))
                    .put("to", span.untilRound()));
  }

  private void addWeights(double[] frames, int most) {
    Map<Integer, Map<String, Object>> open = new HashMap<>();
    Map<Integer, Map<String, Object>> looks = new HashMap<>();
    for (double frame : frames) {
      long round = (long) frame;
      Happening.Broadcast codeword = weights.sentFor(round);
      for (int edge = 0, live = 0; edge < result.scenario().edges().size(); edge++) {
        Map<String, Object> look =
            weights.isLive(codeword, edge)
                ? tampering(codeword, edge, live++, round)
                : Map.of("used", 0, "cut", true);
        if (!look.equals(looks.getOrDefault(edge, Map.of()))) {
          Optional.ofNullable(open.remove(edge)).ifPresent(spell -> spell.put("to", round));
          looks.put(edge, look);
          if (!look.isEmpty() && spells.size() < most) {
            open.put(edge, add(edge, round, look));
          }
        }
      }
    }
  }

  /** Empty for an honest edge. Its margin is the one that it had among the edges in use. */
  private Map<String, Object> tampering(
      Happening.Broadcast codeword, int edge, int amongLive, long round) {
    Edge ends = result.scenario().edges().get(edge);
    double delta =
        Math.max(
            Math.abs(weights.delta(ends.first(), edge, round)),
            Math.abs(weights.delta(ends.second(), edge, round)));
    if (!(delta > 0)) {
      return Map.of();
    }
    List<EdgeMargin> then =
        margins.computeIfAbsent(codeword, sent -> weights.theoryOf(sent).margins().edges());
    return Map.of("used", Shape.used(delta, then.get(amongLive)));
  }

  private Map<String, Object> add(int edge, long fromRound, Map<String, Object> look) {
    Map<String, Object> spell = new HashMap<>(look);
    spell.putAll(Map.of("edge", edge, "from", fromRound));
    spells.add(spell);
    return spell;
  }
}
