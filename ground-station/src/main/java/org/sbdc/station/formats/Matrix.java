package org.sbdc.station.formats;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sbdc.station.input.CellNumbers;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.Row;
import org.sbdc.station.input.Sheet;
import org.sbdc.station.topology.Ids;
import org.sbdc.station.topology.Topology;

/** A square table, with labels on its rows, its columns, both or neither. */
final class Matrix {
  static final int MAX_SIDE = 3_000;

  private final Sheet sheet;
  private final List<Row> rows;
  private final List<String> labels;
  private final int firstColumn;
  private final CellNumbers numbers;

  /** The rows are in the order of the columns. There may be no labels. */
  private Matrix(Sheet sheet, List<Row> rows, List<String> labels, int firstColumn) {
    this.sheet = sheet;
    this.rows = rows;
    this.labels = labels;
    this.firstColumn = firstColumn;
    int firstLine = rows.stream().mapToInt(row -> row.place().line()).min().orElse(0);
    this.numbers =
        new CellNumbers(
            sheet,
            row ->
                row.place().line() < firstLine
                    ? Stream.empty()
                    : row.cells().stream().skip(firstColumn));
  }

  /** Finds a square that ends the sheet, below any titles. */
  static Optional<Matrix> find(Sheet sheet) {
    int titles = Sheet.MAX_TITLE_ROWS;
    int width = 0;
    for (Row row : sheet.head(titles + 1)) {
      width = Math.max(width, row.cells().size());
      if (row.filled() > MAX_SIDE + 1) {
        throw tooWide(row.place());
      }
    }
    List<Row> all = sheet.head(Math.min(width, MAX_SIDE) + titles + 3);
    for (int top = 0; top <= titles && top < all.size() - 1; top++) {
      List<Row> table = all.subList(top, all.size());
      List<Matrix> fits =
          Stream.of(
                  labelledBothWays(sheet, table),
                  unlabelled(sheet, table),
                  labelledAbove(sheet, table),
                  labelledLeft(sheet, table))
              .flatMap(Optional::stream)
              .toList();
      if (!fits.isEmpty()) {
        return fits.stream()
            .filter(Matrix::hasKnownDiagonal)
            .findFirst()
            .or(() -> Optional.of(fits.get(0)));
      }
      if (table.get(0).hasNumber(0) && table.get(0).hasNumber(1)) {
        break;
      }
    }
    return Optional.empty();
  }

  private static Optional<Matrix> labelledBothWays(Sheet sheet, List<Row> table) {
    Row header = table.get(0);
    List<Row> body = table.subList(1, table.size());
    int corner = header.filled() - body.size();
    if (!fills(body, 1) || !(corner == 0 || (corner == 1 && !header.hasNumber(0)))) {
      return Optional.empty();
    }
    List<String> labels = header.cells().subList(corner, header.filled());
    // The first row and column of a symmetric matrix match as labels do.
    boolean weights = areNumbers(labels) && new HashSet<>(labels).size() < labels.size();
    if (weights || labels.stream().anyMatch(Matrix::isBlank)) {
      return Optional.empty();
    }
    List<String> rowKeys = body.stream().map(row -> Ids.key(row.cell(0))).toList();
    List<Row> ordered = new ArrayList<>();
    for (String label : labels) {
      int at = rowKeys.indexOf(Ids.key(label));
      if (at < 0) {
        return Optional.empty();
      }
      ordered.add(body.get(at));
    }
    return Optional.of(new Matrix(sheet, ordered, labels, 1));
  }

  private static Optional<Matrix> unlabelled(Sheet sheet, List<Row> table) {
    boolean numeric =
        table.get(0).hasNumber(0)
            || (isBlank(table.get(0).cell(0)) && isBlank(table.get(1).cell(1)));
    return numeric && fills(table, 0)
        ? Optional.of(new Matrix(sheet, table, List.of(), 0))
        : Optional.empty();
  }

  private static Optional<Matrix> labelledAbove(Sheet sheet, List<Row> table) {
    Row header = table.get(0);
    List<Row> body = table.subList(1, table.size());
    boolean fits =
        header.filled() == body.size() && fills(body, 0) && body.stream().noneMatch(Row::isWords);
    return fits
        ? Optional.of(new Matrix(sheet, body, header.cells().subList(0, body.size()), 0))
            .filter(matrix -> header.isWords() || matrix.isMirrored())
        : Optional.empty();
  }

  private static Optional<Matrix> labelledLeft(Sheet sheet, List<Row> table) {
    List<String> labels = table.stream().map(row -> row.cell(0)).toList();
    return fills(table, 1)
        ? Optional.of(new Matrix(sheet, table, labels, 1)).filter(Matrix::isMirrored)
        : Optional.empty();
  }

