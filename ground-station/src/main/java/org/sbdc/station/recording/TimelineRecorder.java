package org.sbdc.station.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.bundle.PrivateFiles;
import org.sbdc.mqtt.recording.Entry;
import org.sbdc.mqtt.recording.EntryWriter;
import org.sbdc.mqtt.recording.RunMark;
import org.sbdc.mqtt.timing.Workers;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioWriter;
import org.sbdc.station.timeline.Happening;
import org.sbdc.station.timeline.Timeline;
import org.sbdc.station.timeline.TimelineWriter;

/**
 * Stores the timeline of each run that reaches its round 0. A timeline is stored in parts. Those in
 * the middle of a long run lose their rounds, so that its beginning and its newest part are kept.
 */
@Internal
public final class TimelineRecorder implements AutoCloseable {
  private static final int MOST_BEFORE_ROUND_ZERO = 100_000;
  private static final int FIRST_PARTS_KEPT = 2;
  private static final int NEWEST_PARTS_KEPT = 5;

  /** Says where runs are stored. It is called on a thread that may wait for the disk. */
  public interface Site {
    /** The file for the newest part of a run's timeline. */
    Path fileOf(long run) throws IOException;

    /** The files of that run have changed. */
    default void changed(long run) throws IOException {}
  }

  /**
   * How to store.
   *
   * @param waits whether a slow disk holds up the run, which only virtual time can afford
   * @param warnings told, on another thread, if a recording fails. The run goes on
   */
  public record Setup(String fleet, long partBytes, boolean waits, Consumer<String> warnings) {
    /** With eight parts in a gigabyte. */
    public Setup(String fleet, boolean waits, Consumer<String> warnings) {
      this(fleet, 128 << 20, waits, warnings);
    }
  }

  private final TimelineWriter writer;
  private final Site site;
  private final Setup setup;
  private final Executor thinning = Workers.named("sbdc-thinning");

  /** The parts that have been thinned. Only the thread that thins uses it. */
  private final Set<Path> thin = new HashSet<>();

  private volatile @Nullable EntryWriter spool;
  private volatile CompletableFuture<Void> thinned = CompletableFuture.completedFuture(null);

  /** Stores the writer's runs from now on. Close it after the last. */
  public TimelineRecorder(TimelineWriter writer, Site site, Setup setup) {
    this.writer = writer;
    this.site = site;
    this.setup = setup;
    writer.forEachRun(timeline -> timeline.read(new OneRun(timeline.theory().scenario())));
  }

  /** Stores one timeline. */
  private final class OneRun implements Timeline.Reader {
    private final Scenario scenario;
    private final List<Happening> early = new ArrayList<>(List.of(new Happening.Gap()));
    private List<ByteBuffer> heading = List.of();
    private @Nullable EntryWriter part;
    private long run;
    private long bytes;

    OneRun(Scenario scenario) {
      this.scenario = scenario;
    }

    @Override
    public void recalled(Happening happening) {}

    @Override
    public void happened(Happening happening) {
      boolean isReport = happening instanceof Happening.Reported;
      if (happening instanceof Happening.Reported report && report.telemetry().round() < 0) {
        return;
      }
      if (part == null && isReport) {
        run = writer.run();
        heading =
            List.of(
                RunMark.of(run, setup.fleet, true).entry(),
                Entry.scenario(ScenarioWriter.write(scenario), scenario.seed()),
                TimelineEntries.roster(scenario));
        early.forEach(this::store);
        early.clear();
      }
      if (part != null) {
        store(happening);
      } else if (early.size() < MOST_BEFORE_ROUND_ZERO) {
        early.add(happening);
      }
    }

    private void store(Happening happening) {
      if (part == null || bytes > setup.partBytes) {
        part = beginPart(run, heading);
        bytes = 0;
      }
      ByteBuffer entry = TimelineEntries.write(happening);
      bytes += entry.remaining();
      part.add(entry);
    }
  }

  private EntryWriter beginPart(long run, List<ByteBuffer> heading) {
    EntryWriter earlier = spool;
    EntryWriter next =
        EntryWriter.start(
            () -> {
              if (earlier != null) {
                earlier.close();
              }
              return makeRoom(run, heading);
            },
            EntryWriter.Limits.ofSwarm(setup.waits),
            setup.warnings,
            heading.get(0));
    heading.stream().skip(1).forEach(entry -> next.add(entry.duplicate()));
    spool = next;
    return next;
  }

  private Path makeRoom(long run, List<ByteBuffer> heading) throws IOException {
    Path file = site.fileOf(run);
    List<Path> earlier = FieldRun.makeRoom(file, RunMark.of(run, setup.fleet, true));
    PrivateFiles.openToAppend(file).close();
    site.changed(run);
    thinned = CompletableFuture.runAsync(() -> thinTheMiddle(run, earlier, heading), thinning);
    return file;
  }

  /** A restart of the station ends a part early, so the room is counted in bytes. */
  private void thinTheMiddle(long run, List<Path> parts, List<ByteBuffer> heading) {
    try {
      long[] sizes = new long[parts.size()];
      for (int at = 0; at < sizes.length; at++) {
        sizes[at] = Files.size(parts.get(at));
      }
      long before = 0;
      long after = Arrays.stream(sizes).sum();
      for (int at = 0; at < sizes.length; before += sizes[at++]) {
        after -= sizes[at];
        if (before >= FIRST_PARTS_KEPT * setup.partBytes
            && after >= NEWEST_PARTS_KEPT * setup.partBytes
            && thin.add(parts.get(at))) {
          thin(parts.get(at), heading);
          site.changed(run);
        }
      }
    } catch (IOException | InputException e) {
      setup.warnings.accept(
          "the middle of the recording cannot be thinned (" + e.getMessage() + ")");
    }
  }

  private static void thin(Path part, List<ByteBuffer> heading) throws IOException {
    List<ByteBuffer> entries = new ArrayList<>(List.of(Entry.firstLine()));
    heading.forEach(entry -> entries.add(entry.duplicate()));
    StoredTimeline.withoutRounds(List.of(part))
        .forEach(kept -> entries.add(TimelineEntries.write(kept)));
    entries.add(Entry.end(true));
    ByteBuffer all = ByteBuffer.allocate(entries.stream().mapToInt(ByteBuffer::remaining).sum());

    entries.forEach(all::put);
    PrivateFiles.write(part, all.array());
  }

  /** Ends the newest part, and waits a while for the disk. */
  @Override
  public void close() {
    EntryWriter last = spool;
    if (last != null) {
      last.close();
    }
    thinned.join();
  }
}
