package org.sbdc.board.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sbdc.board.loop.Recorder;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Piece;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.bundle.PrivateFiles;
import org.sbdc.mqtt.laws.Answer;
import org.sbdc.mqtt.recording.Entry;
import org.sbdc.mqtt.recording.EntryWriter;
import org.sbdc.mqtt.recording.RunMark;

/**
 * Records one robot in bounded space. Each run and each boot begins a numbered file, which may take
 * half of the space; the oldest files make way. It never waits for the disk.
 */
public final class BoardRecorder implements Recorder, AutoCloseable {
  private static final long FOLDER_BYTES = 256 << 20;
  private static final int MAX_FILES = 100;
  private static final int BUFFER_BYTES = 128 << 10;

  private final Path folder;
  private final Bundle bundle;
  private final long folderBytes;
  private final Consumer<String> warnings;
  private volatile @Nullable EntryWriter spool;
  private Recorder track = Recorder.NONE;

  /**
   * Touches nothing until a run begins.
   *
   * @param folder for this robot alone; made if it is missing
   * @param warnings told, on another thread, if a recording ends early
   */
  public BoardRecorder(Path folder, Bundle bundle, Consumer<String> warnings) {
    this(folder, bundle, FOLDER_BYTES, warnings);
  }

  BoardRecorder(Path folder, Bundle bundle, long folderBytes, Consumer<String> warnings) {
    this.folder = folder;
    this.bundle = bundle;
    this.folderBytes = folderBytes;
    this.warnings = warnings;
  }

  @Override
  public void began(long run) {
    EntryWriter earlier = spool;
    if (earlier != null) {
      earlier.finish();
    }
    EntryWriter next =
        EntryWriter.start(
            () -> nextFile(earlier),
            new EntryWriter.Limits(
                BUFFER_BYTES, folderBytes / 2, EntryWriter.Limits.SPARE_BYTES, false),
            warnings);
    spool = next;
    next.add(RunMark.of(run, bundle.fleet(), false).entry());
    String ids =
        bundle.neighbours().stream().map(Bundle.Neighbour::name).collect(Collectors.joining("\0"));
    next.add(Entry.of(Entry.NEIGHBOURS, bundle.number(), ids.getBytes(UTF_8)));
    track = new CoreRecorder(bundle, next);
    track.began(run);
  }

  /** Files are numbered, since a board does not know the date. */
  private Path nextFile(@Nullable EntryWriter earlier) throws IOException {
    if (earlier != null) {
      earlier.close();
    }
    PrivateFiles.createFolder(folder);
    List<Path> files =
        Recording.filesIn(folder).stream().filter(file -> Recording.number(file) > 0).toList();
    long kept = 0;
    for (int age = 1; age <= files.size(); age++) {
      Path file = files.get(files.size() - age);
      kept += Files.size(file);
      if (kept > folderBytes / 2 || age >= MAX_FILES) {
        Files.delete(file);
      }
    }
    long number = files.isEmpty() ? 1 : Recording.number(files.get(files.size() - 1)) + 1;
    return folder.resolve(Recording.numbered(number));
  }

  @Override
  public void offered(Piece piece) {
    track.offered(piece);
  }

  @Override
  public void stepped(Inputs in, Outputs out) {
    track.stepped(in, out);
  }

  @Internal
  @Override
  public void answered(Answer answer) {
    track.answered(answer);
  }

  @Internal
  @Override
  public void resumed(Inputs in, Outputs out) {
    track.resumed(in, out);
  }

  /** Writes what is left. Any thread may call it. */
  @Override
  public void close() {
    EntryWriter current = spool;
    if (current != null) {
      current.close();
    }
  }
}
