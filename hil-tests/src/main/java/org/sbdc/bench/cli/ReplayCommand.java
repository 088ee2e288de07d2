package org.sbdc.bench.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.sbdc.bench.replay.FieldReplay;
import org.sbdc.bench.replay.ReplaySummary;
import org.sbdc.bench.replay.RunRecordings;
import org.sbdc.board.recording.BadRecordingException;
import org.sbdc.board.recording.Replayer;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.PluginFlag;
import org.sbdc.station.console.Console;
import org.sbdc.station.console.ConsoleFlags;
import org.sbdc.station.console.Player;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.timeline.RecordedRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sbdc replay}. */
@Command(
    name = "replay",
    description =
        "Feed a recorded run through the firmware, and find the first round that differs.",
    footer = "%nThe exit status is 1 if any output differs.",
    sortOptions = false)
final class ReplayCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "RUN",
      description =
          "The folder of 'sbdc bench --out' or 'sbdc station --out', or a robot's recording.")
  private Path run;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Option(
      names = "--console",
      description =
          "Then show the run in the console until Ctrl-C. There you can pause it, or jump to any round.")
  private boolean console;

  @Mixin private ConsoleFlags consoleFlags;

  @Mixin private PluginFlag plugins;

  /** The one to blame for an error. */
  private Path file = Path.of("");

  @Override
  public Integer call() throws IOException {
    if (consoleFlags.given() && !console) {
      throw new ParameterException(spec.commandLine(), "--port and --listen need --console");
    }
    plugins.load();
    file = run;
    try {
      return replay() ? 0 : 1;
    } catch (BadRecordingException | AccessDeniedException e) {
      throw RunRecordings.badInput(file, e);
    }
  }

  private boolean replay() throws IOException {
    RunRecordings recordings =
        RunRecordings.at(run, note -> spec.commandLine().getErr().println("sbdc: " + note));
    ReplaySummary findings = recordings.isTimeline() ? new FieldReplay() : new ReplaySummary();
    // The last file's ending counts: a robot that is still on has not closed its own.
    Replayer.Ending ending = Replayer.Ending.CUT;
    for (Path each : recordings.all()) {
      file = each;
      ending = Replayer.play(each, findings);
    }
    if (findings.isEmpty()) {
      throw new InputException(
          new Place(file.toString(), 0),
          "it ends before the first step of any robot",
          "replay another recording");
    }
    findings
        .lacking()
        .forEach(
            jar ->
                spec.commandLine()
                    .getErr()
                    .println(
                        "sbdc: warning: the run had the plug-in "
                            + jar
                            + ", and this replay has another build of it, or none"));
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      Json.print(out, findings.json(ending));
    } else {
      findings.print(ending, out);
    }
    if (console) {
      show(recordings);
    }
    return !findings.differs();
  }

  private void show(RunRecordings recordings) throws IOException {
    RecordedRun recorded =
        recordings
            .timeline()
            .orElseThrow(
                () ->
                    new InputException(
                        new Place(file.toString(), 0),
                        "the console needs the whole swarm, and a robot records only its own edges",
                        "leave out --console"));

    try (Console served = Console.serve(consoleFlags, Optional.empty())) {
      Player player = served.replay(recorded);
      served.invitation().forEach(spec.commandLine().getErr()::println);
      player.run();
    }
  }
}
