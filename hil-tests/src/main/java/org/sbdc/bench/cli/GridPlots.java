package org.sbdc.bench.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sbdc.station.cli.Table;
import org.sbdc.station.report.Plot;
import org.sbdc.station.report.PlotPage;

/** Draws a grid's runs: curves for one key, and a map of verdicts for two. */
final class GridPlots {
  private static final String LIMIT = "predicted limit";

  /** Past so many values of the other key, a map shows no limit, which is slow to find. */
  private static final int MOST_ROWS = 100;

  private final Grid grid;
  private final List<Grid.Cell> cells;
  private final List<SeedSummary> summaries;
  private final PredictedLimits limits;

  GridPlots(Grid grid, List<SeedSummary> summaries, PredictedLimits limits) {
    this.grid = grid;
    this.summaries = summaries;
    this.limits = limits;
    cells = grid.cells();
  }

  void addTo(PlotPage page, List<String> figures) {
    if (grid.axes().size() == 1) {
      addCurves(page, grid.axes().get(0), figures);
    } else if (grid.axes().size() == 2) {
      addMap(page, grid.axes().get(0).isNumeric() ? 0 : 1);
    }
  }

  private void addCurves(PlotPage page, Variation axis, List<String> figures) {
    List<Double> predicted =
        axis.isNumeric() ? limits.along(cells.get(0), 0, axis.numbers()) : List.of();
    predicted.forEach(
        limit ->
            page.text(
                "The theory puts the limit of consensus at %s = %s."
                    .formatted(axis.key(), Table.number(limit))));
    for (String figure : figures) {
      double[] medians =
          summaries.stream().mapToDouble(summary -> summary.median(figure)).toArray();
      if (Arrays.stream(medians).noneMatch(median -> median > 0)) {
        continue;
      }
      String title = figure + " against " + axis.key();
      if (axis.isNumeric()) {
        Plot curve = curve(new Plot(title, axis.key(), figure), axis.numbers(), medians);
        predicted.forEach(limit -> curve.markX(limit, LIMIT));
        page.plot(curve);
      } else {
        double most = Arrays.stream(medians).filter(Double::isFinite).max().orElseThrow();
        Plot lanes = new Plot(title, figure, "").lanes(axis.values(), 0, 1.05 * most);
        page.plot(byVerdict(lanes, cell -> medians[cell], cell -> -cell));
      }
    }
  }

  private Plot curve(Plot plot, double[] xs, double[] medians) {
    List<Integer> rising =
        IntStream.range(0, xs.length)
            .boxed()
            .sorted((a, b) -> Double.compare(xs[a], xs[b]))
            .toList();
    plot.line(
        "median over the seeds",
        rising.stream().mapToDouble(at -> xs[at]).toArray(),
        rising.stream().mapToDouble(at -> medians[at]).toArray());
    double[] sorted = Arrays.stream(medians).filter(Double::isFinite).sorted().toArray();
    if (sorted[0] > 0 && sorted[sorted.length - 1] > 1000 * sorted[0]) {
      plot.logY();
    }
    return byVerdict(plot, cell -> xs[cell], cell -> medians[cell]);
  }

  /** A key with numbers goes across, if there is one. */
  private void addMap(PlotPage page, int across) {
    Variation wide = grid.axes().get(across);
    Variation tall = grid.axes().get(1 - across);
    List<List<String>> rows = new ArrayList<>();
    for (int row = 0; row < tall.values().size(); row++) {
      rows.add(new ArrayList<>(List.of(tall.values().get(row))));
    }
    for (int cell = 0; cell < cells.size(); cell++) {
      rows.get(index(cell, 1 - across)).add(summaries.get(cell).outcome());
    }
    List<String> headings = new ArrayList<>(List.of(tall.key() + " \\ " + wide.key()));
    headings.addAll(wide.values());
    page.table("Map of verdicts", headings, rows);
    if (!wide.isNumeric()) {
      return;
    }
    double[] xs = wide.numbers();
    double[] ys =
        tall.isNumeric()
            ? tall.numbers()
            : IntStream.range(0, rows.size()).mapToDouble(row -> -row).toArray();
    Plot map = new Plot("Map of verdicts", wide.key(), tall.isNumeric() ? tall.key() : "");
    if (!tall.isNumeric()) {
      map.lanes(tall.values(), xs[0], xs[0]);
    }
    byVerdict(map, cell -> xs[index(cell, across)], cell -> ys[index(cell, 1 - across)]);
    if (!addLimits(map, across, ys, true) && tall.isNumeric()) {
      addLimits(map, 1 - across, xs, false);
    }
    page.plot(map.note("Each point has the commonest verdict of its seeds."));
  }

  /**
   * Draws the limits along one axis, for each value of the other. Returns whether there are any.
   */
  private boolean addLimits(Plot map, int axis, double[] others, boolean isAcross) {
    Map<Double, List<Double>> byOther = new TreeMap<>();
    for (int cell = 0; cell < cells.size() && others.length <= MOST_ROWS; cell++) {
      if (index(cell, axis) == 0) {
        byOther.put(
            others[index(cell, 1 - axis)],
            limits.along(cells.get(cell), axis, grid.axes().get(axis).numbers()));
      }
    }
    byOther.values().removeIf(List::isEmpty);
    double[] at = byOther.keySet().stream().mapToDouble(other -> other).toArray();
    int most = byOther.values().stream().mapToInt(List::size).max().orElse(0);
    for (int line = 0; line < most; line++) {
      int nth = line;
      double[] found =
          byOther.values().stream()
              .mapToDouble(each -> nth < each.size() ? each.get(nth) : Double.NaN)
              .toArray();
      if (found.length > 1) {
        map.dashed(line == 0 ? LIMIT : "", isAcross ? found : at, isAcross ? at : found);
      } else {
        map.points(LIMIT, isAcross ? found : at, isAcross ? at : found);
      }
    }
    return most > 0;
  }

  /** Which of an axis's values a cell has, in a grid of two keys. */
  private int index(int cell, int axis) {
    int inner = grid.axes().get(1).values().size();
    return axis == 0 ? cell / inner : cell % inner;
  }

  private Plot byVerdict(Plot plot, IntToDoubleFunction x, IntToDoubleFunction y) {
    IntStream.range(0, cells.size())
        .filter(cell -> !summaries.get(cell).runs().isEmpty())
        .boxed()
        .collect(
            Collectors.groupingBy(
                cell -> summaries.get(cell).commonest(), TreeMap::new, Collectors.toList()))
        .forEach(
            (verdict, chosen) ->
                plot.points(
                    verdict,
                    chosen.stream().mapToDouble(x::applyAsDouble).toArray(),
                    chosen.stream().mapToDouble(y::applyAsDouble).toArray()));
    return plot;
  }
}
