package org.sbdc.bench.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.cli.Table;
import org.sbdc.station.report.CsvCells;
import org.sbdc.station.report.Plot;
import org.sbdc.station.report.PlotPage;
import org.sbdc.station.report.RunFolder;
import org.sbdc.station.report.WholeFile;

/**
 * Many runs as text, as {@code summary.csv} and as a page.
 *
 * @param summaries for each cell of the grid
 * @param commands what repeats the run of a cell with a seed
 */
record SeedReport(
    String name,
    Grid grid,
    List<SeedSummary> summaries,
    BiFunction<Grid.Cell, Long, String> commands) {
  private static final List<String> QUARTILES =
      List.of("figure", "least", "25%", "median", "75%", "most");
  private static final List<String> MEDIANS = List.of("rounds", "spread", "closest_m", "alerts");
  private static final int MOST_POINTS = 1000;

  void print(PrintWriter out) {
    out.printf("%s, %s%n%n", name, verdictWords());
    Table table = new Table(headings().toArray(String[]::new));
    rows().forEach(row -> table.row(row.toArray()));
    table.print(out);
    List<Map<String, Object>> odd = oddRuns();
    out.printf(odd.isEmpty() ? "%nNo run is odd.%n" : "%nOdd runs:%n");
    odd.forEach(run -> out.printf("  %s  # %s%n", run.get("command"), run.get("why")));
  }

  /** A count for each verdict that some run had. */
  Map<String, Integer> verdicts() {
    Map<String, Integer> counts = new TreeMap<>();
    summaries.forEach(
        summary ->
            summary
                .verdicts()
                .forEach((verdict, count) -> counts.merge(verdict, count, Integer::sum)));
    return counts;
  }

  long wrongAgreements() {
    return summaries.stream().mapToLong(SeedSummary::wrongAgreements).sum();
  }

  /** The runs that stand out among the seeds of their cell. */
  List<Map<String, Object>> oddRuns() {
    List<Map<String, Object>> runs = new ArrayList<>();
    forEachCell(
        (cell, summary) ->
            summary
                .odd()
                .forEach(
                    (seed, why) ->
                        runs.add(
                            new TreeMap<>(
                                Map.of(
                                    "seed",
                                    seed,
                                    "why",
                                    why,
                                    "command",
                                    commands.apply(cell, seed))))));
    return runs;
  }

  void write(RunFolder folder, String command, PredictedLimits limits) {
    Path file = folder.path().resolve("summary.csv");
    try {
      WholeFile.write(file, out -> out.write(String.join("\n", csv()) + "\n"));
    } catch (IOException e) {
      throw new RunException("cannot write " + file + ": " + e.getMessage(), e);
    }
    PlotPage page =
        new PlotPage((isVaried() ? "Settings of " : "Seeds of ") + name)
            .text(verdictWords())
            .command(command);
    if (isVaried()) {
      new GridPlots(grid, summaries, limits).addTo(page, MEDIANS);
    } else {
      summaries.get(0).distributions().forEach((key, figure) -> plot(page, key, figure));
    }
    page.table(
        isVaried() ? "Each setting, with the medians of its seeds" : "The spread of each figure",
        headings(),
        rows());
    List<List<String>> odd =
        oddRuns().stream()
            .map(
                run ->
                    Stream.of("seed", "why", "command")
                        .map(key -> String.valueOf(run.get(key)))
                        .toList())
            .toList();
    if (!odd.isEmpty()) {
      page.table("Odd runs", List.of("seed", "why", "to repeat it"), odd);
    }
    page.write(folder.report());
  }

  private boolean isVaried() {
    return !grid.axes().isEmpty();
  }

  private void forEachCell(BiConsumer<Grid.Cell, SeedSummary> visitor) {
    Iterator<SeedSummary> each = summaries.iterator();
    grid.cells().forEach(cell -> visitor.accept(cell, each.next()));
  }

  /** Those of the figures that some run has. */
  private List<String> present(List<String> figures) {
    return figures.stream()
        .filter(key -> summaries.stream().anyMatch(summary -> !Double.isNaN(summary.median(key))))
        .toList();
  }

  private List<String> csv() {
    List<String> figures = present(SeedSummary.FIGURES);
    List<String> lines = new ArrayList<>();
    lines.add(
        line(grid.keys(), List.of("seed", "verdict"), figures, List.of("odd", "wrong_agreement")));
    forEachCell(
        (cell, summary) -> {
          Map<Long, String> odd = summary.odd();
          for (SeedSummary.Run run : summary.runs()) {
            lines.add(
                line(
                    cell.texts().stream().map(CsvCells::inert).toList(),
                    List.of(run.seed(), run.verdict()),
                    figures.stream().map(key -> cell(run.figure(key))).toList(),
                    List.of(odd.getOrDefault(run.seed(), ""), run.wrongAgreement())));
          }
        });
    return lines;
  }

  private static String line(List<?>... parts) {
    return CSVFormat.RFC4180.format(Stream.of(parts).flatMap(List::stream).toArray());
  }

  private static String cell(double value) {
    return Double.isFinite(value) ? Double.toString(value).replaceFirst("\\.0$", "") : "";
  }

  private String verdictWords() {
    long wrong = wrongAgreements();
    int runs = summaries.stream().mapToInt(summary -> summary.runs().size()).sum();
    return runs
        + (runs == 1 ? " run: " : " runs: ")
        + SeedSummary.counted(verdicts())
        + "."
        + (wrong == 0
            ? ""
            : " WRONG AGREEMENT in "
                + wrong
                + " of them: the robots came together off the true average.");
  }

  private List<String> headings() {
    return isVaried()
        ? Stream.of(grid.keys(), List.of("verdict"), present(MEDIANS))
            .flatMap(List::stream)
            .toList()
        : QUARTILES;
  }

  /** A row for each cell of a grid, or else the quartiles of each figure. */
  private List<List<Object>> rows() {
    List<List<Object>> rows = new ArrayList<>();
    if (isVaried()) {
      List<String> figures = present(MEDIANS);
      forEachCell(
          (cell, summary) -> {
            List<Object> row = new ArrayList<>(cell.texts());
            row.add(summary.outcome());
            figures.forEach(key -> row.add(summary.median(key)));
            rows.add(row);
          });
      return rows;
    }
    summaries
        .get(0)
        .distributions()
        .forEach(
            (key, figure) -> {
              List<Object> row = new ArrayList<>(List.of(key));
              IntStream.rangeClosed(0, 4).forEach(at -> row.add(figure.quantile(at / 4.0)));
              rows.add(row);
            });
    return rows;
  }

  /** The cumulative distribution of a figure that differs between runs. */
  private static void plot(PlotPage page, String key, Distribution figure) {
    double least = figure.quantile(0);
    double most = figure.quantile(1);
    if (least == most) {
      return;
    }
    int steps = Math.min(figure.count(), MOST_POINTS) - 1;
    double[] shares =
        IntStream.rangeClosed(0, steps).mapToDouble(at -> (double) at / steps).toArray();
    Plot plot =
        new Plot(key, key, "share of the runs below")
            .points("runs", DoubleStream.of(shares).map(figure::quantile).toArray(), shares)
            .markX(figure.quantile(0.5), "median");
    page.plot(least > 0 && most > 1000 * least ? plot.logX() : plot);
  }
}
