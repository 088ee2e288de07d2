package org.sbdc.station.export;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.report.CsvCells;
import org.sbdc.station.report.RunFolder;

/** The three tables of an export. None replaces an earlier one until all three are whole. */
@Internal
public final class Tables implements Closeable {
  private static final List<String> NAMES = List.of("robots.csv", "edges.csv", "events.csv");

  /**
   * Which columns a run has.
   *
   * @param details how many numbers of a law's whole state follow the dimensions
   * @param showsDelta whether the user chose the attacks. In the field a δ tells of a decoder
   */
  public record Columns(int dimensions, int details, boolean moves, boolean showsDelta) {}

  /**
   * One robot in one round. A number that is not known is NaN, and a word is then empty.
   *
   * @param state its dimensions, and then its details as far as they are known
   */
  @SuppressWarnings("ArrayRecordComponent") // A row is written, and never compared.
  public record RobotRow(
      String robot,
      double[] state,
      String supervisor,
      String presence,
      double headingRadians,
      double leftEffort,
      double rightEffort) {}

  /** One end of an edge. An edge that is cut has the weight 0. */
  public record EdgeRow(
      String robot,
      String neighbour,
      double sent,
      double decoded,
      double delayMillis,
      double loss,
      double delta) {}

  /**
   * Something that happened.
   *
   * @param type {@code command}, {@code attack}, {@code alert} or {@code note}
   * @param edge the ids of its two robots, or none
   */
  public record EventRow(
      long round, String type, String kind, String robot, List<String> edge, String message) {
    public static EventRow of(Alert alert) {
      return new EventRow(
          alert.round(),
          "alert",
          alert.kind(),
          alert.robot(),
          alert.edge().orElse(List.of()),
          alert.message());
    }
  }

  private final Columns columns;
  private final List<CsvTable> tables = new ArrayList<>();
  private final Map<String, String> quotedIds = new HashMap<>();

  /**
   * Begins the tables in a folder, which is made if it is missing.
   *
   * @throws InputException if one would replace a file that no export wrote
   */
  public Tables(Path folder, Columns columns) throws IOException {
    this.columns = columns;
    RunFolder.create(folder);
    for (String name : NAMES) {
      CsvTable.checkFree(folder.resolve(name));
    }
    for (String name : NAMES) {
      tables.add(new CsvTable(folder.resolve(name)));
    }
    List<String> robots = new ArrayList<>(List.of("robot"));
    IntStream.rangeClosed(1, columns.dimensions).forEach(d -> robots.add("x" + d));
    robots.addAll(List.of("supervisor", "presence"));
    robots.addAll(
        columns.moves ? List.of("heading_rad", "left_effort", "right_effort") : List.of());
    IntStream.rangeClosed(1, columns.details).forEach(d -> robots.add("s" + d));
    tables.get(0).header(robots);
    List<String> edges =
        new ArrayList<>(
            List.of("robot", "neighbour", "weight_sent", "weight_decoded", "delay_ms", "loss"));
    edges.addAll(columns.showsDelta ? List.of("delta") : List.of());
    tables.get(1).header(edges);
    tables.get(2).header(List.of("type", "kind", "robot", "edge", "message"));
  }

  public void add(double seconds, long round, RobotRow robot) {
    CsvTable row = tables.get(0).row(seconds, round).cell(id(robot.robot));
    for (int d = 0; d < columns.dimensions; d++) {
      row.number(robot.state[d]);
    }
    row.cell(robot.supervisor).cell(robot.presence);
    if (columns.moves) {
      row.number(robot.headingRadians).number(robot.leftEffort).number(robot.rightEffort);
    }
    for (int d = columns.dimensions; d < columns.dimensions + columns.details; d++) {
      row.number(d < robot.state.length ? robot.state[d] : Double.NaN);
    }
    row.end();
  }

  public void add(double seconds, long round, EdgeRow edge) {
    CsvTable row = tables.get(1).row(seconds, round).cell(id(edge.robot)).cell(id(edge.neighbour));
    row.number(edge.sent).number(edge.decoded).number(edge.delayMillis).number(edge.loss);
    (columns.showsDelta ? row.number(edge.delta) : row).end();
  }

  /** An edge's ids are joined by two hyphens, since a spreadsheet takes 1-2 for a date. */
  public void add(double seconds, EventRow event) {
    tables
        .get(2)
        .row(seconds, event.round)
        .cell(event.type)
        .cell(CsvCells.quoted(event.kind))
        .cell(id(event.robot))
        .cell(CsvCells.quoted(String.join("--", event.edge)))
        .cell(CsvCells.quoted(event.message))
        .end();
  }

  private String id(String id) {
    return quotedIds.computeIfAbsent(id, CsvCells::quoted);
  }

  /** Gives the tables their names. Returns how many rows each has, by its name. */
  public Map<String, Long> keep() throws IOException {
    for (CsvTable table : tables) {
      table.finishWriting();
    }
    Map<String, Long> rows = new LinkedHashMap<>();
    for (CsvTable table : tables) {
      table.giveItsName();
      rows.put(NAMES.get(rows.size()), table.rows());
    }
    return rows;
  }

  /** Deletes what has not been kept. */
  @SuppressWarnings("try") // The tables are only closed.
  @Override
  public void close() throws IOException {
    try (CsvTable robots = tables.get(0);
        CsvTable edges = tables.get(1);
        CsvTable events = tables.get(2)) {
      // Each is closed, even if another cannot be.
    }
  }
}
