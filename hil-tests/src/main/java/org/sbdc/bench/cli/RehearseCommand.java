package org.sbdc.bench.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sbdc.bench.rehearsal.Rehearsal;
import org.sbdc.station.cli.Interruption;
import org.sbdc.station.cli.Sbdc;
import org.sbdc.station.cli.ScenarioFile;
import org.sbdc.station.commands.StationFlags;
import org.sbdc.station.fixes.FixFlags;
import org.sbdc.station.fleet.FleetFolder;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.Theory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code sbdc rehearse}. */
@Command(
    name = "rehearse",
    description =
        "Hold a whole field trial on this computer: a temporary fleet, a broker, a process for each robot, and the station with its console.",
    sortOptions = false,
    footer = "%nThe wheels, the floor and the tracker are simulated. Ctrl-C ends it all.")
final class RehearseCommand implements Callable<Integer> {
  /** Each is a Java process of some 60 MB. */
  private static final int MOST_ROBOTS = 64;

  @Spec private CommandSpec spec;
  @Mixin private ScenarioFile file;
  @Mixin private StationFlags station;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Scenario scenario = file.load();
    Theory.of(scenario).check();
    station.check(scenario);
    if (scenario.robots().size() > MOST_ROBOTS) {
      throw new InputException(
          scenario.place("robots"),
          "a rehearsal starts a process for each robot, and takes at most %d; this has %d"
              .formatted(MOST_ROBOTS, scenario.robots().size()),
          "run it with 'sbdc bench'");
    }
    PrintWriter err = spec.commandLine().getErr();
    try (Interruption interruption = Interruption.watch();
        Rehearsal rehearsal = new Rehearsal()) {
      rehearsal.begin(scenario, err::println);
      FleetFolder fleet = new FleetFolder(rehearsal.fleet());
      FixFlags fixes = new FixFlags();
      if (scenario.task().motion().filter(TaskSpec.Motion::fixes).isPresent()) {
        CommandLine.populateCommand(fixes, "--fixes", rehearsal.fixes());
      }
      try {
        return station.run(
            new StationFlags.Venue(
                fleet, Optional.of(scenario), command(), false, fixes, rehearsal::failure),
            interruption);
      } finally {
        rehearsal.endRobots();
        station
            .out()
            .filter(out -> Files.isDirectory(out.resolve("runs")))
            .ifPresent(out -> collect(fleet, out, err));
      }
    }
  }

  private String command() {
    CommandLine.ParseResult given = spec.commandLine().getParseResult();
    Stream<String> plugins =
        given.<List<Path>>matchedOptionValue("--plugin", List.of()).stream()
            .map(plugin -> " --plugin " + FleetFolder.quoted(plugin));
    return "sbdc rehearse "
        + FleetFolder.quoted(given.matchedPositional(0).<Path>getValue())
        + (given.hasMatchedOption("--seed")
            ? " --seed " + given.matchedOptionValue("--seed", 1L)
            : "")
        + plugins.collect(Collectors.joining());
  }

  /** The robots' recordings would go with the fleet's folder, and a replay needs them. */
  private static void collect(FleetFolder fleet, Path out, PrintWriter err) {
    StringWriter said = new StringWriter();
    String[] command = {"collect", fleet.root().toString(), "--out=" + out};
    if (Sbdc.run(command, said, said) != 0) {
      err.print(said);
      err.flush();
    }
  }
}
