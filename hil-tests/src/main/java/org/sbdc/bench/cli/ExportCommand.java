package org.sbdc.bench.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.sbdc.bench.replay.RobotExport;
import org.sbdc.bench.replay.RunRecordings;
import org.sbdc.board.recording.BadRecordingException;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.PluginFlag;
import org.sbdc.station.export.TimelineExport;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.timeline.RecordedRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sbdc export}. */
@Command(
    name = "export",
    description = "Write a recorded run as three tables: robots.csv, edges.csv and events.csv.",
    footer = "%nThe tables hold no key or decoder, and open in pandas or MATLAB with no options.",
    sortOptions = false)
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "RUN",
      description =
          "The folder of 'sbdc bench --out' or 'sbdc station --out', or a robot's recording.")
  private Path run;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Where to write the tables. They replace an earlier export, and nothing else.")
  private Path out;

  @Option(names = "--json", description = "Print the files and their rows as one JSON object.")
  private boolean json;

  @Mixin private PluginFlag plugins;

  @Override
  public Integer call() throws IOException {
    plugins.load();
    Map<String, Long> rows;
    try {
      rows =
          export(
              RunRecordings.at(run, note -> spec.commandLine().getErr().println("sbdc: " + note)));
    } catch (BadRecordingException | AccessDeniedException e) {
      throw RunRecordings.badInput(run, e);
    }
    if (rows.isEmpty()) {
      throw new InputException(
          new Place(run.toString(), 0), "it ends before round 0", "export another recording");
    }
    PrintWriter stdout = spec.commandLine().getOut();
    if (json) {
      Json.print(stdout, new TreeMap<>(Map.of("folder", out, "rows", rows)));
    } else {
      rows.forEach(
          (name, count) ->
              stdout.printf("%s: %d %s%n", out.resolve(name), count, count == 1 ? "row" : "rows"));
    }
    return 0;
  }

  private Map<String, Long> export(RunRecordings recordings) throws IOException {
    Optional<RecordedRun> timeline = recordings.timeline();
    if (timeline.isEmpty()) {
      return RobotExport.write(recordings.all(), out);
    }
    return timeline.get().lastRound() < 0
        ? Map.of()
        : TimelineExport.write(timeline.get(), !recordings.isOfStation(), out);
  }
}
