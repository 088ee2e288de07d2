package org.sbdc.station.analysis;

import static org.sbdc.station.cli.Table.number;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Guard;
import org.sbdc.station.air.AirForecast;
import org.sbdc.station.cli.Table;
import org.sbdc.station.input.Words;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.margins.GainMargins;
import org.sbdc.station.margins.Interval;
import org.sbdc.station.margins.Margins;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Prediction;
import org.sbdc.station.theory.Wording;

/** An analysis for a person at a terminal. */
@Internal
public final class AnalysisText {
  static final String GAINS_TITLE = "One gain tampered with on every robot (S2)";
  static final List<String> GAIN_HEADINGS =
      List.of("gain", "margin in continuous time", "δ interval at this ε");

  private static final int ROWS = 40;
  private static final int COLUMNS = 100;

  private AnalysisText() {}

  public static void print(Analysis analysis, PrintWriter out) {
    Scenario scenario = analysis.scenario();
    out.printf(
        "%s: task %s, %d robots, %d %s%n%n",
        scenario.name(),
        scenario.task().name(),
        scenario.robots().size(),
        scenario.edges().size(),
        scenario.edges().size() == 1 ? "edge" : "edges");
    for (List<String> figure : figures(analysis)) {
      out.printf("%-19s %-12s %s%n", figure.get(0), figure.get(1), figure.get(2));
    }
    out.printf("%nEdges, weakest first:%n");
    printEdges(analysis, out);
    out.println();
    legend(analysis).forEach(sentence -> wrap("", sentence, out));
    analysis.margins().gains().ifPresent(gains -> printGains(gains, out));
    PhaseAnalysis.weakest(analysis.phases())
        .ifPresent(weakest -> printPhases(analysis.phases(), weakest, out));
    for (Analysis.Effect effect : analysis.effects()) {
      printEffect(analysis, effect, out);
    }
    if (analysis.alone().size() < scenario.attacks().size()) {
      out.printf("%nOnly the first %d attacks are shown alone.%n", analysis.alone().size());
    }
    out.println();
    wrap("", new AirForecast(analysis.theory()).summary(), out);
    out.println();
    wrap("", analysis.theory().guardPromise(), out);
  }

  /** The figures of the whole swarm, each as its name, its value and what it means. */
  static List<List<String>> figures(Analysis analysis) {
    Margins margins = analysis.margins();
    List<List<String>> figures = new ArrayList<>();
    figures.add(
        figure(
            "ε",
            margins.epsilon(),
            analysis.theory().wording().epsilonMeaning(analysis.theory().scenario())));
    Wording.Spectrum words = analysis.theory().wording().spectrum();
    figures.add(figure("ε*", margins.epsilonStar(), words.epsilonStar()));
    if (margins.gains().isPresent()) {
      figures.add(
          figure(
              "Euler limit",
              margins.gains().get().eulerLimit(),
              "the honest estimator is stable for any smaller ε"));
    } else {

      figures.add(figure("Ψ", margins.maxWeightedDegree(), "the largest weighted degree"));
    }

    figures.add(figure("λ₂", margins.lambda2(), words.lambda2()));
    figures.add(figure("λ_max", margins.lambdaMax(), words.lambdaMax()));
    figures.add(
        figure(
            "convergence factor",
            margins.convergenceFactor(),
            tenfold(margins.convergenceFactor())));
    analysis
        .jointMargin()
        .ifPresent(
            margin ->
                figures.add(
                    figure(
                        "joint margin",
                        margin,
                        "the |δ| that all attacked edges survive at once")));
    return figures;
  }

  private static String tenfold(double factor) {
    return factor < 1
        ? "the slowest mode falls tenfold in "
            + number(Math.max(1, Math.ceil(-1 / Math.log10(factor))))
            + " rounds"
        : "a mode decays too slowly to tell, or not at all";
  }

  private static List<String> figure(String name, double value, String meaning) {
    return List.of(name, number(value), meaning);
  }

  private static void printEdges(Analysis analysis, PrintWriter out) {
    List<EdgeMargin> edges = analysis.margins().weakestFirst();
    Table table = new Table(edgeHeadings(analysis).toArray(String[]::new));
    edges.stream().limit(ROWS).forEach(edge -> table.row(edgeCells(analysis, edge).toArray()));
    table.print(out);
    if (edges.size() > ROWS) {
      out.printf("… and %d more edges, which --json lists%n", edges.size() - ROWS);
    }
  }

