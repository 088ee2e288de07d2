package org.sbdc.bench.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.sbdc.board.recording.RecordedStep;
import org.sbdc.board.recording.Replayer;
import org.sbdc.core.Internal;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Receipt;
import org.sbdc.station.export.Tables;
import org.sbdc.station.input.Words;
import org.sbdc.station.manager.Alert;

/**
 * Writes the tables of an export from robots' own recordings. A robot knows neither what the
 * station meant to send, nor its commands, nor the delay of a link, so those cells stay empty.
 */
@Internal
public final class RobotExport implements Replayer.Viewer {
  /** What a first pass finds out about one file. */
  private static final class Outline implements Replayer.Viewer {
    Tables.Columns columns = new Tables.Columns(0, 0, false, false);
    long firstNanos;
    long lastNanos;
    long steps;

    @Override
    public void recorded(int robot, RecordedStep step) {
      columns =
          new Tables.Columns(
              step.dimensions(),
              step.state().length - step.dimensions(),
              !Double.isNaN(step.replayed().headingRadians),
              false);
      firstNanos = steps++ == 0 ? step.nanos() : firstNanos;
      lastNanos = step.nanos();
    }

    double tickSeconds() {
      return 1e-9 * (double) (lastNanos - firstNanos) / (double) Math.max(1, steps - 1);
    }
  }

  private final Tables tables;
  private final double tickSeconds;

  /** For each robot, the time of the last row of its earlier files. */
  private final Map<String, Double> reached;

  private final NavigableMap<Long, double[]> staged = new TreeMap<>();
  private final Map<Integer, Double> written = new HashMap<>();
  private String id = "";
  private String task = "";
  private List<String> neighbours = List.of();
  private double zeroSeconds = Double.NaN;
  private double seconds;
  private long round = -1;

  private RobotExport(Tables tables, double tickSeconds, Map<String, Double> reached) {
    this.tables = tables;
    this.tickSeconds = tickSeconds;
    this.reached = reached;
  }

  /**
   * Writes the tables into a folder, and returns how many rows each has. It writes nothing, and
   * returns none, if no file has a step.
   *
   * @param files each robot's, oldest first
   */
  public static Map<String, Long> write(List<Path> files, Path folder) throws IOException {
    Map<Path, Outline> outlines = new LinkedHashMap<>();
    for (Path file : files) {
      Outline outline = new Outline();
      Replayer.play(file, outline);
      if (outline.steps > 0) {
        outlines.put(file, outline);
      }
    }
    if (outlines.isEmpty()) {
      return Map.of();
    }
    Map<String, Double> reached = new HashMap<>();
    try (Tables tables = new Tables(folder, outlines.values().iterator().next().columns)) {
      for (Map.Entry<Path, Outline> file : outlines.entrySet()) {
        Replayer.play(
            file.getKey(), new RobotExport(tables, file.getValue().tickSeconds(), reached));
      }
      return tables.keep();
    }
  }

  @Override
  public void began(int robot, String itsId, String itsTask) {
    id = itsId;
    task = itsTask;
  }

  @Override
  public void neighbours(int robot, List<String> ids) {
    neighbours = ids;
  }

  @Override
  public void decoded(int robot, Receipt receipt) {
    staged.tailMap(receipt.decoded.fromRound, true).clear();
    staged.put(receipt.decoded.fromRound, receipt.decoded.edges.clone());
  }

  @Override
  public void recorded(int robot, RecordedStep step) {
    Outputs out = step.replayed();
    if (out.round >= 0) {
      if (Double.isNaN(zeroSeconds)) {
        // A file that begins in mid-run did not see round 0, so its time goes by its first round.
        double first = Math.max((double) out.round * tickSeconds, reached.getOrDefault(id, 0.0));
        zeroSeconds = 1e-9 * (double) step.nanos() - first;
      }
      seconds = 1e-9 * (double) step.nanos() - zeroSeconds;
      reached.put(id, seconds);
    }
    if (out.round > round) {
      round = out.round;
      Actuation motors = step.motors();
      tables.add(
          seconds,
          round,
          new Tables.RobotRow(
              id,
              step.state(),
              Words.lower(motors.state.name()),
              "",
              out.headingRadians,
              motors.leftEffort,
              motors.rightEffort));
      writeWeights();
    }
    for (int alert = 0; alert < out.alerts.count(); alert++) {
      int edge = out.alerts.edge(alert);
      Optional<List<String>> between =
          edge == Alerts.NO_EDGE ? Optional.empty() : Optional.of(List.of(id, neighbour(edge)));
      tables.add(
          seconds,
          Tables.EventRow.of(Alert.raised(id, task, round, out.alerts.kind(alert), between)));
    }
  }

  private void writeWeights() {
    Map.Entry<Long, double[]> due = staged.floorEntry(round);
    for (int edge = 0; due != null && edge < due.getValue().length; edge++) {
      Double weight = Double.isNaN(due.getValue()[edge]) ? 0 : due.getValue()[edge];
      if (!weight.equals(written.put(edge, weight))) {
        double unknown = Double.NaN;
        tables.add(
            seconds,
            round,
            new Tables.EdgeRow(id, neighbour(edge), unknown, weight, unknown, unknown, unknown));
      }
    }
    staged.headMap(round, true).clear();
  }

  /** The recordings of earlier releases have no ids, and only the place in the robot's bundle. */
  private String neighbour(int edge) {
    return edge < neighbours.size() ? neighbours.get(edge) : "neighbour " + (edge + 1);
  }
}
