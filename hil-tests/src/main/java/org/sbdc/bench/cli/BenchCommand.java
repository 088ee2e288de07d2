package org.sbdc.bench.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sbdc.bench.rig.Bench;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.station.chassis.SafetyWarnings;
import org.sbdc.station.cli.Interruption;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.PluginFlag;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.cli.ScenarioFile;
import org.sbdc.station.console.Console;
import org.sbdc.station.recording.FieldRun;
import org.sbdc.station.report.RunFolder;
import org.sbdc.station.results.ResultJson;
import org.sbdc.station.results.ResultText;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.trial.RunArchive;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sbdc bench}. */
@Command(
    name = "bench",
    description = "Run the real firmware and manager on a scenario, with its attacks.",
    sortOptions = false)
final class BenchCommand implements Callable<Integer> {
  private record Job(Path file, Theory theory, BenchOptions options, Optional<RunFolder> folder) {}

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A scenario or a graph file. Several files run one after another.")
  private List<Path> files;

  @Mixin private BenchFlags flags;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Write trajectory.csv, report.html and the recording here. Several files get a folder each. With --console, DIR/runs also keeps every run. With --seeds or --vary, write summary.csv and report.html.")
  private @Nullable Path out;

  @Option(
      names = "--junit",
      paramLabel = "XML",
      description = "Write a JUnit report, with a test for each file.")
  private @Nullable Path junit;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Mixin private PluginFlag plugins;

  @Override
  public Integer call() {
    flags.check(files.size());
    plugins.load();
    if (flags.seeds().isPresent()) {
      SeedsJob job =
          new SeedsJob(files.get(0), flags, Optional.ofNullable(junit), json, spec.commandLine());
      return job.run(flags.seeds().get(), Optional.ofNullable(out).map(RunFolder::create)) ? 0 : 1;
    }
    List<Job> jobs = prepare();
    JunitReport report = new JunitReport(Optional.ofNullable(junit));
    List<Map<String, Object>> results = new ArrayList<>();
    PrintWriter err = spec.commandLine().getErr();
    try (Interruption interruption = Interruption.watch()) {
      for (Job job : jobs) {
        if (interruption.requested()) {
          break;
        }
        try {
          RunResult result = run(job, interruption);
          results.add(ResultJson.of(result));
          report.add(job.file.toString(), result);
        } catch (RunException e) {
          report.add(job.file.toString(), String.valueOf(e.getMessage()));
          if (jobs.size() == 1) {
            report.write();
            throw e;
          }
          err.println("sbdc: " + job.file + ": " + e.getMessage());
          results.add(
              Map.of(
                  "name", job.theory.scenario().name(), "error", String.valueOf(e.getMessage())));
        }
      }
      if (json) {
        Json.print(
            spec.commandLine().getOut(),
            jobs.size() == 1 && !results.isEmpty() ? results.get(0) : Map.of("runs", results));
      }
      report.write();
    }
    return flags.console() || report.allPassed() ? 0 : 1;
  }

  /** Checks every file before the first one runs. */
  private List<Job> prepare() {
    List<Theory> theories = new ArrayList<>();
    for (Path file : files) {
      Theory theory = Theory.of(ScenarioFile.load(file, flags.seed(), spec));
      theory.check();
      SafetyWarnings.of(theory).forEach(this::warn);
      theories.add(theory);
    }
    List<Job> jobs = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (int at = 0; at < files.size(); at++) {
      Path file = files.get(at);
      Optional<Path> path =
          Optional.ofNullable(out)
              .map(folder -> files.size() == 1 ? folder : folder.resolve(freeName(file, taken)));
      BenchOptions options = flags.options(theories.get(at), path);
      jobs.add(new Job(file, theories.get(at), options, path.map(RunFolder::create)));
    }
    return jobs;
  }

  /** The file's stem, numbered if need be. Many disks take names that differ in case for one. */
  private static String freeName(Path file, Set<String> taken) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
    String name = stem;
    for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
      name = stem + "-" + number;
    }
    return name;
  }

  private RunResult run(Job job, Interruption interruption) {
    PrintWriter stdout = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    RunResult result =
        flags.console() ? runWithConsole(job, interruption) : runOnce(job, interruption);
    result.warnings().forEach(this::warn);
    if (!json) {
      ResultText.print(result, stdout);
      job.folder.ifPresent(folder -> stdout.printf("%nReport: %s%n", folder.report()));
      stdout.print(files.size() > 1 ? "\n" : "");
      stdout.flush();
    }
    if (!flags.console() && !result.meetsExpectation()) {
      err.println("sbdc: " + ResultText.unmet(result));
    }
    return result;
  }

  private void warn(String words) {
    spec.commandLine().getErr().println("sbdc: warning: " + words);
  }

  private RunResult runOnce(Job job, Interruption interruption) {
    Scenario scenario = job.theory.scenario();
    RunResult result;
    try (var observer =
        new TerminalObserver(scenario.name(), spec.commandLine().getErr(), interruption)) {
      job.folder.ifPresent(
          folder ->
              observer.record(
                  folder,
                  run -> new FieldRun(folder.path()).benchFile(),
                  scenario,
                  job.options.clock()));
      result = Bench.run(job.theory, job.options, observer);
    }
    job.folder.ifPresent(folder -> folder.write(result, flags.command(job.file)));
    return result;
  }

  /** Runs as often as the operator asks, and gives the last run's result. */
  private RunResult runWithConsole(Job job, Interruption interruption) {
    PrintWriter err = spec.commandLine().getErr();
    try (Console console = Console.serve(flags.consoleFlags(), Optional.empty())) {
      RunArchive archive = job.folder.isEmpty() ? null : RunArchive.ofBench(job.folder.get());
      ConsoleRun.Order order = new ConsoleRun.Order(job.theory, Optional.empty());
      for (boolean first = true; ; first = false) {
        ConsoleRun run =
            new ConsoleRun(console, job.theory.scenario(), order, job.options, err, interruption);
        if (first) {
          run.onceShown(
              () -> {
                console.invitation().forEach(err::println);
                err.println("Ctrl-C ends the run.");
              });
        }
        RunResult result;
        try (run) {
          if (archive != null) {
            run.keepIn(archive, job.options.clock());
          }
          result = Bench.run(order.theory(), job.options, run);
        }
        if (!run.save(result) && archive != null) {
          archive.dropUnbegun(result, flags.command(job.file));
        }
        Optional<ConsoleRun.Order> next = run.next();
        if (next.isEmpty()) {
          return result;
        }
        order = next.get();
      }
    } catch (IOException e) {
      throw new RunException("cannot keep the runs in " + out + ": " + e.getMessage(), e);
    }
  }
}
