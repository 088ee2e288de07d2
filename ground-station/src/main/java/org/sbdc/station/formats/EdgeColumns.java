package org.sbdc.station.formats;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Row;
import org.sbdc.station.input.Sheet;
import org.sbdc.station.input.Words;

/**
 * Where a table of edges starts, and what its columns are.
 *
 * @param weight −1 if there is no such column
 * @param header the names of the columns; empty if they go by position
 * @param certain whether the header's names could not be ids
 */
record EdgeColumns(
    int firstLine, int source, int target, int weight, List<String> header, boolean certain) {
  private static final String THING = "(node|robot|agent|vertex|id|name)?";
  private static final Pattern SOURCE =
      Pattern.compile(THING + "(source|src|from|origin|endnodes1)" + THING + "(id)?");
  private static final Pattern TARGET =
      Pattern.compile(THING + "(target|tgt|dst|dest|destination|to|endnodes2)" + THING + "(id)?");
  private static final List<List<String>> ENDS =
      List.of(
          List.of("from", "to"),
          List.of("source", "target"),
          List.of("source", "destination"),
          List.of("origin", "destination"),
          List.of("src", "dst"),
          List.of("fbus", "tbus"));
  private static final int MOST_PAIRED = 100;
  private static final String NUMBERED = "(node|robot|agent|vertex|id|var|end|column)";
  private static final Pattern MAYBE_SOURCE =
      Pattern.compile(NUMBERED + "[1aiu]|u|i|s|(first|start|tail)" + THING);
  private static final Pattern MAYBE_TARGET =
      Pattern.compile(NUMBERED + "[2bjv]|v|j|t|(second|end|head)" + THING);
  private static final Pattern WEIGHT = Pattern.compile("(edge|link)?weights?");
  private static final Pattern MAYBE_WEIGHT =
      Pattern.compile("w|wt|wij|value|strength|gain|coupling|var3|column3|gewicht|poids|peso");

  /** Finds the row that names the two ends of an edge. */
  static Optional<EdgeColumns> fromHeader(Sheet sheet) {
    List<Row> head = sheet.head(Sheet.MAX_TITLE_ROWS + 1);
    Optional<EdgeColumns> found = Optional.empty();
    for (int at = 0; at < head.size() && (found.isEmpty() || head.get(at).isWords()); at++) {
      Optional<EdgeColumns> here = named(head.get(at), head.subList(at + 1, head.size()), sheet);
      // A title or a row of group names above the header may look like a poor one.
      if (here.isPresent() && here.get().rank() > found.map(EdgeColumns::rank).orElse(-1)) {
        found = here;
      }
    }
    return found;
  }

  private int rank() {
    return (certain ? 2 : 0) + (weight >= 0 ? 1 : 0);
  }

  private static Optional<EdgeColumns> named(Row row, List<Row> below, Sheet sheet) {
    if (!row.isWords()) {
      return Optional.empty();
    }
    List<String> names =
        row.cells().subList(0, row.filled()).stream().map(EdgeColumns::normal).toList();
    boolean certain = indexOf(SOURCE, names) >= 0 && indexOf(TARGET, names) >= 0;
    int source = indexOf(certain ? SOURCE : MAYBE_SOURCE, names);
    int target = indexOf(certain ? TARGET : MAYBE_TARGET, names);
    for (int at = 0; at < Math.min(names.size(), MOST_PAIRED) && (source < 0 || target < 0); at++) {
      int other = otherEnd(names.get(at), names);
      if (other >= 0) {
        source = at;
        target = other;
        certain = true;
      }
    }
    boolean saysWeight = indexOf(WEIGHT, names) >= 0;
    int weight = indexOf(saysWeight ? WEIGHT : MAYBE_WEIGHT, names);
    if ((source < 0 || target < 0) && saysWeight && names.size() == 3 && !names.contains("")) {
      source = weight == 0 ? 1 : 0;
      target = weight == 2 ? 1 : 2;
    }
    int last = Math.max(source, target);
    boolean fits = below.isEmpty() || below.stream().anyMatch(next -> next.filled() > last);
    if (source < 0 || target < 0 || !fits) {
      return Optional.empty();
    }
    // Robots too may be called source and target, or u and v.
    if (!saysWeight && (recurs(sheet, row, source) || recurs(sheet, row, target))) {
      return Optional.empty();
    }
    for (int column : List.of(source, target, weight)) {
      if (column >= 0 && names.lastIndexOf(names.get(column)) != column) {
        throw new InputException(
            row.place(),
            "two columns are named " + Words.quote(row.cell(column)),
            "rename or delete one");
      }
    }
    return Optional.of(
        new EdgeColumns(
            row.place().line() + 1,
            source,
            target,
            weight,
            List.copyOf(row.cells().subList(0, row.filled())),
            certain));
  }

  /** The column whose name answers this one's, as "To Bus" does "From Bus"; −1 if none does. */
  private static int otherEnd(String name, List<String> names) {
    return ENDS.stream()
        .flatMap(
            pair ->
                Stream.of("^" + pair.get(0), pair.get(0) + "$")
                    .map(word -> name.replaceFirst(word, pair.get(1))))
        .filter(other -> !other.equals(name))
        .mapToInt(names::indexOf)
        .max()
        .orElse(-1);
  }

  /** Takes the columns as robot, robot and weight, from the first row that is an edge. */
  static EdgeColumns byPosition(Sheet sheet) {
    List<Row> head = sheet.head(Sheet.MAX_TITLE_ROWS + 1);
    int first = 0;
    while (first < head.size() - 1 && isTitle(sheet, head.get(first), head.get(head.size() - 1))) {
      first++;
    }
    if (first > 0) {
      sheet
          .file()
          .warn(
              head.get(first).place(),
              "the edges start here, as robot, robot and weight; what is above is read as a title or header");
    }
    int firstLine = head.isEmpty() ? 1 : head.get(first).place().line();
    return new EdgeColumns(firstLine, 0, 1, 2, List.of(), false);
  }

  /** In a connected graph an edge shares a robot with another, which a title does not. */
  private static boolean isTitle(Sheet sheet, Row row, Row edge) {
    if (row.filled() < 2 || (row.cell(0).endsWith(":") && !edge.cell(0).endsWith(":"))) {
      return true;
    }
    if (row.hasNumber(0) || recurs(sheet, row, 0)) {
      return false;
    }
    boolean shapedAsEdge =
        row.filled() == 2
            || (row.filled() == 3 && (row.hasNumber(2) || row.cell(2).startsWith("{")));
    boolean idsAreNumbers = edge.hasNumber(0) && edge.hasNumber(1);
    if (shapedAsEdge) {
      return idsAreNumbers && !recurs(sheet, row, 1);
    }
    if (idsAreNumbers || row.filled() > 3) {
      return !row.hasNumber(row.filled() - 1) || row.filled() != edge.filled();
    }
    return !recurs(sheet, row, 1);
  }

  /** Whether a cell of the row is also in another row that is not a copy of it. */
  private static boolean recurs(Sheet sheet, Row row, int column) {
    String cell = row.cell(column);
    Predicate<Row> hasIt =
        other -> other.cells().contains(cell) && !other.cells().equals(row.cells());
    return !sheet.scan(hasIt.negate());
  }

  /** Whether a name other than {@code weight} suggests weights. */
  static boolean mayNameWeights(String name) {
    return MAYBE_WEIGHT.matcher(name).matches()
        || Words.nearest(name, List.of("weight")).isPresent();
  }

  /** "Edge Weight (m)" is "edgeweight". */
  static String normal(String name) {
    return Words.lower(name).replaceAll("[(\\[].*+|[^\\p{L}\\d]", "");
  }

  private static int indexOf(Pattern pattern, List<String> names) {
    return IntStream.range(0, names.size())
        .filter(at -> pattern.matcher(names.get(at)).matches())
        .findFirst()
        .orElse(-1);
  }
}