  static List<String> edgeHeadings(Analysis analysis) {
    return analysis.margins().gains().isPresent()
        ? List.of("edge", "K_P", "R", "K", "ρ (S1)", "ξ", "K_P interval", "δ interval")
        : List.of("edge", "weight", "R", "K", "ρ", "ξ", "ε*", "weight interval", "δ interval");
  }

  static List<Object> edgeCells(Analysis analysis, EdgeMargin edge) {
    List<Object> cells =
        new ArrayList<>(
            List.of(
                String.join("-", analysis.scenario().between(edge.edge())),
                edge.weight(),
                edge.resistance(),
                edge.lipschitz(),
                edge.rho(),
                edge.xi()));
    if (analysis.margins().gains().isEmpty()) {
      cells.add(edge.epsilonStar());
    }
    cells.add(interval(edge.weights()));
    cells.add(interval(edge.deltas()));
    return cells;
  }

  static List<String> legend(Analysis analysis) {
    String terms =
        "δ is what an insider adds to one edge's subcodeword, R the edge's effective resistance and K its decoder's Lipschitz constant. ";
    return List.of(terms + analysis.theory().wording().marginsMeaning(), Margins.ASSUMPTIONS);
  }

  private static void printPhases(
      List<PhaseAnalysis> phases, PhaseAnalysis weakest, PrintWriter out) {
    out.printf("%n%s:%n", PhaseAnalysis.TITLE);
    Table table = new Table(PhaseAnalysis.HEADINGS.toArray(String[]::new));
    phases.stream().limit(ROWS).forEach(phase -> table.row(phase.cells().toArray()));
    table.print(out);
    if (phases.size() > ROWS) {
      out.printf("… and %d more phases, which --json lists%n", phases.size() - ROWS);
    }
    out.println(weakest.asTheWeakest());
  }

  private static void printGains(GainMargins gains, PrintWriter out) {
    out.printf("%n%s:%n", GAINS_TITLE);
    Table table = new Table(GAIN_HEADINGS.toArray(String[]::new));
    gainRows(gains).forEach(row -> table.row(row.toArray()));
    table.print(out);
    out.printf(
        "The margin of kp shrinks by %s for each unit of |δ| on alpha.%n",
        number(gains.kpLostPerAlpha()));
  }

  static List<List<Object>> gainRows(GainMargins gains) {
    return List.of(
        List.of("alpha", gains.alpha().continuous(), interval(gains.alpha().deltas())),
        List.of("kp", gains.kp().continuous(), interval(gains.kp().deltas())),
        List.of("ki", gains.ki().continuous(), interval(gains.ki().deltas())));
  }

  private static void printEffect(Analysis analysis, Analysis.Effect effect, PrintWriter out) {
    String phi =
        effect.phi().isPresent()
            ? " (φ = %s against 1/ε = %s)"
                .formatted(
                    number(effect.phi().getAsDouble()), number(1 / analysis.margins().epsilon()))
            : "";
    out.printf("%nWith %s%s:%n", effect.title(), phi);
    if (effect.observed().equals(effect.enforced())) {
      wrap("  ", outcome(effect.observed()), out);
      return;
    }
    boolean enforcing = analysis.scenario().guard() == Guard.ENFORCE;
    wrap(
        enforcing ? "  guard: observe           " : "  guard: observe (as set)  ",
        outcome(effect.observed()),
        out);
    wrap(
        enforcing ? "  guard: enforce (as set)  " : "  guard: enforce           ",
        outcome(effect.enforced()),
        out);
  }

  static String outcome(Prediction prediction) {
    return prediction.verdict().map(verdict -> Words.lower(verdict.name())).orElse("no guarantee")
        + ". "
        + prediction.reason();
  }

  private static String interval(Interval interval) {
    return "(" + number(interval.low()) + ", " + number(interval.high()) + ")";
  }

  private static void wrap(String label, String text, PrintWriter out) {
    StringBuilder line = new StringBuilder(label);
    for (String word : text.split(" ", -1)) {
      if (line.length() > label.length() && line.length() + word.length() >= COLUMNS) {
        out.println(line.toString().stripTrailing());
        line = new StringBuilder(" ".repeat(label.length()));
      }
      line.append(word).append(' ');
    }
    out.println(line.toString().stripTrailing());
  }
}
