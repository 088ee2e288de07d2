package org.sbdc.bench.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sbdc.board.recording.Recording;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.recording.RunMark;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.recording.FieldRun;
import org.sbdc.station.recording.StoredTimeline;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.timeline.RecordedRun;

/** Finds the recording that a user's path stands for. */
@Internal
public final class RecordingFinder {
  private static final String FIX =
      "give the folder of 'sbdc bench --out' or 'sbdc station --out', or a robot's .recording file";

  private RecordingFinder() {}

  public static Path find(Path run, Consumer<String> notes) throws IOException {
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
   * The timeline that goes with the recordings of a whole swarm. A station's are its timeline, and
   * the bench keeps one beside its recording, unless an earlier release made that.
   */
  public static RecordedRun timelineOf(List<Path> files, Scenario scenario) throws IOException {
    Path first = files.get(0);
    if (RunMark.in(first).isPresent()) {
      return StoredTimeline.open(files);
    }
    FieldRun beside = new FieldRun(first.resolveSibling(""));
    List<Path> parts = first.equals(beside.stationFile()) ? beside.timelineFiles() : List.of();
    return parts.isEmpty() ? RecordedSteps.open(first, scenario) : StoredTimeline.open(parts);
  }
}
