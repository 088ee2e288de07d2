package org.sbdc.bench.sweep;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.sbdc.bench.sweep.Trials.Trial;
import org.sbdc.core.Internal;
import org.sbdc.station.cli.Table;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.margins.Interval;
import org.sbdc.station.margins.Margins;
import org.sbdc.station.report.Plot;
import org.sbdc.station.report.PlotPage;
import org.sbdc.station.theory.Encoding;

/** A sweep as text, as JSON and as a page. */
@Internal
public final class SweepView {
  private static final List<String> HEADINGS =
      List.of("side", "fails at δ", "predicted δ", "ξ", "ρ", "fails at weight", "predicted weight");

  /** A limit this many times further out than the other would squash the plot against δ. */
  private static final double FAR = 20;

  private SweepView() {}

  public static PlotPage page(Sweep sweep) {
    EdgeMargin margin = sweep.margin();
    double reach = FAR * Math.abs(margin.deltas().nearerEnd());
    List<Trial> near =
        sweep.trials().stream().filter(trial -> Math.abs(trial.delta()) <= reach).toList();
    Plot byDelta = plot("Against the tampering", "δ", near, Trial::delta, margin.deltas());
    for (int sign : new int[] {-1, 1}) {
      String minus = sign < 0 ? "−" : "";
      if (margin.xi() > margin.rho() * (1 - 1e-9)) {
        byDelta.markX(sign * margin.rho(), minus + "ρ = " + minus + "ξ");
      } else {
        byDelta.markX(sign * margin.rho(), minus + "ρ").markX(sign * margin.xi(), minus + "ξ");
      }
    }
    String cut =
        near.size() < sweep.trials().size()
            ? " Runs with a much larger δ are in the next plot only."
            : "";
    return new PlotPage("Sweep of " + sweep.theory().scenario().name())
        .text(summary(sweep))
        .text(Margins.ASSUMPTIONS)
        .plot(byDelta.note("Disagreement grows where the factor is above 1." + cut))
        .plot(
            plot(
                    "Against the decoded weight",
                    "weight",
                    sweep.trials(),
                    Trial::weight,
                    margin.weights())
                .markX(margin.weight(), "honest"))
        .table("Where agreement fails", HEADINGS, rows(sweep));
  }

  private static Plot plot(
      String title,
      String across,
      List<Trial> trials,
      ToDoubleFunction<Trial> x,
      Interval predicted) {
    Plot plot = new Plot(title, across, "growth of the disagreement in a round").markY(1, "");
    for (boolean agrees : new boolean[] {true, false}) {
      List<Trial> chosen = trials.stream().filter(trial -> trial.agrees() == agrees).toList();
      plot.points(
          agrees ? "agrees" : "fails",
          chosen.stream().mapToDouble(x).toArray(),
          chosen.stream().mapToDouble(Trial::growth).toArray());
    }
    if (Double.isFinite(predicted.low())) {
      plot.band(Double.NEGATIVE_INFINITY, predicted.low(), "outside the interval");
    }
    if (Double.isFinite(predicted.high())) {
      plot.band(predicted.high(), Double.POSITIVE_INFINITY, "outside the interval");
    }
    return plot;
  }

  private static String summary(Sweep sweep) {
    return "Edge %s, at ε = %s: %d runs %s, with the guard observing and no other attack."
        .formatted(
            sweep.edgeName(),
            Table.number(sweep.theory().epsilon()),
            sweep.trials().size(),
            sweep.length());
  }

  /** A row for each side, under {@link #HEADINGS}. */
  private static List<List<Object>> rows(Sweep sweep) {
    EdgeMargin margin = sweep.margin();
    // A falling decoder turns a weight below the honest one into a δ above 0.
    boolean rising =
        Encoding.rises(
            sweep.theory().scenario().edges().get(margin.edge()).coding().decoder(),
            margin.weight());
    return List.of(
        row(
            "weaker",
            sweep.below(),
            rising ? margin.deltas().low() : margin.deltas().high(),
            margin,
            margin.weights().low()),
        row(
            "stronger",
            sweep.above(),
            rising ? margin.deltas().high() : margin.deltas().low(),
            margin,
            margin.weights().high()));
  }

  private static List<Object> row(
      String side, Optional<Sweep.Limit> found, double delta, EdgeMargin margin, double weight) {
    return List.of(
        side,
        found.<Object>map(Sweep.Limit::delta).orElse("never"),
        delta,
        Math.copySign(margin.xi(), delta),
        Math.copySign(margin.rho(), delta),
        found.<Object>map(Sweep.Limit::weight).orElse("never"),
        weight);
  }

  public static void print(Sweep sweep, PrintWriter out) {
    out.printf("%s%n%n", summary(sweep));
    Table runs = new Table("δ", "weight", "growth a round", "outcome");
    sweep
        .trials()
        .forEach(
            trial ->
                runs.row(
                    trial.delta(),
                    trial.weight(),
                    trial.growth(),
                    trial.agrees() ? "agrees" : "fails"));
    runs.print(out);
    out.println();
    Table limits = new Table(HEADINGS.toArray(String[]::new));
    rows(sweep).forEach(row -> limits.row(row.toArray()));
    limits.print(out);
    out.printf("%n%s%n", Margins.ASSUMPTIONS);
  }

  public static Map<String, Object> json(Sweep sweep) {
    EdgeMargin margin = sweep.margin();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("between", sweep.theory().scenario().between(margin.edge()));
    json.put("epsilon", sweep.theory().epsilon());

    json.put("rho", margin.rho());
    json.put("xi", margin.xi());
    json.put("weight_interval", List.of(margin.weights().low(), margin.weights().high()));
    json.put("delta_interval", List.of(margin.deltas().low(), margin.deltas().high()));
    json.put(
        "found_weights",
        List.of(sweep.below().map(Sweep.Limit::weight), sweep.above().map(Sweep.Limit::weight)));
    json.put(
        "found_deltas",
        List.of(sweep.below().map(Sweep.Limit::delta), sweep.above().map(Sweep.Limit::delta)));
    json.put("trials", sweep.trials().stream().map(SweepView::json).toList());
    return json;
  }

  private static Map<String, Object> json(Trial trial) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("delta", trial.delta());
    json.put("weight", trial.weight());
    json.put("growth", trial.growth());
    json.put("agrees", trial.agrees());
    return json;
  }
}
