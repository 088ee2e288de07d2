package org.sbdc.bench.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sbdc.bench.sweep.Sweep;
import org.sbdc.bench.sweep.SweepView;
import org.sbdc.bench.sweep.Trials;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.Progress;
import org.sbdc.station.cli.ScenarioFile;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Words;
import org.sbdc.station.report.RunFolder;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.topology.Ids;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "sweep",
    description =
        "Find by experiment how far an edge's weight can be lowered or raised before agreement fails.",
    sortOptions = false)
final class SweepCommand implements Runnable {
  @Spec private CommandSpec command;
  @Mixin private ScenarioFile file;

  @Option(
      names = "--edge",
      arity = "2",
      paramLabel = "U V",
      hideParamSyntax = true,
      description = "The ids of the edge's two robots (default: the weakest edge).")
  private List<String> ends = new ArrayList<>();

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "The length of each run (default: as long as the honest swarm needs to agree).")
  private @Nullable Long rounds;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write report.html here, with the plot.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Override
  public void run() {
    if (ends.size() > 2 || (rounds != null && rounds < 8)) {
      throw new ParameterException(
          command.commandLine(),
          ends.size() > 2 ? "give --edge once" : "--rounds must be at least 8");
    }
    Theory theory = Theory.of(file.load());
    theory.check();
    int edge =
        ends.isEmpty() ? theory.margins().weakestFirst().get(0).edge() : find(theory.scenario());
    Trials trials =
        Trials.of(theory, edge, rounds == null ? OptionalLong.empty() : OptionalLong.of(rounds));
    Optional<Path> report = Optional.ofNullable(out).map(RunFolder::create).map(RunFolder::report);
    Sweep sweep;
    try (Progress progress = new Progress("sweep", Sweep.USUAL_TRIALS)) {
      sweep =
          Sweep.search(
              theory,
              edge,
              trials,
              done -> progress.update(Math.min(done, Sweep.USUAL_TRIALS - 1)));
    }
    report.ifPresent(path -> SweepView.page(sweep).write(path));
    PrintWriter stdout = command.commandLine().getOut();
    if (json) {
      Json.print(stdout, SweepView.json(sweep));
    } else {
      SweepView.print(sweep, stdout);
      stdout.printf(
          "%n%s%n", report.map(path -> "Report: " + path).orElse("Add --out DIR for the plot."));
    }
  }

  private static Set<String> keys(List<String> ids) {
    return ids.stream().map(Ids::key).collect(Collectors.toSet());
  }

  private int find(Scenario scenario) {
    return IntStream.range(0, scenario.edges().size())
        .filter(edge -> keys(scenario.between(edge)).equals(keys(ends)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    scenario.place("edges"),
                    "there is no edge between %s and %s"
                        .formatted(Words.quote(ends.get(0)), Words.quote(ends.get(1))),
                    "name two robots that an edge joins, or leave --edge off for the weakest"));
  }
}
