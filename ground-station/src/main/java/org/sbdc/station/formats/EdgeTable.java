package org.sbdc.station.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sbdc.station.input.CellNumbers;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Row;
import org.sbdc.station.input.Sheet;
import org.sbdc.station.input.Words;
import org.sbdc.station.topology.Topology;

/** Reads a table with one edge in each row. */
final class EdgeTable {
  private static final Pattern WEIGHT_IN_DICTIONARY =
      Pattern.compile(
          "(?i)[{, ]['\"]?weight['\"]? *+: *+(?:(?:np|numpy)\\.\\w++\\()?['\"]?([^,}'\")]*+)");
  private static final Set<String> NOT_WEIGHTS =
      Set.of("", "id", "key", "index", "label", "unnamed0");

  private final Sheet sheet;
  private final EdgeColumns columns;
  private final CellNumbers numbers;
  private final Topology topology = new Topology();
  private final boolean weighted;
  private boolean directed;

  private EdgeTable(Sheet sheet, EdgeColumns columns) {
    this.sheet = sheet;
    this.columns = columns;
    this.numbers =
        new CellNumbers(
            sheet,
            row ->
                isEdge(row) && columns.weight() >= 0
                    ? Stream.of(row.cell(columns.weight()))
                    : Stream.empty());
    this.weighted =
        columns.weight() >= 0
            && !sheet.scan(row -> !isEdge(row) || row.cell(columns.weight()).isEmpty());
  }

  static Topology read(Sheet sheet, EdgeColumns columns) {
    EdgeTable table = new EdgeTable(sheet, columns);
    sheet.scan(
        row -> {
          if (table.isEdge(row)) {
            table.add(row);
          }
          return true;
        });
    return table.topology;
  }

  /** Files that were joined end to end repeat their header. */
  private boolean isEdge(Row row) {
    return row.place().line() >= columns.firstLine()
        && !row.cells().subList(0, row.filled()).equals(columns.header());
  }

  private void add(Row row) {
    checkWidth(row);
    if (topology.links().isEmpty() && columns.weight() < 0) {
      checkUnusedColumns(row);
    } else if (topology.links().isEmpty() && !weighted && !columns.header().isEmpty()) {
      sheet.file().warn(row.place(), "the column of weights is empty, so every weight is 1");
    }
    if (!directed
        && row.filled() > 2
        && !columns.header().isEmpty()
        && row.cells().contains("Directed")) {
      directed = true;
      sheet.file().warn(row.place(), Topology.DIRECTED_NOTE);
    }
    topology.link(row.cell(columns.source()), row.cell(columns.target()), weight(row), row.place());
  }

  private void checkWidth(Row row) {
    if (row.cell(columns.source()).isEmpty() || row.cell(columns.target()).isEmpty()) {
      throw new InputException(
          row.place(),
          "an edge needs two robots, and this row is "
              + Words.quote(String.join(", ", row.cells())),
          "name both ends, or delete the row");
    }
    if (columns.header().isEmpty() && row.filled() > 3) {
      throw new InputException(
          row.place(),
          "this row has "
              + row.filled()
              + " cells, so the table is neither an edge list (2 or 3) nor a square matrix",
          "name the columns in a header (source, target, weight), and write decimals with a point;"
              + " or give a matrix as many rows as columns, with the same labels on both");
    }
    if (!columns.header().isEmpty() && row.filled() > columns.header().size()) {
      throw new InputException(
          row.place(),
          "this row has " + row.filled() + " cells, and the header " + columns.header().size(),
          "name every column, write decimals with a point, and quote a cell that holds the separator");
    }
  }

  private void checkUnusedColumns(Row row) {
    List<String> candidates = new ArrayList<>();
    for (int column = 0; column < columns.header().size(); column++) {
      String name = columns.header().get(column);
      boolean unused = column != columns.source() && column != columns.target();
      if (!unused || !row.hasNumber(column) || NOT_WEIGHTS.contains(EdgeColumns.normal(name))) {
        continue;
      }
      if (Words.nearest(name, List.of("weight")).isPresent()) {
        throw new InputException(
            sheet.file().place(columns.firstLine() - 1),
            "the column " + Words.quote(name) + " may or may not hold the weights",
            "name it 'weight' if it does, or delete it");
      }
      candidates.add(Words.quote(name));
    }
    if (!candidates.isEmpty()) {
      sheet
          .file()
          .warn(
              sheet.file().place(columns.firstLine() - 1),
              "every weight is 1; if the column %s holds them, name it 'weight'"
                  .formatted(String.join(" or ", candidates)));
    }
  }

  private double weight(Row row) {
    boolean leftOut = columns.header().isEmpty() && row.cells().size() < 3;
    if (!weighted || leftOut) {
      return 1;
    }
    String cell = row.cell(columns.weight());
    if (cell.startsWith("{") && cell.endsWith("}")) {
      Matcher entry = WEIGHT_IN_DICTIONARY.matcher(cell);
      return entry.find() ? numbers.read(entry.group(1).strip(), "the weight", row.place()) : 1;
    }
    return numbers.read(cell, "the weight", row.place());
  }
}
