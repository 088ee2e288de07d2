package org.sbdc.station.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.margins.GainMargins;
import org.sbdc.station.margins.Margins;
import org.sbdc.station.report.Plot;
import org.sbdc.station.report.PlotPage;

/** An analysis as a page, with the paper's two trade-offs. */
@Internal
public final class AnalysisPage {
  private static final int ROWS = 500;
  private static final int SAMPLES = 40;
  private static final int MOST_CURVES = 3;

  private AnalysisPage() {}

  public static PlotPage of(Analysis analysis) {
    List<EdgeMargin> edges = analysis.margins().weakestFirst();
    List<EdgeMargin> plotted = edges.subList(0, Math.min(MOST_CURVES, edges.size()));
    PlotPage page = new PlotPage("Margins of " + analysis.scenario().name());
    AnalysisText.legend(analysis).forEach(page::text);
    page.text(analysis.theory().guardPromise())
        .plot(againstLipschitz(analysis, plotted))
        .plot(againstStep(analysis, plotted))
        .table("The swarm", List.of("figure", "value", "meaning"), AnalysisText.figures(analysis))
        .table(
            "What will happen",
            List.of("with", "guard: observe", "guard: enforce"),
            analysis.effects().stream()
                .map(
                    effect ->
                        List.of(
                            effect.title(),
                            AnalysisText.outcome(effect.observed()),
                            AnalysisText.outcome(effect.enforced())))
                .toList());
    analysis
        .margins()
        .gains()
        .ifPresent(
            gains ->
                page.table(
                    AnalysisText.GAINS_TITLE,
                    AnalysisText.GAIN_HEADINGS,
                    AnalysisText.gainRows(gains)));
    PhaseAnalysis.weakest(analysis.phases())
        .ifPresent(
            weakest ->
                page.text(weakest.asTheWeakest())
                    .table(
                        PhaseAnalysis.TITLE,
                        PhaseAnalysis.HEADINGS,
                        analysis.phases().stream().map(PhaseAnalysis::cells).toList()));
    return page.table(
        edges.size() > ROWS ? "The " + ROWS + " weakest edges" : "Edges, weakest first",
        AnalysisText.edgeHeadings(analysis),
        edges.stream().limit(ROWS).map(edge -> AnalysisText.edgeCells(analysis, edge)).toList());
  }

  private static Plot againstLipschitz(Analysis analysis, List<EdgeMargin> edges) {
    Plot plot =
        new Plot("Margin against K", "K, the decoder's Lipschitz constant", "ρ").logX().logY();
    for (EdgeMargin edge : edges) {
      double[] constants =
          IntStream.rangeClosed(-10, 10)
              .mapToDouble(step -> edge.lipschitz() * Math.pow(10, step / 10.0))
              .toArray();
      plot.line(
          name(analysis, edge),
          constants,
          Arrays.stream(constants).map(k -> edge.rho() * edge.lipschitz() / k).toArray());
    }
    return plot.points(
            "as set",
            edges.stream().mapToDouble(EdgeMargin::lipschitz).toArray(),
            edges.stream().mapToDouble(EdgeMargin::rho).toArray())
        .note(
            "A flatter decoder buys margin. It costs coding range: the same span of subcodewords reaches fewer weights.");
  }

  private static Plot againstStep(Analysis analysis, List<EdgeMargin> edges) {
    Margins margins = analysis.margins();
    double vanishes =
        margins.gains().map(GainMargins::eulerLimit).orElse(1 / margins.maxWeightedDegree());
    double[] steps =
        DoubleStream.concat(
                IntStream.rangeClosed(1, SAMPLES + 4)
                    .mapToDouble(step -> vanishes * step / SAMPLES),
                edges.stream().mapToDouble(EdgeMargin::epsilonStar).filter(Double::isFinite))
            .sorted()
            .distinct()
            .toArray();
    Plot plot = new Plot("ξ against ε", "ε", "ξ").markX(margins.epsilonStar(), "ε*");
    if (margins.epsilon() != margins.epsilonStar()) {
      plot.markX(margins.epsilon(), "ε as set");
    }
    for (EdgeMargin edge : edges) {
      plot.line(
          name(analysis, edge),
          steps,
          Arrays.stream(steps).map(step -> analysis.theory().xi(edge.edge(), step)).toArray());
    }
    return plot.note("A larger step is faster. Past ε* it costs margin.");
  }

  private static String name(Analysis analysis, EdgeMargin edge) {
    return "edge " + String.join("-", analysis.scenario().between(edge.edge()));
  }
}
