package org.sbdc.station.recording;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.bundle.PrivateFiles;
import org.sbdc.mqtt.recording.RunMark;

/**
 * Where the recordings are in the folder of one run. Names begin with the run's id, so a folder
 * that is used again never mixes two runs.
 *
 * <pre>
 * run.recording                   the station's timeline; on the bench, every robot's steps
 * run.timeline                    the bench's timeline
 * station/RUN-N.recording         the earlier parts of either timeline
 * robots/ID/RUN-N.recording       what 'collect' has fetched
 * </pre>
 */
@Internal
public record FieldRun(Path folder) {
  private static final String SUFFIX = ".recording";

  public Path stationFile() {
    return folder.resolve("run" + SUFFIX);
  }

  /** Empty if no station has recorded here. */
  public Optional<RunMark> mark() throws IOException {
    return RunMark.in(stationFile()).filter(RunMark::byStation);
  }

  public Path benchFile() {
    return folder.resolve("run.timeline");
  }

  /** The parts of the run's timeline, oldest first; none if the folder has no timeline. */
  public List<Path> timelineFiles() throws IOException {
    return partsUpTo(mark().isPresent() ? stationFile() : benchFile());
  }

  /** The parts of the timeline whose newest part is this file. */
  private List<Path> partsUpTo(Path newest) throws IOException {
    Optional<RunMark> mark = RunMark.in(newest);
    if (mark.isEmpty()) {
      return List.of();
    }
    List<Path> files = new ArrayList<>(earlierParts(mark));
    files.add(newest);
    return files;
  }

  /** The collected recordings of the station's run, or of any if there is none; oldest first. */
  public List<Path> robotFiles() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path robot : entriesOf(folder.resolve("robots"))) {
      files.addAll(find(robot, mark()));
    }
    return files;
  }

  public Path robotFolder(String name) {
    return folder.resolve("robots").resolve(name);
  }

  public static String fileName(String run, long number) {
    return String.format(Locale.ROOT, "%s-%09d%s", run, number, SUFFIX);
  }

  /** Frees the file of a timeline's newest part. Returns the parts of this run that there are. */
  static List<Path> makeRoom(Path newest, RunMark run) throws IOException {
    FieldRun home = new FieldRun(newest.toAbsolutePath().resolveSibling(""));
    if (RunMark.in(newest).equals(Optional.of(run))) {
      Path earlier = home.folder.resolve("station");
      PrivateFiles.createFolder(earlier);
      Files.move(newest, earlier.resolve(fileName(run.run(), home.partsUpTo(newest).size())));
    }
    Files.deleteIfExists(newest);
    return home.earlierParts(Optional.of(run));
  }

  /**
   * Makes another folder hold this run's recordings too, in place of its own. They are hard links
   * where the disk has those, so they take no room, and grow with the run.
   */
  public void shareWith(FieldRun other) throws IOException {
    List<Path> files = new ArrayList<>(List.of(stationFile(), benchFile()));
    files.addAll(earlierParts(Optional.empty()));
    files.addAll(robotFiles());
    for (Path file : files) {
      Path shared = other.folder.resolve(folder.relativize(file));
      if (!Files.exists(file)) {
        Files.deleteIfExists(shared);
      } else if (!Files.exists(shared) || !Files.isSameFile(file, shared)) {
        link(file, shared);
      }
    }
  }

  private static void link(Path file, Path shared) throws IOException {
    PrivateFiles.createFolder(shared.toAbsolutePath().resolveSibling(""));
    Files.deleteIfExists(shared);
    try {
      Files.createLink(shared, file);
    } catch (FileSystemException | UnsupportedOperationException noLinks) {
      Files.copy(file, shared);
    }
  }

  /** The recordings in a folder that are of this run, or of any if none is given. */
  private static List<Path> find(Path under, Optional<RunMark> run) throws IOException {
    String name = run.map(RunMark::run).orElse("\\p{XDigit}{16}") + "-\\d{9}\\" + SUFFIX;
    return entriesOf(under).stream()
        .filter(file -> String.valueOf(file.getFileName()).matches(name))
        .toList();
  }

  /** It goes by names alone, since a draft may be gone before anything else is asked of it. */
  private static List<Path> entriesOf(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }

  private List<Path> earlierParts(Optional<RunMark> run) throws IOException {
    return find(folder.resolve("station"), run);
  }
}
