package org.sbdc.bench.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sbdc.board.recording.BadRecordingException;
import org.sbdc.board.recording.Recording;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.recording.RunMark;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.recording.FieldRun;
import org.sbdc.station.recording.StoredTimeline;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.timeline.RecordedRun;

/**
 * The recordings that a user's path stands for.
 *
 * @param collected the robots' own recordings of a field run
 * @param named the parts of a station's timeline, or else the one recording that the path names
 */
@Internal
public record RunRecordings(List<Path> collected, List<Path> named) {
  private static final String FIX =
      "give the folder of 'sbdc bench --out' or 'sbdc station --out', or a robot's .recording file";

  /**
   * Finds the recordings.
   *
   * @throws InputException if there are none
   */
  public static RunRecordings at(Path run, Consumer<String> notes) throws IOException {
    FieldRun field = new FieldRun(run);
    boolean ofBench = field.mark().isEmpty() && Files.exists(field.stationFile());
    RunRecordings found =
        ofBench
            ? new RunRecordings(List.of(), List.of())
            : new RunRecordings(field.robotFiles(), field.timelineFiles());
    return found.all().isEmpty() ? new RunRecordings(List.of(), List.of(find(run, notes))) : found;
  }

  public List<Path> all() {
    return Stream.concat(collected.stream(), named.stream()).toList();
  }

  /** Whether the named files are a timeline, and hold no robot's steps. */
  public boolean isTimeline() throws IOException {
    return !named.isEmpty() && RunMark.in(named.get(0)).filter(RunMark::byStation).isPresent();
  }

  /** Whether a station made them in the field. */
  public boolean isOfStation() throws IOException {
    Path newest = named.isEmpty() ? Path.of("") : named.get(named.size() - 1);
    return isTimeline() && !newest.equals(new FieldRun(newest.resolveSibling("")).benchFile());
  }

  /** Puts a failure to read a recording as the user's to mend. */
  public static InputException badInput(Path file, IOException failure) {
    Place place = new Place(file.toString(), 0);
    return failure instanceof BadRecordingException bad
        ? new InputException(place, String.valueOf(bad.getMessage()), bad.fix())
        : new InputException(
            place, "it is private to another user", "run as its owner, or chown it");
  }

  private static Path find(Path run, Consumer<String> notes) throws IOException {
    Place place = new Place(run.toString(), 0);
    if (Files.isRegularFile(run)) {
      return run;
    }
    if (!Files.isDirectory(run)) {
      throw new InputException(
          place,
          Files.exists(run) ? "this is no plain file" : "there is no such file or folder",
          FIX);
    }
    List<Path> files = Recording.filesIn(run);
    if (!files.isEmpty()) {
      Path last = files.get(files.size() - 1);
      if (files.size() > 1) {
        notes.accept("of the " + files.size() + " recordings there, this is the last: " + last);
      }
      return last;
    }
    if (Files.exists(run.resolve("trajectory.csv"))) {
      throw new InputException(
          place,
          "it holds results but no recording",
          "open its report.html, or fetch the robots' own with 'sbdc collect FLEET --out RUN'");
    }
    try (Stream<Path> entries = Files.list(run)) {
      for (Path folder :
          entries.filter(Files::isDirectory).filter(Files::isReadable).sorted().toList()) {
        if (!Recording.filesIn(folder).isEmpty()) {
          throw new InputException(
              place, "its recordings are one folder down", "name one, such as " + folder);
        }
      }
    }
    throw new InputException(place, "it holds no recording", FIX);
  }

  /**
   * The run's timeline; empty for robots' own recordings. The bench keeps one beside its recording,
   * unless an earlier release made that.
   */
  public Optional<RecordedRun> timeline() throws IOException {
    if (isTimeline()) {
      return Optional.of(StoredTimeline.open(named));
    } else if (named.isEmpty()) {
      return Optional.empty();
    }
    Path steps = named.get(0);
    FieldRun beside = new FieldRun(steps.resolveSibling(""));
    if (steps.equals(beside.stationFile()) && !beside.timelineFiles().isEmpty()) {
      return Optional.of(StoredTimeline.open(beside.timelineFiles()));
    }
    Optional<Scenario> scenario = StoredTimeline.scenarioIn(steps);
    return scenario.isEmpty()
        ? Optional.empty()
        : Optional.of(RecordedSteps.open(steps, scenario.get()));
  }
}
