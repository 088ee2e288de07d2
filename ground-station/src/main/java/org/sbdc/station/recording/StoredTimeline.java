package org.sbdc.station.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Orders;
import org.sbdc.mqtt.recording.Entry;
import org.sbdc.mqtt.recording.EntryReader;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.Happening;
import org.sbdc.station.timeline.RecordedRun;

/** Reads the files of a stored timeline, also those of earlier releases. */
@Internal
public final class StoredTimeline {
  private final Path file;
  private final Consumer<Happening> sink;
  private @Nullable Scenario scenario;
  private long round;

  private StoredTimeline(Path file, Consumer<Happening> sink) {
    this.file = file;
    this.sink = sink;
  }

  /**
   * Opens the parts of a timeline, of which the oldest is given first.
   *
   * @throws InputException for a file that is no recording, or is damaged
   */
  public static RecordedRun open(List<Path> parts) throws IOException {
    Scenario scenario =
        scenarioIn(parts.get(0))
            .orElseThrow(() -> new StoredTimeline(parts.get(0), none -> {}).noScenario());
    return new RecordedRun(Theory.of(scenario), sink -> play(parts, sink));
  }

  /** The scenario that a recording of a whole swarm begins with; empty for a robot's own. */
  public static Optional<Scenario> scenarioIn(Path file) throws IOException {
    StoredTimeline heading = new StoredTimeline(file, none -> {});
    heading.read(true);
    return Optional.ofNullable(heading.scenario);
  }

  /** Plays each part up to its end, or to where it is cut. */
  static void play(List<Path> parts, Consumer<Happening> sink) throws IOException {
    for (Path part : parts) {
      new StoredTimeline(part, sink).read(false);
    }
  }

  /**
   * The happenings of some parts without their rounds. Of what only the newest counts, such as a
   * robot's report, only the newest is kept, so this is a small share of the whole.
   */
  public static List<Happening> withoutRounds(List<Path> parts) throws IOException {
    Map<Object, Happening> kept = new LinkedHashMap<>();
    Map<Integer, Integer> receipts = new HashMap<>();
    play(
        parts,
        happening -> {
          Happening thin =
              happening instanceof Happening.Reported report
                  ? new Happening.Skipped(report)
                  : happening;
          Object subject = subjectOf(thin, receipts);
          kept.remove(subject);
          kept.put(subject, thin);
        });
    return List.copyOf(kept.values());
  }

  /** A later happening replaces an earlier one that has an equal subject. */
  private static Object subjectOf(Happening happening, Map<Integer, Integer> receipts) {
    if (happening instanceof Happening.Skipped skipped) {
      return List.of("report", skipped.report().robot());
    } else if (happening instanceof Happening.RobotChanged change) {
      return List.of("presence", change.robot());
    } else if (happening instanceof Happening.Decoded receipt) {
      // Weights are sent ahead of their rounds, so a robot's last few may all still be due.
      int number = receipts.merge(receipt.robot(), 1, Integer::sum);
      return List.of("weights", receipt.robot(), number % Orders.MAX_PIECES);
    }
    return happening instanceof Happening.StationChanged ? "station" : new Object();
  }

  private void read(boolean onlyScenario) throws IOException {
    try (EntryReader reader = new EntryReader(file)) {
      reader.readFirstLine(this::refusal);
      for (ByteBuffer entry = reader.next(); entry != null; entry = reader.next()) {
        byte kind = entry.get();
        if (kind == Entry.END || (onlyScenario && kind != Entry.RUN && kind != Entry.SCENARIO)) {
          return;
        }
        List<Happening> happenings;
        try {
          happenings = take(kind, entry.getChar(), entry);
        } catch (IllegalArgumentException | BufferUnderflowException e) {
          throw refusal(
              "the entry before byte %d does not suit this program (%s)"
                  .formatted(reader.position(), e.getMessage()),
              "use the release of sbdc that wrote it");
        }
        happenings.forEach(sink);
      }
      reader.refuseDamage(round, this::refusal);
    }
  }

  private List<Happening> take(byte kind, int robot, ByteBuffer body) {
    if (kind == Entry.RUN) {
      return List.of();
    } else if (kind == Entry.SCENARIO) {
      long seed = body.getLong();
      scenario = ScenarioReader.read("recorded.yaml", UTF_8.decode(body).toString(), seed);
      return List.of();
    } else if (robot >= scenario().robots().size()) {
      throw new IllegalArgumentException("it names a robot that the scenario lacks");
    } else if (kind == TimelineEntries.WEIGHTS) {
      return olderWeights(body.asDoubleBuffer());
    }
    Optional<Happening> happening = TimelineEntries.read(kind, robot, body);
    if (happening.orElse(null) instanceof Happening.Reported report) {
      round = Math.max(round, report.telemetry().round());
    }
    return happening.map(List::of).orElse(List.of());
  }

  /** An older recording tells what was decoded, and of what was sent only which edges were cut. */
  private List<Happening> olderWeights(DoubleBuffer ends) {
    Scenario swarm = scenario();
    if (ends.limit() != 2 * swarm.edges().size()) {
      throw new IllegalArgumentException("its weights are not those of the scenario's edges");
    }
    List<Happening> happenings = new ArrayList<>();
    List<List<Integer>> incident = swarm.incidentEdges();
    for (int robot : IntStream.range(0, incident.size()).toArray()) {
      double[] weights =
          incident.get(robot).stream()
              .mapToDouble(
                  edge -> ends.get(2 * edge + (swarm.edges().get(edge).first() == robot ? 0 : 1)))
              .toArray();
      happenings.add(new Happening.Decoded(robot, round, weights));
    }
    happenings.add(
        Happening.Broadcast.guessed(swarm, round, edge -> Double.isNaN(ends.get(2 * edge))));
    return happenings;
  }

  private Scenario scenario() {
    if (scenario == null) {
      throw noScenario();
    }
    return scenario;
  }

  private InputException noScenario() {
    return refusal("it ends before its scenario", "open another recording");
  }

  private InputException refusal(String cause, String fix) {
    return new InputException(new Place(file.toString(), 0), cause, fix);
  }
}