  private static boolean fills(List<Row> body, int firstColumn) {
    int width = firstColumn + body.size();
    return body.size() >= 2
        && body.stream().allMatch(row -> row.cells().size() >= width && row.filled() <= width);
  }

  /** Keeps a matrix that lost a row or a column from passing as a smaller one with labels. */
  private boolean isMirrored() {
    boolean likeLabels = !areNumbers(labels) || countUp(labels);
    return isSymmetric() && (hasZeroDiagonal() || (likeLabels && hasKnownDiagonal()));
  }

  private boolean isSymmetric() {
    return everywhere((i, j) -> cell(i, j).equals(cell(j, i)));
  }

  /**
   * Whether the diagonal is 0, is 1, or is a Laplacian's. None of these can be an edge list: it
   * would have a weight that is not positive, a self-loop, or one edge with two weights.
   */
  boolean hasKnownDiagonal() {
    return hasZeroDiagonal()
        || (rows.size() > 2 && everywhere((i, j) -> i != j || roughly(i, j) == 1) && isSymmetric())
        || (everywhere((i, j) -> i == j ? roughly(i, j) > 0 : roughly(i, j) <= 0)
            && !everywhere((i, j) -> i == j || roughly(i, j) == 0));
  }

  private boolean hasZeroDiagonal() {
    return everywhere((i, j) -> i != j || roughly(i, j) == 0);
  }

  private interface CellTest {
    boolean holds(int row, int column);
  }

  private boolean everywhere(CellTest test) {
    return IntStream.range(0, rows.size())
        .allMatch(i -> IntStream.range(0, rows.size()).allMatch(j -> test.holds(i, j)));
  }

  /** A cell's number, before the sheet's decimal mark is known; NaN for text. */
  private double roughly(int i, int j) {
    return isBlank(cell(i, j)) ? 0 : Numerals.parse(cell(i, j).replace(',', '.'));
  }

  /** Whether it has too many columns to be an edge list. */
  boolean isWide() {
    return rows.stream().anyMatch(row -> row.filled() > 3);
  }

  Topology read(List<String> knownIds) {
    if (rows.size() > MAX_SIDE) {
      throw tooWide(place(0));
    }
    if (firstColumn > 0 && areNumbers(labels) && !countUp(labels)) {
      sheet
          .file()
          .warn(
              place(0),
              "the first column is read as labels; if it holds weights, write 0 on the diagonal");
    }
    List<String> ids = labels.isEmpty() ? idsWithoutLabels(knownIds) : labels;
    MatrixEntries entries = new MatrixEntries(sheet.file());
    for (int i = 0; i < rows.size(); i++) {
      entries.robot(ids.get(i), place(i));
    }
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < rows.size(); j++) {
        entries.put(i, j, entry(i, j), place(i));
      }
    }
    return entries.topology();
  }

  private List<String> idsWithoutLabels(List<String> knownIds) {
    List<String> counted = MatrixEntries.countedIds(rows.size(), List.of());
    if (rows.size() == 2) {
      sheet
          .file()
          .warn(place(0), "read as a 2 × 2 matrix; if it is an edge list, list the edge once");
    } else if (rows.get(0)
        .cells()
        .subList(1, rows.size())
        .equals(counted.subList(0, rows.size() - 1))) {
      sheet
          .file()
          .warn(place(0), "read as weights; if this row holds labels, empty its first cell");
    }
    return MatrixEntries.countedIds(rows.size(), knownIds);
  }

  private double entry(int i, int j) {
    String cell = cell(i, j);
    return isBlank(cell) || cell.equals("0") ? 0 : numbers.read(cell, "the entry", place(i));
  }

  private String cell(int i, int j) {
    return rows.get(i).cell(firstColumn + j);
  }

  private Place place(int row) {
    return rows.get(row).place();
  }

  private static InputException tooWide(Place place) {
    return new InputException(
        place,
        "the matrix is wider than the limit of " + MAX_SIDE + " robots",
        "save the graph as an edge list");
  }

  private static boolean areNumbers(List<String> cells) {
    return cells.stream().allMatch(CellNumbers::isNumber);
  }

  /** Whether the numbers are whole and rising, as labels mostly are and weights seldom. */
  private static boolean countUp(List<String> numbers) {
    double[] values = numbers.stream().mapToDouble(Numerals::parse).toArray();
    return IntStream.range(0, values.length)
        .allMatch(at -> values[at] % 1 == 0 && (at == 0 || values[at] > values[at - 1]));
  }

  private static boolean isBlank(String cell) {
    return cell.isEmpty() || cell.equals("-");
  }
}
