package org.sbdc.station.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.results.Trajectory;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.timeline.AttackHistory;

/** A run's attacks and the alerts that answered them, as a report draws them. */
final class AttackMarks {
  private static final int MOST_MARKED = 12;

  private final RunResult result;
  private final AttackHistory attacks;
  private final List<AttackHistory.Span> spans;

  AttackMarks(RunResult result) {
    this.result = result;
    attacks = result.timeline().attacks();
    spans =
        attacks.spans().stream()
            .filter(span -> span.fromRound() <= result.rounds())
            .limit(MOST_MARKED)
            .toList();
  }

  /** Shades the rounds of the first few attacks. */
  Plot mark(Plot plot) {
    spans.forEach(span -> plot.band((double) span.fromRound(), end(span), name(span.attack())));
    return plot;
  }

  /** A lane for each of the first few attacks, and for each kind of alert; empty with neither. */
  Optional<Plot> lanes() {
    Plot plot = new Plot("Attacks and alerts", "round", "");
    List<String> lanes = new ArrayList<>();
    for (AttackHistory.Span span : spans) {
      plot.add(
          Map.of("label", name(span.attack()), "style", "bars", "tone", "alarm"),
          new double[] {(double) span.fromRound(), end(span)},
          new double[] {-lanes.size(), -lanes.size()});
      lanes.add(name(span.attack()));
    }
    // One mark to a thousandth of the run is as many as can be told apart.
    Map<String, Map<Long, Long>> marks = new LinkedHashMap<>();
    for (Alert alert : result.alerts()) {
      marks
          .computeIfAbsent(alert.kind().replace('_', ' '), kind -> new LinkedHashMap<>())
          .putIfAbsent(1000 * alert.round() / (result.rounds() + 1), alert.round());
    }
    marks.forEach(
        (kind, rounds) -> {
          double[] lane = new double[rounds.size()];
          Arrays.fill(lane, -lanes.size());
          plot.points(
              kind, rounds.values().stream().mapToDouble(Long::doubleValue).toArray(), lane);
          lanes.add(kind);
        });
    long first = result.trajectory().map(Trajectory::firstRound).orElse(0L);
    return lanes.isEmpty()
        ? Optional.empty()
        : Optional.of(plot.lanes(lanes, (double) first, (double) Math.max(1, result.rounds())));
  }

  private double end(AttackHistory.Span span) {
    return (double) Math.min(span.untilRound(), result.rounds() + 1);
  }

  private String name(Attack attack) {
    String delta = Double.isNaN(attack.delta()) ? "" : ", δ = " + Figures.of(attack.delta(), 4);
    return attacks.name(attack) + delta;
  }
}
