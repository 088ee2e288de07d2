package org.sbdc.station.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.core.body.Actuation;
import org.sbdc.mqtt.frames.Heading;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.export.Tables.EdgeRow;
import org.sbdc.station.export.Tables.EventRow;
import org.sbdc.station.export.Tables.RobotRow;
import org.sbdc.station.input.Words;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.results.LinkMeter;
import org.sbdc.station.results.LinkQuality.EdgeQuality;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.timeline.Agreement;
import org.sbdc.station.timeline.Happening;
import org.sbdc.station.timeline.RecordedRun;
import org.sbdc.station.timeline.Round;
import org.sbdc.station.timeline.Timeline;
import org.sbdc.station.timeline.WeightHistory;

/** Reads a timeline into the tables. Only the events are held in memory, to be sorted. */
@Internal
public final class TimelineExport implements Timeline.Reader {
  private static final double LINK_MEMORY_SECONDS = 5;

  private final Timeline timeline;
  private final Scenario scenario;
  private final Tables tables;
  private final RoundTimes times;
  private final LinkMeter link;
  private final long roundsASecond;
  private final List<EventRow> events = new ArrayList<>();
  private final Map<List<String>, EdgeQuality> qualities = new HashMap<>();
  private final @Nullable EdgeRow[] written;
  private final Presence[] presence;

  /** The rounds in which a weight may change. */
  private final NavigableSet<Long> due;

  private long lastRound = -1;

  private TimelineExport(Timeline timeline, Tables tables) {
    this.timeline = timeline;
    this.tables = tables;
    scenario = timeline.theory().scenario();
    times = new RoundTimes(scenario.rateHz());
    link = new LinkMeter(scenario, LINK_MEMORY_SECONDS);
    roundsASecond = (long) Math.ceil(scenario.rateHz());
    written = new EdgeRow[2 * scenario.edges().size()];
    presence = new Presence[scenario.robots().size()];
    due = timeline.weights().changes();
  }

  /** Writes the tables into a folder, and returns how many rows each has. */
  public static Map<String, Long> write(RecordedRun run, boolean ofBench, Path folder)
      throws IOException {
    Timeline timeline = run.newTimeline();
    int dimensions = timeline.theory().start()[0].length;
    var columns = new Tables.Columns(dimensions, run.details(), run.moves(), ofBench);
    try (Tables tables = new Tables(folder, columns)) {
      TimelineExport export = new TimelineExport(timeline, tables);
      timeline.read(export);
      run.play(timeline::add);
      timeline.flush();
      export.events.sort(Comparator.comparingLong(EventRow::round));
      export.events.forEach(event -> tables.add(export.times.secondsAt(event.round()), event));
      return tables.keep();
    }
  }

  @Override
  public void happened(Happening happening) {
    if (happening instanceof Happening.Reported report) {
      link.add(report.robot(), report.telemetry());
    } else if (happening instanceof Happening.Broadcast codeword) {
      due.add(codeword.fromRound());
    } else if (happening instanceof Happening.Decoded receipt) {
      due.add(receipt.fromRound());
    } else if (happening instanceof Happening.Alerted alerted) {
      events.add(EventRow.of(alerted.alert()));
    } else if (happening instanceof Happening.Command command) {
      String type = command.kind().equals("note") ? "note" : "command";
      events.add(
          new EventRow(
              command.round(),
              type,
              command.kind(),
              id(command.robot()),
              between(command.edge()),
              command.description()));
    } else if (happening instanceof Happening.Attacked change) {
      Attack attack = change.attack();
      events.add(
          new EventRow(
              change.round(),
              "attack",
              word(attack.type()),
              id(attack.attacker() == Attack.Attacker.CAPTURED ? attack.first() : Happening.NONE),
              between(attack.edge().orElse(Happening.NONE)),
              timeline.attacks().describe(change)));
    }
  }

  @Override
  public void closed(Round round, Agreement agreement) {
    long number = round.number();
    times.add(round);
    if (number != lastRound + 1) {
      note(
          number,
          "gap",
          "",
          "The recording has no rounds from %d to %d.".formatted(lastRound + 1, number - 1));
    }
    lastRound = number;
    for (int robot = 0; robot < presence.length; robot++) {
      tables.add(times.secondsAt(number), number, rowOf(round, robot));
    }
    boolean measured = number % roundsASecond == 0;
    if (measured) {
      qualities.clear();
      link.quality(timeline.view()).edges().forEach(edge -> qualities.put(edge.between(), edge));
    }
    if (measured || due.floor(number) != null) {
      due.headSet(number, true).clear();
      writeEdges(number);
    }
  }

  private RobotRow rowOf(Round round, int robot) {
    Presence now = timeline.robot(robot).presence();
    if (presence[robot] != null && presence[robot] != now) {
      note(
          round.number(),
          "presence",
          id(robot),
          "Robot " + id(robot) + " is now: " + word(now) + ".");
    }
    presence[robot] = now;
    double[] state = round.states()[robot];
    Telemetry report = round.reports()[robot];
    if (report == null) {
      return new RobotRow(id(robot), state, "", word(now), Double.NaN, Double.NaN, Double.NaN);
    }
    double[] whole = report.state().clone();
    System.arraycopy(state, 0, whole, 0, state.length);
    Actuation motors = report.actuation();
    return new RobotRow(
        id(robot),
        whole,
        word(motors.state),
        word(now),
        Heading.in(report.sections()),
        motors.leftEffort,
        motors.rightEffort);
  }

  private void writeEdges(long round) {
    WeightHistory weights = timeline.weights();
    Happening.Broadcast codeword = weights.sentFor(round);
    for (int end = 0; end < written.length; end++) {
      int edge = end / 2;
      Edge ends = scenario.edges().get(edge);
      int robot = end % 2 == 0 ? ends.first() : ends.second();
      boolean live = weights.isLive(codeword, edge);
      double decoded = weights.decoded(robot, edge, round);
      Optional<EdgeQuality> quality = Optional.ofNullable(qualities.get(scenario.between(edge)));
      EdgeRow row =
          new EdgeRow(
              id(robot),
              id(ends.other(robot)),
              live ? codeword.objective().weight(scenario, edge) : 0,
              !live && Double.isNaN(decoded) ? 0 : decoded,
              quality.map(its -> rounded(its.delayMillis(), 10)).orElse(Double.NaN),
              quality.map(its -> rounded(its.loss(), 1000)).orElse(Double.NaN),
              weights.delta(robot, edge, round));
      if (!row.equals(written[end])) {
        written[end] = row;
        tables.add(times.secondsAt(round), round, row);
      }
    }
  }

  /** Digits past these are noise, and would make a row of every measurement. */
  private static double rounded(double value, double parts) {
    return Math.rint(parts * value) / parts + 0.0;
  }

  private void note(long round, String kind, String robot, String message) {
    events.add(new EventRow(round, "note", kind, robot, List.of(), message));
  }

  private String id(int robot) {
    return robot == Happening.NONE ? "" : scenario.robots().get(robot).id();
  }

  private List<String> between(int edge) {
    return edge == Happening.NONE ? List.of() : scenario.between(edge);
  }

  private static String word(Enum<?> constant) {
    return Words.lower(constant.name());
  }
}
