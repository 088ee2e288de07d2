package org.sbdc.station.flash;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sbdc.mqtt.bundle.PrivateFiles;
import org.sbdc.mqtt.recording.RunMark;
import org.sbdc.station.recording.FieldRun;

/** One robot's recordings on their way into a folder. None gets its name until all have come. */
final class Download implements AutoCloseable {
  /** Twice what a board keeps, for a board that cannot be trusted. */
  private static final long MOST_BYTES = 512L << 20;

  private static final int MOST_FILES = 200;

  private final Path folder;
  private final Map<Long, Path> drafts = new TreeMap<>();
  private OutputStream current = OutputStream.nullOutputStream();
  private long bytes;

  Download(Path folder) {
    this.folder = folder;
  }

  /** Takes the script's lines {@code file NUMBER} and {@code data BASE64}, and no others. */
  boolean take(String line) {
    try {
      if (line.matches("file \\d{9}")) {
        begin(Long.parseLong(line.substring("file ".length())));
      } else if (line.startsWith("data ")) {
        byte[] data = Base64.getDecoder().decode(line.substring("data ".length()));
        bytes += data.length;
        current.write(data);
      } else {
        return false;
      }
      if (bytes > MOST_BYTES || drafts.size() > MOST_FILES) {
        throw new IOException("it sends more than a board keeps");
      }
      return true;
    } catch (IOException | IllegalArgumentException e) {
      throw new UncheckedIOException(new IOException(e.getMessage(), e));
    }
  }

  void copy(long number, Path file) throws IOException {
    begin(number);
    bytes += Files.copy(file, current);
  }

  private void begin(long number) throws IOException {
    current.close();
    PrivateFiles.createFolder(folder);
    Path draft = folder.resolve("." + number + ".draft");
    Files.deleteIfExists(draft);
    drafts.put(number, draft);
    current = Channels.newOutputStream(PrivateFiles.openToAppend(draft));
  }

  int files() {
    return drafts.size();
  }

  long bytes() {
    return bytes;
  }

  /** Whether each file names its run. */
  boolean isMarked() throws IOException {
    current.close();
    for (Path draft : drafts.values()) {
      if (RunMark.in(draft).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Names the files after this run, or else their own. */
  void keep(Optional<String> run) throws IOException {
    current.close();
    for (Map.Entry<Long, Path> draft : drafts.entrySet()) {
      Optional<String> own = RunMark.in(draft.getValue()).map(RunMark::run);

      String name = FieldRun.fileName(run.or(() -> own).orElse("0".repeat(16)), draft.getKey());
      Files.move(draft.getValue(), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  @Override
  public void close() throws IOException {
    current.close();
    for (Path draft : drafts.values()) {
      Files.deleteIfExists(draft);
    }
  }
}
