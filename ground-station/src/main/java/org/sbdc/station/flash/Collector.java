package org.sbdc.station.flash;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.recording.RunMark;
import org.sbdc.station.flash.Outcome.Status;
import org.sbdc.station.recording.FieldRun;

/**
 * Fetches each robot's recordings of one run.
 *
 * @param run its id; empty for each robot's newest
 * @param newest whether it is the last run, which a robot's newest recording is likely to be of
 * @param homes the robots' folders in the fleet, by their numbers
 */
@Internal
public record Collector(FieldRun into, Optional<String> run, boolean newest, List<Path> homes) {
  private interface Source {
    /** Returns why it failed, if it did. */
    Optional<String> fill(Download download) throws IOException;
  }

  /** A robot that rehearsed on this computer has recorded beside its bundle. */
  public Optional<Outcome> rehearsed(Target target) throws IOException {
    Path folder = home(target).resolve("recordings");
    if (!Files.isDirectory(folder) || (run.isEmpty() && target.host().isPresent())) {
      return Optional.empty();
    }
    List<Path> all;
    try (Stream<Path> files = Files.list(folder)) {
      all = files.filter(file -> name(file).matches("\\d{9}\\.recording")).sorted().toList();
    }
    Optional<String> wanted =
        run.isPresent() || all.isEmpty() ? run : runOf(all.get(all.size() - 1));
    List<Path> files = all.stream().filter(file -> runOf(file).equals(wanted)).toList();
    if (files.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        collect(
            target,
            download -> {
              for (Path file : files) {
                download.copy(Long.parseLong(name(file).substring(0, 9)), file);
              }
              return Optional.empty();
            }));
  }

  public Outcome overSsh(Target target, Ssh ssh, Consumer<String> progress) {
    Payload payload = Payload.script().with("run", run.orElse(""));
    return collect(
        target,
        download -> {
          BoardReply reply = ssh.run(Ssh.Verb.RECORDINGS, payload, progress, download::take);
          return reply.isDone() ? Optional.empty() : Optional.of(reply.failure());
        });
  }

  private Outcome collect(Target target, Source source) {
    try (Download download = new Download(into.robotFolder(name(home(target))))) {
      Optional<String> failure = source.fill(download);
      if (failure.isPresent()) {
        return new Outcome(target, Status.FAILED, failure.get());
      }
      boolean marked = download.isMarked();
      if (!newest && !marked) {
        return new Outcome(
            target,
            Status.FAILED,
            "its firmware does not name its runs, so only the last can be collected. Fix: flash it.");
      }
      download.keep(run);
      return new Outcome(
          target,
          Status.COLLECTED,
          String.format(
              Locale.ROOT,
              "%d %s, %.1f MB",
              download.files(),
              download.files() == 1 ? "file" : "files",
              download.bytes() / 1e6),
          marked || run.isEmpty()
              ? List.of()
              : List.of("its firmware does not name its runs, so this is its newest recording."));
    } catch (IOException | UncheckedIOException e) {
      return new Outcome(
          target,
          Status.FAILED,
          "its recordings could not be kept (%s). Fix: check for room in %s, and collect again."
              .formatted(e.getMessage(), into.folder()));
    }
  }

  private Path home(Target target) {
    return homes.get(target.bundle().number());
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }

  private static Optional<String> runOf(Path file) {
    try {
      return RunMark.in(file).map(RunMark::run);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
