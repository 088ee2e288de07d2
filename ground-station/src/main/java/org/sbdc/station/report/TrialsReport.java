package org.sbdc.station.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.station.results.ResultJson;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.results.Trajectory;
import org.sbdc.station.scenario.Scenario;

/** One page with a series' trials together. It keeps of each only what the page shows. */
@Internal
public final class TrialsReport {
  public static final String FILE = "trials.html";

  private static final List<String> FIGURES =
      List.of("ticks", "spread", "distance_from_average", "closest_m", "in_place_s", "lost");
  private static final int CURVE_POINTS = 500;
  private static final int PATH_POINTS = 100;
  private static final int MOST_PATHS = 20;

  private record Row(String folder, Map<String, Object> result, long alerts) {
    double figure(String key) {
      return result.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }
  }

  private final Scenario scenario;
  private final List<Row> rows = new ArrayList<>();
  private final Plot spread = new Plot("Spread", "round", "max − min").logY();
  private final Plot paths = new Plot("Paths", "x (m)", "y (m)");

  public TrialsReport(Scenario scenario) {
    this.scenario = scenario;
    spread.markY(scenario.tolerance(), "tolerance");
    if (scenario.robots().size() > MOST_PATHS) {
      paths.note("The first " + MOST_PATHS + " robots.");
    }
  }

  /** Adds a trial that kept its trajectory, and whose files are in this folder. */
  public void add(RunResult result, String folder) {
    Map<String, Object> json = ResultJson.of(result);
    json.keySet().removeIf(key -> !key.equals("verdict") && !FIGURES.contains(key));
    rows.add(new Row(folder, json, result.alerts().size() + result.alertsDropped()));
    String label = "trial " + rows.size();
    Trajectory trajectory = result.trajectory().orElseThrow();
    Curve curve = new Curve(trajectory.firstRound(), trajectory.lastRound(), CURVE_POINTS);
    for (long round = trajectory.firstRound(); round <= trajectory.lastRound(); round++) {
      curve.add(round, trajectory.spread(round));
    }
    spread.line(label, curve.rounds(), curve.values());
    if (scenario.task().motion().isPresent()) {
      paths.line(label, path(trajectory, 0), path(trajectory, 1));
    }
  }

  /** One coordinate of every robot's path, with a break after each robot. */
  private double[] path(Trajectory trajectory, int axis) {
    long rounds = trajectory.lastRound() - trajectory.firstRound();
    List<double[][]> samples =
        IntStream.rangeClosed(0, PATH_POINTS)
            .mapToObj(at -> trajectory.states(trajectory.firstRound() + rounds * at / PATH_POINTS))
            .toList();
    return IntStream.range(0, Math.min(MOST_PATHS, scenario.robots().size()))
        .boxed()
        .flatMapToDouble(
            robot ->
                DoubleStream.concat(
                    samples.stream().mapToDouble(states -> states[robot][axis]),
                    DoubleStream.of(Double.NaN)))
        .toArray();
  }

  public void write(Path folder, int wanted, String command) {
    List<String> keys = FIGURES.stream().filter(key -> values(key).length > 0).toList();
    List<String> header = new ArrayList<>(List.of("trial", "folder", "verdict", "alerts"));
    header.addAll(keys);
    List<List<Object>> table = new ArrayList<>();
    for (Row row : rows) {
      List<Object> cells = new ArrayList<>();
      cells.addAll(
          List.of(
              table.size() + 1,
              row.folder,
              Objects.requireNonNull(row.result.get("verdict")),
              row.alerts));
      keys.forEach(key -> cells.add(row.figure(key)));
      table.add(cells);
    }
    PlotPage page =
        new PlotPage("Trials of " + scenario.name())
            .text(
                "%d of %d trials are finished. Each has a report of its own in its folder."
                    .formatted(rows.size(), wanted))
            .plot(spread);
    if (scenario.task().motion().isPresent()) {
      page.plot(paths);
    }
    page.table("Each trial", header, table)
        .table(
            "Over the trials that have the figure",
            List.of("figure", "trials", "mean", "standard deviation", "least", "most"),
            keys.stream().map(this::statistics).toList())
        .command(command)
        .write(folder.resolve(FILE));
  }

  private double[] values(String key) {
    return rows.stream().mapToDouble(row -> row.figure(key)).filter(Double::isFinite).toArray();
  }

  private List<Object> statistics(String key) {
    double[] values = values(key);
    DoubleSummaryStatistics all = DoubleStream.of(values).summaryStatistics();
    double squares =
        DoubleStream.of(values).map(value -> Math.pow(value - all.getAverage(), 2)).sum();
    double deviation = Math.sqrt(squares / (values.length - 1));
    return List.of(key, values.length, all.getAverage(), deviation, all.getMin(), all.getMax());
  }
}
