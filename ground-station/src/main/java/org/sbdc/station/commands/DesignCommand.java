package org.sbdc.station.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.sbdc.station.cli.Interruption;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.ScenarioFile;
import org.sbdc.station.design.Design;
import org.sbdc.station.design.DesignGoal;
import org.sbdc.station.design.DesignReport;
import org.sbdc.station.design.Designer;
import org.sbdc.station.scenario.ScenarioSource;
import org.sbdc.station.theory.Theory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "design",
    description = "Find the weights with the largest margin, or with the fastest agreement.",
    footer =
        "%nNo robot's weights will sum to more than the largest such sum in FILE. The limit is "
            + Designer.MAX_ROBOTS
            + " robots and "
            + Designer.MAX_EDGES
            + " edges. Ctrl-C keeps the best weights so far.")
final class DesignCommand implements Callable<Integer> {
  private static final long POLL_MILLIS = 100;
  private static final long PROGRESS_SECONDS = 2;

  @Spec private CommandSpec command;
  @Mixin private ScenarioFile file;

  @Option(
      names = "--for",
      required = true,
      paramLabel = "margin|speed",
      description =
          "What to make as large as possible: the weakest edge's margin ρ, or the speed of agreement λ₂.")
  private DesignGoal goal;

  @Option(names = "--keep-speed", description = "Do not let the speed of agreement fall.")
  private boolean keepSpeed;

  @Option(
      names = "--within",
      paramLabel = "PERCENT",
      description =
          "Stop when the design is within this percentage of the best possible (default: 0.001, and up to 2 for a large graph).")
  private @Nullable Double withinPercent;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the scenario here, with the new weights. It may be FILE itself.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print one JSON object, with every weight.")
  private boolean json;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (withinPercent != null && !(withinPercent > 0 && withinPercent <= 100)) {
      throw new ParameterException(
          command.commandLine(), "--within must be above 0 and at most 100");
    }
    ScenarioSource source = file.source();
    Designer designer = new Designer(source.scenario(), goal, keepSpeed);
    Theory.of(source.scenario()).check();
    OutFile target = out == null ? null : new OutFile(out, source);
    try (Interruption interruption = Interruption.watch()) {
      Design design = search(designer, interruption);
      Theory.of(design.scenario()).check();
      if (target != null) {
        target.write(design.scenario());
      }
      print(new DesignReport(design), interruption.requested());
    }
    return 0;
  }

  /** A step on a large graph takes seconds, so it has a thread that Ctrl-C need not wait for. */
  private Design search(Designer designer, Interruption interruption) throws InterruptedException {
    double gap = withinPercent == null ? designer.usualGap() : withinPercent / 100;
    FutureTask<Design> search = new FutureTask<>(() -> designer.run(gap, interruption::requested));
    Thread thread = new Thread(search, "sbdc-design");
    thread.setDaemon(true);
    thread.start();
    long began = System.nanoTime();
    long shownSeconds = 0;
    String shown = "";
    while (!interruption.requested()) {
      try {
        return search.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillGoing) {
        long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - began);
        String progress = new DesignReport(designer.soFar()).progress();
        if (seconds >= shownSeconds + PROGRESS_SECONDS && !progress.equals(shown)) {
          command.commandLine().getErr().printf("%d s: %s. Ctrl-C keeps it.%n", seconds, progress);
          shownSeconds = seconds;
          shown = progress;
        }
      } catch (ExecutionException failed) {
        if (failed.getCause() instanceof Error error) {
          throw error;
        }
        throw (RuntimeException) Objects.requireNonNull(failed.getCause());
      }
    }
    return designer.soFar();
  }

  private void print(DesignReport report, boolean interrupted) {
    PrintWriter stdout = command.commandLine().getOut();
    if (json) {
      Map<String, Object> result = report.json();
      result.put("interrupted", interrupted);
      result.put("out", Optional.ofNullable(out));
      Json.print(stdout, result);
      return;
    }
    report.print(stdout);
    if (interrupted) {
      stdout.println("Interrupted: these are the best weights so far.");
    }
    stdout.println(out == null ? "Nothing is saved without --out FILE." : "Written: " + out);
  }
}
