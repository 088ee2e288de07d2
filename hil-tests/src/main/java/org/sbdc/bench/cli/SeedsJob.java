package org.sbdc.bench.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.HeapBudget;
import org.sbdc.station.chassis.SafetyWarnings;
import org.sbdc.station.cli.Interruption;
import org.sbdc.station.cli.Json;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.report.RunFolder;
import org.sbdc.station.results.ResultJson;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.ScenarioSource;
import org.sbdc.station.theory.Theory;
import picocli.CommandLine;

/** {@code sbdc bench} with {@code --seeds}, {@code --vary} or both. */
final class SeedsJob implements SeedRuns.Listener {
  private final Path file;
  private final BenchFlags flags;
  private final boolean json;
  private final CommandLine terminal;
  private final ScenarioSource source;
  private final List<Grid.Cell> cells;
  private final List<SeedRuns.Job> jobs = new ArrayList<>();
  private final List<SeedSummary> summaries = new ArrayList<>();
  private final JunitReport junit;
  private final List<Map<String, Object>> results = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Checks every cell of the grid with the first seed. */
  SeedsJob(Path file, BenchFlags flags, Optional<Path> junit, boolean json, CommandLine terminal) {
    this.file = file;
    this.flags = flags;
    this.json = json;
    this.terminal = terminal;
    source =
        new ScenarioSource(
            file, flags.seed(), words -> terminal.getErr().println("sbdc: warning: " + words));
    cells = flags.grid().cells();
    cells.forEach(this::prepare);
    this.junit = new JunitReport(junit);
  }

  private void prepare(Grid.Cell cell) {
    try {
      Theory theory = checked(cell);
      BenchOptions options = flags.options(theory, Optional.empty());
      // Runs on the real clock would take each other's time.
      int atOnce =
          options.clock() == BenchOptions.Clock.REAL
              ? 1
              : HeapBudget.OF_THIS_PROCESS.runsAtOnce(theory.scenario(), options);
      jobs.add(new SeedRuns.Job(seed -> source.scenario(seed, cell.settings()), options, atOnce));
      summaries.add(new SeedSummary(theory.scenario().expect()));
    } catch (InputException refused) {
      throw cell.settings().isEmpty()
          ? refused
          : refused.movedTo(new Place(file + cell.flags(), 0), "");
    }
  }

  private Theory checked(Grid.Cell cell) {
    Theory theory = Theory.of(source.scenario(flags.seed(), cell.settings()));
    theory.check();
    warnings.addAll(SafetyWarnings.of(theory));
    return theory;
  }

  /** Returns whether every run ended, and as the scenario expects. */
  boolean run(SeedRange seeds, Optional<RunFolder> folder) {
    try (Interruption interruption = Interruption.watch()) {
      new SeedRuns(seeds, jobs, interruption).runAll(this);
      warnings.forEach(words -> terminal.getErr().println("sbdc: warning: " + words));
      SeedReport report =
          new SeedReport(
              source.scenario().name(),
              flags.grid(),
              summaries,
              (cell, seed) -> flags.command(file, cell, seed));
      PrintWriter out = terminal.getOut();
      if (json) {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("verdicts", report.verdicts());
        all.put("wrong_agreements", report.wrongAgreements());
        all.put("odd", report.oddRuns());
        all.put("runs", results);
        Json.print(out, all);
      } else {
        report.print(out);
        folder.ifPresent(into -> out.printf("%nReport: %s%n", into.report()));
        out.flush();
      }
      folder.ifPresent(
          into -> report.write(into, flags.command(file), new PredictedLimits(this::checked)));
      junit.write();
    }
    return junit.allPassed();
  }

  @Override
  public void ran(int cell, long seed, RunResult result) {
    summaries.get(cell).add(seed, result);
    junit.add(name(cell, seed), result);
    warnings.addAll(result.warnings());
    keep(cell, seed, ResultJson.of(result));
  }

  @Override
  public void failed(int cell, long seed, String why) {
    summaries.get(cell).addFailure(seed, why);
    junit.add(name(cell, seed), why);
    keep(cell, seed, Map.of("name", source.scenario().name(), "error", why));
  }

  private String name(int cell, long seed) {
    return file + cells.get(cell).flags() + " --seed " + seed;
  }

  private void keep(int cell, long seed, Map<String, Object> result) {
    if (json) {
      Map<String, Object> run = new LinkedHashMap<>(Map.of("seed", seed));
      if (!flags.grid().axes().isEmpty()) {
        run.put("varied", cells.get(cell).varied());
      }
      run.putAll(result);
      results.add(run);
    }
  }
}
