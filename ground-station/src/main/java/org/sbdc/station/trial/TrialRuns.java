package org.sbdc.station.trial;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.input.InputException;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.recording.FieldRun;
import org.sbdc.station.recording.StoredTimeline;
import org.sbdc.station.recording.TimelineRecorder;
import org.sbdc.station.report.RunFolder;
import org.sbdc.station.results.ResultBuilder;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.results.RunSeries;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.timeline.Happening;
import org.sbdc.station.timeline.TimelineWriter;

/** The runs of one life of the station: their timelines, their results and their folders. */
@Internal
public final class TrialRuns implements AutoCloseable {
  private final TimelineWriter writer;
  private final RunSeries series;
  private final Optional<RunArchive> archive;
  private final Optional<TimelineRecorder> recorder;
  private final Function<RunResult, String> command;
  private final Journal journal;
  private Optional<FieldRun> unfinished = Optional.empty();
  private long unfinishedId;
  private long savedId;
  private volatile boolean tookOver;
  private Optional<RunResult> last = Optional.empty();

  /**
   * Follows a writer from before its manager's first poll.
   *
   * @param command gives the command line that repeats a run in which nobody has meddled
   */
  public TrialRuns(
      TimelineWriter writer,
      Fleet fleet,
      OptionalLong lastRound,
      Optional<RunArchive> archive,
      Function<RunResult, String> command,
      Journal journal)
      throws IOException {
    this.archive = archive;
    this.command = command;
    this.journal = journal;
    this.writer = writer;
    OptionalLong rounds = OptionalLong.of(lastRound.orElse(Run.NEVER));
    series = new RunSeries(writer, rounds, archive.isPresent(), (robot, state) -> state);
    writer.forEachRun(journal::follow);
    if (archive.isPresent()) {
      unfinished = archive.get().unfinished();
    }
    try {
      if (unfinished.isPresent()) {
        unfinishedId = unfinished.get().mark().orElseThrow().id();
        Optional<Scenario> earlier = StoredTimeline.scenarioIn(unfinished.get().stationFile());
        if (earlier.filter(its -> !hasTheSameGraph(its, fleet.scenario())).isPresent()) {
          // Its robots and edges had other indices, so what goes on of it is kept as a new run.
          saveAbandoned(unfinished.get());
          archive.orElseThrow().close(unfinishedId);
          unfinished = Optional.empty();
        }
      }
      if (unfinished.isPresent()) {
        List<Happening> stored = StoredTimeline.withoutRounds(unfinished.get().timelineFiles());
        writer.recallFrom(
            run -> {
              tookOver |= run == unfinishedId;
              return run == unfinishedId ? stored : List.of();
            });
      }
    } catch (InputException unreadable) {
      journal.note("The last run's recording cannot be read: " + unreadable.getMessage());
      unfinished = Optional.empty();
    }
    var setup = new TimelineRecorder.Setup(fleet.id(), false, journal::note);
    recorder = archive.map(site -> new TimelineRecorder(writer, site, setup));
  }

  private static boolean hasTheSameGraph(Scenario one, Scenario other) {
    return graphOf(one).equals(graphOf(other));
  }

  private static List<?> graphOf(Scenario scenario) {
    return List.of(scenario.robots().stream().map(Robot::id).toList(), scenario.incidentEdges());
  }

  TimelineWriter writer() {
    return writer;
  }

  /** The builder of the newest run's result. */
  public ResultBuilder current() {
    return series.current();
  }

  /** The id of the newest run; empty before its round 0. */
  public OptionalLong currentId() {
    return series.currentId();
  }

  /** Writes the results of the runs that a newer one has replaced. A failure costs no later run. */
  public void saveReplaced() {
    series.takeReplaced(
        run -> {
          last = Optional.of(run.result());
          if (run.id() != savedId) {
            saveOrWarn(run);
          }
        });
    if (unfinished.isPresent() && series.currentId().isPresent()) {
      if (!tookOver) {
        saveAbandoned(unfinished.get());
      }
      unfinished = Optional.empty();
    }
  }

  /** A run whose station was killed still has its timeline, and so gets its results after all. */
  private void saveAbandoned(FieldRun run) {
    try {
      RunResult result = ResultBuilder.of(StoredTimeline.open(run.timelineFiles()));
      saveOrWarn(new RunSeries.Finished(unfinishedId, result));
    } catch (IOException | InputException e) {
      journal.note("The run in " + run.folder() + " gets no report: " + e.getMessage());
    }
  }

  /** Whether the newest run has had its round 0, and its result is not written yet. */
  boolean hasUnsavedRun() {
    return series.currentId().orElse(savedId) != savedId;
  }

  /** Writes the newest run's result for good, and returns its folder if it has got one. */
  Optional<RunFolder> saveNewest(RunResult result) {
    savedId = series.currentId().orElseThrow();
    return saveOrWarn(new RunSeries.Finished(savedId, result));
  }

  private Optional<RunFolder> saveOrWarn(RunSeries.Finished run) {
    try {
      Optional<RunFolder> saved = save(run);
      saved.ifPresent(
          folder -> journal.note("The run that has ended is in " + folder.path() + "."));
      return saved;
    } catch (RunException | InputException e) {
      journal.note("The run that has ended is not saved: " + e.getMessage());
      return Optional.empty();
    }
  }

  private Optional<RunFolder> save(RunSeries.Finished run) {
    return archive.map(runs -> runs.save(run, Optional.of(command.apply(run.result()))));
  }

  /** Ends the newest run with a last view of it. Returns the last run that began, if any did. */
  public RunResult end(SwarmView view) {
    writer.see(view);
    saveReplaced();
    RunResult result = current().result();
    return series.currentId().isPresent() ? result : last.orElse(result);
  }

  /** Writes the result that {@link #end} gave, unless it is written already. */
  public void saveLast(RunResult result) {
    if (hasUnsavedRun()) {
      save(new RunSeries.Finished(series.currentId().getAsLong(), result));
    } else if (series.currentId().isEmpty()) {
      archive.ifPresent(runs -> runs.dropUnbegun(result, command.apply(result)));
    }
  }

  @Override
  public void close() {
    recorder.ifPresent(TimelineRecorder::close);
  }
}
