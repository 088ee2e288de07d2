package org.sbdc.station.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.station.input.Words;
import org.sbdc.station.manager.SwarmView.EdgeView;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.margins.GainMargins;
import org.sbdc.station.margins.Margins;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.timeline.Happening;
import org.sbdc.station.timeline.WeightHistory;

/** A run's tables. */
final class RunTables {
  private static final String UNBROKEN_DASH = "\u00a0–\u2060\u00a0";

  /** Every run has these commands, so they alone make no table. */
  private static final Set<String> ROUTINE = Set.of("start", "end-run", "new-run");

  private final RunResult result;
  private final Scenario scenario;
  private final SizeLimits budget;

  RunTables(RunResult result, SizeLimits budget) {
    this.result = result;
    scenario = result.scenario();
    this.budget = budget;
  }

  List<Map<String, Object>> tables() {
    List<Map<String, Object>> tables = new ArrayList<>();
    if (!result.alerts().isEmpty()) {
      tables.add(
          table(
              "Alerts",
              List.of("round", "what happened, and what to do"),
              result.alerts(),
              alert -> List.of(alert.round(), alert.message()),
              ""));
    }
    List<Happening.Command> commands = result.timeline().commands();
    if (commands.stream().anyMatch(command -> !ROUTINE.contains(command.kind()))) {
      tables.add(
          table(
              "Commands",
              List.of("round", "given by", "command"),
              commands,
              command ->
                  List.of(
                      command.round(),
                      command.byOperator() ? "the operator" : "the manager",
                      command.description()),
              ""));
    }
    changedWeights().ifPresent(tables::add);
    tables.add(margins());
    result.theory().margins().gains().map(this::gainMargins).ifPresent(tables::add);
    if (result.hasAnswer()) {
      tables.add(states());
    }
    if (!result.link().edges().isEmpty()) {
      tables.add(link());
    }
    tables.add(timing());
    return tables;
  }

  /** The edges whose weight at the end is not the scenario's. */
  private Optional<Map<String, Object>> changedWeights() {
    List<EdgeView> edges = result.timeline().view().edges();
    List<EdgeView> changed =
        IntStream.range(0, edges.size())
            .filter(edge -> isChanged(scenario.edges().get(edge), edges.get(edge)))
            .mapToObj(edges::get)
            .toList();
    return Optional.of(
            table(
                "Weights that differ from the scenario's, at the end",
                List.of("edge", "sent", "decoded by the first robot", "by the second"),
                changed,
                edge ->
                    List.of(
                        String.join(UNBROKEN_DASH, edge.between()),
                        edge.live() ? (Object) edge.weight() : "cut",
                        edge.live() ? edge.decodedByFirst() : Double.NaN,
                        edge.live() ? edge.decodedBySecond() : Double.NaN),
                ""))
        .filter(table -> !changed.isEmpty());
  }

  private static boolean isChanged(Edge written, EdgeView end) {
    return !end.live()
        || end.weight() != written.weight()
        || WeightHistory.delta(written, end.decodedByFirst(), end.weight()) != 0
        || WeightHistory.delta(written, end.decodedBySecond(), end.weight()) != 0;
  }

  /** Gives the exact interval in weights: in δ, it would tell of the decoder. */
  private Map<String, Object> margins() {
    Margins margins = result.theory().margins();
    return table(
        "Margins, weakest edge first",
        List.of("edge", "weight", "ξ", "ρ", "agrees from weight", "to weight"),
        margins.weakestFirst(),
        (EdgeMargin edge) ->
            List.of(
                String.join(UNBROKEN_DASH, scenario.between(edge.edge())),
                edge.weight(),
                edge.xi(),
                edge.rho(),
                edge.weights().low(),
                edge.weights().high()),
        "The swarm survives any |δ| < ξ on one edge; ρ is the same in continuous time. At the start: ε = %s, ε* = %s, λ₂ = %s, λ_max = %s."
            .formatted(
                Figures.of(margins.epsilon(), 4),
                Figures.of(margins.epsilonStar(), 4),
                Figures.of(margins.lambda2(), 4),
                Figures.of(margins.lambdaMax(), 4)));
  }

