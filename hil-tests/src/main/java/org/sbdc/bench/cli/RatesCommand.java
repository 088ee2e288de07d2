package org.sbdc.bench.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sbdc.bench.sweep.Rates;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.Progress;
import org.sbdc.station.cli.Table;
import org.sbdc.station.report.Plot;
import org.sbdc.station.report.PlotPage;
import org.sbdc.station.report.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "rates",
    description =
        "Repeat the paper's experiment on how fast random swarms estimate their connectivity λ₂, with and without an attack.",
    sortOptions = false)
final class RatesCommand implements Runnable {
  private static final List<String> HEADINGS =
      List.of("λ₂", "edges", "r, honest", "r, α tampered", "in the fit");

  /** λ₂ must stay below the paper's k1, 60. */
  private static final int MOST_ROBOTS = 59;

  @Spec private CommandSpec command;

  @Option(names = "--graphs", paramLabel = "N", description = "How many graphs (default: 20).")
  private int graphs = 20;

  @Option(
      names = "--robots",
      paramLabel = "N",
      description = "How many robots each graph has (default: 30).")
  private int robots = 30;

  @Option(
      names = "--seconds",
      paramLabel = "T",
      description =
          "The simulated time of each run. The rate is measured from T/10 to T (default: 100).")
  private double seconds = 100;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the graphs and starts (default: 1).")
  private long seed = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write report.html here, with the plot.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Override
  public void run() {
    require("--graphs", graphs, 2, 10_000);
    require("--robots", robots, 3, MOST_ROBOTS);
    require("--seconds", seconds, 0.1, 1000);
    Optional<Path> report = Optional.ofNullable(out).map(RunFolder::create).map(RunFolder::report);
    Rates rates;
    try (Progress progress = new Progress("rates", graphs)) {
      rates = Rates.measure(graphs, robots, seconds, seed, progress::update);
    }
    report.ifPresent(path -> page(rates).write(path));
    PrintWriter stdout = command.commandLine().getOut();
    if (json) {
      Json.print(stdout, json(rates));
      return;
    }
    Table table = new Table(HEADINGS.toArray(String[]::new));
    rows(rates).forEach(row -> table.row(row.toArray()));
    table.print(stdout);
    stdout.printf("%n%s%n", summary(rates));
    stdout.printf(
        "%n%s%n", report.map(path -> "Report: " + path).orElse("Add --out DIR for the plot."));
  }

  private PlotPage page(Rates rates) {
    List<Rates.Graph> accepted = rates.graphs().stream().filter(Rates.Graph::accepted).toList();
    List<Rates.Graph> others = rates.graphs().stream().filter(graph -> !graph.accepted()).toList();
    Plot plot = new Plot("Rate against λ₂", "λ₂", "rate r, per second").markY(0, "no decay");
    points(plot, "honest", accepted, Rates.Graph::honest);
    points(plot, "α tampered with", rates.graphs(), Rates.Graph::tampered);
    points(plot, "honest, left out of the fit", others, Rates.Graph::honest);
    Rates.Line line = rates.fit();
    double last = rates.graphs().get(graphs - 1).lambda2();
    plot.dashed(
        "fitted",
        new double[] {0, last},
        new double[] {line.intercept(), line.intercept() + line.slope() * last});
    return new PlotPage("The power iteration on random graphs")
        .text(summary(rates))
        .plot(
            plot.note(
                "r is the mean of −ln Λ(t)/t over the last nine tenths of a run. The attack takes 99% of α's margin."))
        .table("Each graph", HEADINGS, rows(rates))
        .command(
            "sbdc rates --graphs %d --robots %d --seconds %s --seed %d"
                .formatted(graphs, robots, Table.number(seconds), seed));
  }

  private static void points(
      Plot plot, String label, List<Rates.Graph> graphs, ToDoubleFunction<Rates.Graph> rate) {
    plot.points(
        label,
        graphs.stream().mapToDouble(Rates.Graph::lambda2).toArray(),
        graphs.stream().mapToDouble(rate).toArray());
  }

  private void require(String flag, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new ParameterException(
          command.commandLine(),
          "%s must be from %s to %s".formatted(flag, Table.number(least), Table.number(most)));
    }
  }

  private static List<List<Object>> rows(Rates rates) {
    return rates.graphs().stream()
        .map(
            graph ->
                List.<Object>of(
                    graph.lambda2(),
                    graph.edges(),
                    graph.honest(),
                    graph.tampered(),
                    graph.accepted() ? "yes" : "no"))
        .toList();
  }

  private static String summary(Rates rates) {
    List<Rates.Graph> accepted = rates.graphs().stream().filter(Rates.Graph::accepted).toList();
    Rates.Line line = rates.fit();
    String decays =
        "The honest error decays on %d of %d graphs"
            .formatted(accepted.size(), rates.graphs().size());
    if (Double.isNaN(line.slope())) {
      return decays + ", too few for a line.";
    }
    return "%s, at r ≈ %s·λ₂ %s %s. With α tampered with, r is lower on %d of them."
        .formatted(
            decays,
            Table.number(line.slope()),
            line.intercept() < 0 ? "−" : "+",
            Table.number(Math.abs(line.intercept())),
            accepted.stream().filter(graph -> !(graph.tampered() >= graph.honest())).count());
  }

  private static Map<String, Object> json(Rates rates) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("slope", rates.fit().slope());
    json.put("intercept", rates.fit().intercept());
    json.put("graphs", rates.graphs().stream().map(RatesCommand::json).toList());
    return json;
  }

  private static Map<String, Object> json(Rates.Graph graph) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("lambda_2", graph.lambda2());
    json.put("edges", graph.edges());
    json.put("rate", graph.honest());
    json.put("tampered_rate", graph.tampered());
    return json;
  }
}
