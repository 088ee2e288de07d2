package org.sbdc.station.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.sbdc.mqtt.recording.RunMark;
import org.sbdc.station.cli.PluginFlag;
import org.sbdc.station.flash.Boards;
import org.sbdc.station.flash.Collector;
import org.sbdc.station.flash.Outcome;
import org.sbdc.station.flash.Outcome.Status;
import org.sbdc.station.flash.Outcomes;
import org.sbdc.station.flash.SshFlags;
import org.sbdc.station.flash.Target;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.FleetFolder;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.recording.FieldRun;
import org.sbdc.station.report.RunFolder;
import org.sbdc.station.trial.RunArchive;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sbdc collect}. */
@Command(
    name = "collect",
    description =
        "Fetch the robots' own recordings of each field run in a folder, for 'sbdc replay' to check.",
    footer = "%nIt reaches the boards with your own ssh, and deletes nothing on them.")
final class CollectCommand implements Callable<Integer> {
  /** A robot writes its recording once a second. */
  private static final long SETTLE_MILLIS = 2000;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FLEET", description = "The folder that 'sbdc provision' wrote.")
  private Path root;

  @Option(
      names = "--out",
      paramLabel = "RUN",
      required = true,
      description =
          "The folder of 'sbdc station --out'. If it holds no run, each robot's newest run is fetched.")
  private Path out;

  @Option(names = "--robot", paramLabel = "ID", description = "Only this robot. May be repeated.")
  private List<String> ids = new ArrayList<>();

  @Mixin private SshFlags ssh = new SshFlags();

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Mixin private PluginFlag plugins;

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    plugins.load();
    Fleet fleet = Fleets.open(root);
    List<Target> targets = Target.of(fleet, ids);
    FieldRun top = new FieldRun(RunFolder.create(out).path());
    List<FieldRun> runs = new ArrayList<>();
    for (Path folder : RunArchive.foldersIn(top.folder())) {
      // A folder may also hold runs of the bench, or of another fleet.
      if (new FieldRun(folder).mark().filter(mark -> mark.fleet().equals(fleet.id())).isPresent()) {
        runs.add(new FieldRun(folder));
      }
    }
    boolean topIsLast = !runs.isEmpty() && runs.get(runs.size() - 1).mark().equals(top.mark());
    if (runs.isEmpty() || (!topIsLast && top.mark().isPresent())) {
      runs.add(top);
    }
    List<Map<String, Outcome>> byRun = new ArrayList<>();
    for (FieldRun run : runs) {
      boolean newest = byRun.size() == runs.size() - 1;
      byRun.add(
          collect(
              new Collector(
                  run, awaitRun(run, fleet), newest, new FleetFolder(root).robotsByNumber()),
              targets));
    }
    if (topIsLast) {
      runs.get(runs.size() - 1).shareWith(top);
    }
    return new Outcomes(targets.stream().map(target -> sum(target, runs, byRun)).toList())
        .publish(spec.commandLine().getOut(), json, "'sbdc replay' checks the others.");
  }

  /** One robot's outcome over all runs. It has failed only if no run could be collected. */
  private static Outcome sum(Target target, List<FieldRun> runs, List<Map<String, Outcome>> byRun) {
    List<Outcome> each =
        byRun.stream().map(run -> Objects.requireNonNull(run.get(target.id()))).toList();
    long collected = each.stream().filter(outcome -> outcome.status() == Status.COLLECTED).count();
    if (each.size() == 1 || collected == 0) {
      return each.get(each.size() - 1);
    }
    List<String> warnings = new ArrayList<>();
    for (int at = 0; at < each.size(); at++) {
      Outcome outcome = each.get(at);
      String run = "run " + runs.get(at).folder().getFileName() + ": ";
      (outcome.status() == Status.FAILED ? List.of(outcome.detail()) : outcome.warnings())
          .forEach(words -> warnings.add(run + words));
    }
    return new Outcome(
        target, Status.COLLECTED, collected + " of " + each.size() + " runs", warnings);
  }

  /** Each robot's outcome for one run, by its id. */
  private Map<String, Outcome> collect(Collector collector, List<Target> targets)
      throws IOException, InterruptedException, ExecutionException {
    Map<String, Outcome> outcomes = new HashMap<>();
    List<Target> boards = new ArrayList<>();
    for (Target target : targets) {
      Optional<Outcome> rehearsed = collector.rehearsed(target);
      if (rehearsed.isEmpty() && target.host().isPresent()) {
        boards.add(target);
      } else {
        outcomes.put(target.id(), rehearsed.orElseGet(() -> nowhere(target)));
      }
    }
    if (!boards.isEmpty()) {
      ssh.boards(boards, spec.commandLine().getErr())
          .visit(Boards.MOST_AT_ONCE, collector::overSsh)
          .forEach(outcome -> outcomes.put(outcome.target().id(), outcome));
    }
    return outcomes;
  }

  /** Returns the id of the folder's run, once the robots have written its end. */
  private Optional<String> awaitRun(FieldRun run, Fleet fleet)
      throws IOException, InterruptedException {
    if (!Files.exists(run.stationFile())) {
      return Optional.empty();
    }
    RunMark mark =
        run.mark()
            .filter(found -> found.fleet().equals(fleet.id()))
            .orElseThrow(
                () ->
                    new InputException(
                        new Place(out.toString(), 0),
                        "it holds a run of the bench or of another fleet",
                        "give --out the folder that this fleet's station wrote, or a new one"));
    long age = System.currentTimeMillis() - Files.getLastModifiedTime(run.stationFile()).toMillis();
    Thread.sleep(Math.max(0, SETTLE_MILLIS - Math.abs(age)));
    return Optional.of(mark.run());
  }

  private static Outcome nowhere(Target target) {
    return new Outcome(
        target,
        Status.FAILED,
        "it has no host, and no recording of the run beside its bundle. Fix: give it a host, or"
            + " rehearse without --record.");
  }
}
