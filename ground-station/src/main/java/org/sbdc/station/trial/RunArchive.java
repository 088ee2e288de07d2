package org.sbdc.station.trial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.recording.RunMark;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.recording.FieldRun;
import org.sbdc.station.recording.TimelineRecorder;
import org.sbdc.station.report.RunFolder;
import org.sbdc.station.report.WholeFile;
import org.sbdc.station.results.ResultJson;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.results.RunSeries;

/**
 * The folder of {@code --out}, where there may be many runs. For any thread.
 *
 * <pre>
 * runs/001/     each run's recording, trajectory and report
 * summary.csv   a row for each of them
 * </pre>
 *
 * <p>The files of the last run are also at the top, where a single run has them.
 */
@Internal
public final class RunArchive implements TimelineRecorder.Site {
  private static final List<String> COLUMNS =
      List.of(
          "verdict",
          "rounds",
          "ticks",
          "spread",
          "distance_from_average",
          "wrong_agreement",
          "closest_m",
          "in_place_s",
          "model_error",
          "lost",
          "rejected",
          "alerts");
  private static final String HEADER = "run," + String.join(",", COLUMNS);

  private final RunFolder top;
  private final Function<FieldRun, Path> timelineFile;
  private final NavigableMap<Integer, String> rows = new TreeMap<>();
  private final Map<Long, Integer> numbers = new HashMap<>();
  private int count;

  private RunArchive(RunFolder top, Function<FieldRun, Path> timelineFile) throws IOException {
    this.top = top;
    this.timelineFile = timelineFile;
    for (Path folder : foldersIn(top.path())) {
      count = number(folder);
    }
    List<String> lines =
        Files.isRegularFile(summary()) ? Files.readAllLines(summary(), ISO_8859_1) : List.of();
    for (String line : lines.contains(HEADER) ? lines : List.<String>of()) {
      if (line.matches("\\d{1,9},.*")) {
        rows.put(Integer.parseInt(line.substring(0, line.indexOf(','))), line);
      }
    }
  }

  /** Opens a station's folder. New runs are numbered after those that it holds. */
  public static RunArchive ofStation(RunFolder top) throws IOException {
    return new RunArchive(top, FieldRun::stationFile);
  }

  /** The same for the bench. */
  public static RunArchive ofBench(RunFolder top) throws IOException {
    return new RunArchive(top, FieldRun::benchFile);
  }

  /** The folders of the runs under a top folder, in their order. */
  public static List<Path> foldersIn(Path top) throws IOException {
    if (!Files.isDirectory(top.resolve("runs"))) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(top.resolve("runs"))) {
      return entries
          .filter(
              entry ->
                  Files.isDirectory(entry)
                      && String.valueOf(entry.getFileName()).matches("\\d{3,9}"))
          .sorted(Comparator.comparingInt(RunArchive::number))
          .toList();
    }
  }

  private static int number(Path folder) {
    return Integer.parseInt(String.valueOf(folder.getFileName()));
  }

  private Path folder(int number) {
    return top.path().resolve("runs").resolve(String.format(Locale.ROOT, "%03d", number));
  }

  private Path summary() {
    return top.path().resolve("summary.csv");
  }

  public RunFolder top() {
    return top;
  }

  /** Makes the folder that the next run to begin will get. */
  public synchronized RunFolder next() {
    return RunFolder.create(folder(count + 1));
  }

  /**
   * A run that ended before its round 0 gets no folder. Its result is written only if no other is.
   */
  public synchronized void dropUnbegun(RunResult result, String command) {
    Path unused = folder(count + 1);
    try {
      Files.deleteIfExists(new FieldRun(unused).stationFile());
      Files.deleteIfExists(unused);
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    if (count == 0) {
      top.write(result, command);
    }
  }

  private RunException cannotWrite(IOException cause) {
    return new RunException(
        "cannot write the results to " + top.path() + ": " + cause.getMessage(), cause);
  }

  /**
   * The last run, if a station was killed in it. Its folder is kept for it, in case it is taken
   * over. Call it before any run begins.
   */
  synchronized Optional<FieldRun> unfinished() throws IOException {
    FieldRun last = new FieldRun(count == 0 ? top.path() : folder(count));
    Optional<RunMark> mark = last.mark();
    if (mark.isEmpty() || (count == 0 ? Files.exists(top.report()) : rows.containsKey(count))) {
      return Optional.empty();
    }
    if (count == 0) {
      // An earlier release has left this run at the top alone.
      last.shareWith(new FieldRun(next().path()));
      count++;
    }
    numbers.put(mark.get().id(), count);
    return Optional.of(new FieldRun(folder(count)));
  }

  /** From now on, a run with this id gets a new folder. */
  synchronized void close(long run) {
    numbers.remove(run);
  }

  /** The folder of a run, which is numbered when it is first asked for. */
  public synchronized RunFolder folderOf(long run) {
    return RunFolder.create(folder(numbers.computeIfAbsent(run, unused -> ++count)));
  }

  @Override
  public Path fileOf(long run) {
    return timelineFile.apply(new FieldRun(folderOf(run).path()));
  }

  @Override
  public synchronized void changed(long run) throws IOException {
    RunFolder own = folderOf(run);
    if (number(own.path()) == count) {
      new FieldRun(own.path()).shareWith(new FieldRun(top.path()));
      own.copyResultsTo(top);
    }
  }

  /**
   * Writes a run's trajectory, its report and its row of the summary.
   *
   * @param command what repeats the run if nobody has meddled in it; empty if no command does
   */
  public RunFolder save(RunSeries.Finished run, Optional<String> command) {
    RunFolder own = folderOf(run.id());
    own.writeRepeatable(run.result(), command);
    try {
      addRow(number(own.path()), run.result());
      changed(run.id());
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    return own;
  }

  private synchronized void addRow(int number, RunResult result) throws IOException {
    Map<String, Object> json = ResultJson.of(result);
    json.put("alerts", result.alerts().size() + result.alertsDropped());
    rows.put(
        number,
        COLUMNS.stream()
            .map(key -> Json.text(json.get(key)).replaceAll("^null$|\"", ""))
            .collect(Collectors.joining(",", number + ",", "")));
    WholeFile.write(
        summary(), out -> out.write(HEADER + "\n" + String.join("\n", rows.values()) + "\n"));
  }
}
