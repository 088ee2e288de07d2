package org.sbdc.station.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.station.air.AirWarnings;
import org.sbdc.station.attacks.FieldAttacks;
import org.sbdc.station.broker.FleetBroker;
import org.sbdc.station.broker.Moquette;
import org.sbdc.station.cli.Interruption;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.console.Console;
import org.sbdc.station.console.ConsoleFlags;
import org.sbdc.station.fixes.FixFlags;
import org.sbdc.station.fixes.FixSource;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.FleetFolder;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.report.RunFolder;
import org.sbdc.station.results.ResultJson;
import org.sbdc.station.results.ResultText;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.results.Trajectory;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.trial.Journal;
import org.sbdc.station.trial.RunArchive;
import org.sbdc.station.trial.Trial;
import org.sbdc.station.trial.TrialSeries;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The flags that {@code station} and {@code rehearse} share, and the station that they describe.
 */
@Internal
public final class StationFlags {
  /**
   * Where a station runs.
   *
   * @param written the scenario as the user wrote it, where the fleet is only temporary
   * @param command the start of the command line that repeats a run
   * @param failure says why the station cannot go on, once that is so
   */
  public record Venue(
      FleetFolder folder,
      Optional<Scenario> written,
      String command,
      boolean servesBroker,
      FixFlags fixes,
      Supplier<Optional<String>> failure) {}

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description =
          "Start once the robots are there, and end after N rounds. Without it, the operator starts and ends the run.")
  private @Nullable Long rounds;

  @Option(
      names = "--trials",
      paramLabel = "N",
      description =
          "Run N trials of --rounds each, and send the robots home between them. With --out, DIR/trials.html shows them together.")
  private @Nullable Integer trials;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Write trajectory.csv, report.html and the recording of each run into DIR/runs, and a row into DIR/summary.csv. DIR also gets a copy of the last run's files.")
  private @Nullable Path out;

  @Option(
      names = "--attacks",
      description =
          "Run the scenario's attacks on the real fleet. Drops, delays and captured robots run only on the bench.")
  private boolean attacking;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Mixin private ConsoleFlags consoleFlags;

  /** The folder of {@code --out}. */
  public Optional<Path> out() {
    return Optional.ofNullable(out);
  }

  /** Refuses flags that this scenario cannot run with. */
  public void check(Scenario scenario) {
    if (rounds != null && (rounds < 0 || rounds >= Run.NEVER)) {
      throw new InputException(
          new Place("--rounds", 0), rounds + " is not a number of rounds", "give one such as 600");
    }
    if (trials != null && (trials < 1 || trials > TrialSeries.MOST)) {
      throw new InputException(
          new Place("--trials", 0),
          trials + " is not a number of trials from 1 to " + TrialSeries.MOST,
          "give one such as 10. A later series into the same --out adds to its runs");
    }
    if (trials != null && rounds == null) {
      throw new InputException(
          new Place("--trials", 0), "a trial needs a length", "add --rounds, as in --rounds 600");
    }
    checkRoom(scenario);
  }

  /** Runs the station until its work is done or it is interrupted, and returns the exit status. */
  @SuppressWarnings("try") // the lock and the attacks are only held
  public int run(Venue venue, Interruption interruption) throws IOException, InterruptedException {
    FleetFolder folder = venue.folder();
    Fleet fleet = Fleets.open(folder.root());
    Scenario scenario = fleet.scenario();
    List<Attack> armed =
        scenario.attacks().stream()
            .filter(attack -> attacking && FieldAttacks.allows(fleet, attack))
            .toList();
    Theory theory = Theory.of(scenario.inTheField().with(scenario.edges(), armed));
    theory.check();
    check(scenario);
    OptionalLong lastRound = rounds == null ? OptionalLong.empty() : OptionalLong.of(rounds);
    Optional<TrialSeries> series =
        Optional.ofNullable(trials)
            .map(
                count ->
                    new TrialSeries(
                        scenario,
                        count,
                        out(),
                        command(venue, lastRound.orElseThrow()) + " --trials " + count));
    PrintWriter err = spec.commandLine().getErr();
    boolean staged =
        armed.size() < scenario.attacks().size()
            || scenario.loss() > 0
            || !scenario.options().equals(theory.scenario().options())
            || scenario.robots().stream()
                .anyMatch(
                    robot ->
                        robot.signal().isPresent() && !theory.scenario().robots().contains(robot));
    if (staged) {
      err.printf(
          "sbdc: warning: the scenario's %sloss, signals and 'expect' apply on the bench only%s%n",
          attacking ? "" : "attacks, ",
          attacking || scenario.attacks().isEmpty() ? "" : ". --attacks runs its attacks here");
    }
    new AirWarnings(theory).ofBreaking().ifPresent(words -> err.println("sbdc: warning: " + words));
    try (FileChannel lock = folder.tryLock("station").orElseThrow(() -> alreadyRunning(folder))) {
      Optional<RunArchive> archive =
          out == null ? Optional.empty() : Optional.of(RunArchive.ofStation(RunFolder.create(out)));
      Trial.Ending ending;
      Runnable save;
      try (Journal journal = Journal.open(folder.station().resolve("log.jsonl"), err);
          Moquette broker = venue.servesBroker() ? FleetBroker.serve(fleet, folder) : null;
          Console console = Console.serve(consoleFlags, Optional.of(folder.station()));
          Trial trial =
              new Trial(
                  fleet,
                  theory,
                  folder,
                  lastRound,
                  archive,
                  result -> command(venue, result.rounds()),
                  journal);
          FieldAttacks attacks =
              attacking
                  ? FieldAttacks.start(fleet, theory, trial.manager(), journal::attack)
                  : null;
          FixSource fixes =
              venue
                  .fixes()
                  .open(scenario, trial.manager(), lastRound.isPresent(), journal::note)
                  .orElse(null)) {
        console.follow(trial.manager(), trial.timelines(), Optional.empty());
        console.invitation().forEach(journal::show);
        if (broker != null) {
          journal.note(FleetBroker.caution(fleet));
        }
        if (fixes != null) {
          journal.note("Taking pose fixes from " + fixes.name() + ".");
        }
        ending = trial.conduct(interruption::requested, venue.failure(), series);
        save = () -> trial.save(ending);
      }
      RunResult result = ending.result();
      if (series.isPresent()) {
        publish(series.get(), save);
      } else {
        publish(result, save, archive.map(RunArchive::top));
      }
      if (ending.failure().isPresent()) {
        throw new RunException(ending.failure().get());
      }
      Optional<RunResult> unmet =
          series.isPresent()
              ? series.get().firstUnmet()
              : Optional.of(result).filter(run -> !run.meetsExpectation());
      if (lastRound.isPresent() && !staged && unmet.isPresent()) {
        err.println("sbdc: " + ResultText.unmet(unmet.get(), venue.written().orElse(scenario)));
        return 1;
      }
      return 0;
    }
  }

  private void checkRoom(Scenario scenario) {
    long most = Trajectory.mostRounds(scenario);
    if (out != null && rounds != null && rounds > most) {
      throw new InputException(
          new Place("--rounds", 0),
          String.format(
              Locale.ROOT,
              "--out holds at most %,d numbers, which is %,d rounds of this swarm",
              Trajectory.MAX_NUMBERS,
              most),
          "run fewer, or leave --out off");
    }
  }

  private static RunException alreadyRunning(FleetFolder folder) {
    return new RunException(
        "a station is already running on " + folder.root() + ". Use its console, or end it first.");
  }

  private String command(Venue venue, long lastRound) {
    return "%s --rounds %d%s".formatted(venue.command(), lastRound, attacking ? " --attacks" : "");
  }

  private void publish(TrialSeries series, Runnable save) {
    if (json) {
      Json.print(spec.commandLine().getOut(), series.json());
    } else {
      series.print(spec.commandLine().getOut());
    }
    save.run();
  }

  private void publish(RunResult result, Runnable save, Optional<RunFolder> results) {
    PrintWriter stdout = spec.commandLine().getOut();
    if (json) {
      Json.print(stdout, ResultJson.of(result));
    } else {
      ResultText.print(result, stdout);
    }
    save.run();
    result
        .warnings()
        .forEach(words -> spec.commandLine().getErr().println("sbdc: warning: " + words));
    if (!json) {
      results.ifPresent(folder -> stdout.printf("%nReport: %s%n", folder.report()));
    }
  }
}
