package org.sbdc.station.formats;

import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.topology.Topology;

/** Reads a square matrix in the Matrix Market format, sparse or dense. */
final class MatrixMarket {
  private static final Pattern BANNER =
      Pattern.compile(
          "(?i)\\s*+%%MatrixMarket\\h++matrix\\h++(?:(?<sparse>coordinate)|array)"
              + "\\h++(?:real|double|(?:unsigned-)?integer|(?<pattern>pattern))"
              + "\\h++(?:general|(?<symmetric>symmetric))\\b");

  private final TextFile file;
  private final Iterator<String> lines;
  private final boolean symmetric;
  private int line;

  private MatrixMarket(TextFile file, boolean symmetric) {
    this.file = file;
    this.symmetric = symmetric;
    lines = file.text().lines().iterator();
  }

  static Topology read(TextFile file, List<String> knownIds) {
    Matcher banner = BANNER.matcher(file.text());
    if (!banner.lookingAt()) {
      throw new InputException(
          file.place(1),
          "this Matrix Market file does not hold a real matrix that is general or symmetric",
          "start it with: %%MatrixMarket matrix coordinate real symmetric");
    }
    MatrixMarket reader = new MatrixMarket(file, banner.group("symmetric") != null);
    boolean sparse = banner.group("sparse") != null;
    List<String> sizes = reader.next(sparse ? 3 : 2);
    int side =
        Counts.read(
            sizes.get(0),
            "the number of rows",
            sparse ? Topology.MAX_ROBOTS : Matrix.MAX_SIDE,
            reader.place());
    if (!sizes.get(0).equals(sizes.get(1))) {
      throw reader.error(
          "the matrix is not square", "give it one row and one column for each robot");
    }
    MatrixEntries entries = new MatrixEntries(file);
    MatrixEntries.countedIds(side, knownIds).forEach(id -> entries.robot(id, reader.place()));
    if (sparse) {
      int count =
          Counts.read(
              sizes.get(2), "the number of entries", 2 * Topology.MAX_EDGES + side, reader.place());
      reader.sparse(entries, side, count, banner.group("pattern") == null);
    } else {
      reader.dense(entries, side);
    }
    if (!reader.words().isEmpty()) {
      throw reader.error("there are more entries than the line of sizes says", "correct that line");
    }
    return entries.topology();
  }

  private void sparse(MatrixEntries entries, int side, int count, boolean valued) {
    for (int entry = 0; entry < count; entry++) {
      List<String> words = next(valued ? 3 : 2);
      int row = Counts.read(words.get(0), "the row", side, place()) - 1;
      int column = Counts.read(words.get(1), "the column", side, place()) - 1;
      put(entries, row, column, valued ? words.get(2) : "1");
    }
  }

  private void dense(MatrixEntries entries, int side) {
    for (int column = 0; column < side; column++) {
      for (int row = symmetric ? column : 0; row < side; row++) {
        put(entries, row, column, next(1).get(0));
      }
    }
  }

  private void put(MatrixEntries entries, int row, int column, String text) {
    double value = EdgeWeights.number(text, "the entry", place());
    entries.put(row, column, value, place());
    if (symmetric && row != column) {
      entries.put(column, row, value, place());
    }
  }

  private List<String> next(int count) {
    List<String> words = words();
    if (words.isEmpty()) {
      throw error(
          "the file ends before its last entry", "export it again, or correct the line of sizes");
    }
    if (words.size() != count) {
      throw error(
          "this line should have " + count + " numbers, by the file's first line",
          "correct one of the two");
    }
    return words;
  }

  /** The words of the next line that is no comment, up to one too many; none at the file's end. */
  private List<String> words() {
    while (lines.hasNext()) {
      line++;
      String text = lines.next().strip();
      if (!text.isEmpty() && !text.startsWith("%")) {
        return List.of(text.split("\\h+", 4));
      }
    }
    return List.of();
  }

  private Place place() {
    return file.place(line);
  }

  private InputException error(String cause, String fix) {
    return new InputException(place(), cause, fix);
  }
}