  private Map<String, Object> gainMargins(GainMargins gains) {
    return table(
        "Margins of the gains that all robots share",
        List.of("gain", "stable for |δ| below, in continuous time", "and at this ε"),
        List.of(
            Map.entry("alpha", gains.alpha()),
            Map.entry("kp", gains.kp()),
            Map.entry("ki", gains.ki())),
        gain ->
            List.of(
                gain.getKey(),
                gain.getValue().continuous(),
                Math.abs(gain.getValue().deltas().nearerEnd())),
        "");
  }

  private Map<String, Object> states() {
    // A station that took the run over never saw its round 0.
    double[][] start =
        result
            .trajectory()
            .filter(kept -> kept.firstRound() == 0 && !kept.isEmpty())
            .map(kept -> kept.states(0))
            .orElseGet(result.theory()::start);
    return table(
        "Final states",
        List.of("robot", "start", "final"),
        IntStream.range(0, start.length).boxed().toList(),
        robot ->
            List.of(
                scenario.robots().get(robot).id(),
                state(start[robot]),
                state(result.states()[robot]) + absence(robot)),
        "");
  }

  private String absence(int robot) {
    Presence why = result.absent().get(robot);
    return why == null
        ? ""
        : " (" + Words.lower(why.name()).replace('_', ' ') + ", and not counted)";
  }

  private static String state(double[] state) {
    return Arrays.stream(state)
        .limit(SizeLimits.COORDINATES)
        .mapToObj(value -> Figures.of(value, 9))
        .collect(Collectors.joining(", ", "", state.length > SizeLimits.COORDINATES ? ", …" : ""));
  }

  private Map<String, Object> link() {
    return table(
        "The link, slowest edge first",
        List.of("edge", "delay (ms)", "loss (%)"),
        result.link().edges(),
        edge ->
            List.of(
                String.join(UNBROKEN_DASH, edge.between()),
                Math.rint(10 * edge.delayMillis()) / 10,
                Math.rint(1000 * edge.loss()) / 10),
        result.link().summary());
  }

  private Map<String, Object> timing() {
    Counters counters = result.counters();
    List<List<Object>> rows = new ArrayList<>();
    rows.add(List.of("wall time (s)", result.wallSeconds()));
    rows.add(List.of("rounds a second of wall time", result.rounds() / result.wallSeconds()));
    rows.add(List.of("overruns", counters.overruns()));
    rows.add(List.of("p99 lateness (ms)", counters.p99LatenessNanos() / 1e6));
    rows.add(List.of("worst lateness (ms)", counters.worstLatenessNanos() / 1e6));
    rows.add(List.of("frames missing at their deadline", counters.lost()));
    counters.refusals().forEach((cause, count) -> rows.add(refused("robots", cause, count)));
    result
        .stationRefusals()
        .forEach((cause, count) -> rows.add(refused("the station", cause, count)));
    return table(
        "Timing and traffic",
        List.of("", ""),
        rows,
        row -> row,
        "Audit: " + result.audit().unchecked().words());
  }

  private static List<Object> refused(String who, Refusal cause, long count) {
    return List.of("refused by " + who + ": " + cause.key().replace('_', ' '), count);
  }

  private <T> Map<String, Object> table(
      String caption,
      List<String> header,
      List<T> items,
      Function<T, List<Object>> row,
      String note) {
    String cutShort =
        items.size() > budget.rows()
            ? String.format(Locale.ROOT, "The first %,d of %,d. ", budget.rows(), items.size())
            : "";
    return Map.of(
        "caption",
        caption,
        "header",
        header,
        "rows",
        items.stream().limit(budget.rows()).map(row).toList(),
        "note",
        cutShort + note);
  }
}
