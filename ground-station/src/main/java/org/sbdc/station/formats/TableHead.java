package org.sbdc.station.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.Row;
import org.sbdc.station.input.Sheet;
import org.sbdc.station.input.TextFile;

/**
 * What stands above the data of a table: titles, then the row that names the columns, then perhaps
 * their units. numpy, ROS and Octave put the names in a comment.
 *
 * @param sheet the table, less such a comment
 * @param titles the rows above the names
 * @param names with one cell for each column; no cells if the table has no header
 * @param units the rows between the names and the data
 * @param first the first row of data; empty if there is none
 */
record TableHead(Sheet sheet, List<Row> titles, Row names, List<Row> units, Optional<Row> first) {
  private static final Pattern COMMENT = Pattern.compile("\\h*+(?:[#%]++|//)\\h*+(.*+)");
  private static final Pattern UNIT = Pattern.compile("[(\\[].*[)\\]]");

  /**
   * Finds the heading.
   *
   * @param isData whether a row is surely one of data
   * @param isHeader whether a row surely names the columns
   */
  static TableHead of(TextFile file, Predicate<Row> isData, Predicate<Row> isHeader) {
    // The sheet that is kept gives the warnings.
    List<Row> head =
        new Sheet(new TextFile(file.name(), file.text(), warning -> {}))
            .head(Sheet.MAX_TITLE_ROWS + 2);
    int named = sureHeader(head, isData, isHeader);
    int first = named + 1;
    // Below a sure header any number makes a row of data, so that a damaged one is refused.
    while (first < head.size()
        && !isData.test(head.get(first))
        && (named < 0 || isWords(head.get(first)))) {
      first++;
    }
    Row none = new Row(file.place(0), List.of());
    if (first == head.size()) {
      return new TableHead(new Sheet(file), head, none, List.of(), Optional.empty());
    }
    Row data = head.get(first);
    if (named < 0) {
      Optional<Row> comment =
          inComment(file, data).filter(isHeader.or(row -> head.get(0).equals(data)));
      if (comment.isPresent()) {
        Sheet sheet = new Sheet(without(file, comment.get().place()));
        return new TableHead(
            sheet, head.subList(0, first), comment.get(), List.of(), Optional.of(data));
      }
      named = likelyHeader(head.subList(0, first));
    }
    if (named > 0 && isUnits(head.get(named), head.get(named - 1))) {
      named--;
    }
    Sheet sheet = new Sheet(file);
    return new TableHead(
        sheet,
        head.subList(0, named < 0 ? first : named),
        named < 0 ? none : aligned(head.get(named), data, sheet),
        named < 0 ? List.of() : head.subList(named + 1, first),
        Optional.of(data));
  }

  private static boolean isWords(Row row) {
    return row.isWords() && row.cells().stream().noneMatch(Moments::isOne);
  }

  boolean isMissing() {
    return names.cells().isEmpty();
  }

  int width() {
    return isMissing() ? first.map(Row::filled).orElse(0) : names.filled();
  }

  /** Files that were joined end to end repeat their header. */
  boolean isData(Row row) {
    return first.isPresent()
        && row.place().line() >= first.get().place().line()
        && !row.cells().equals(names.cells());
  }

  /** The columns whose names fit. */
  List<Integer> columns(Predicate<String> fits) {
    return IntStream.range(0, names.filled())
        .filter(at -> fits.test(names.cell(at)))
        .boxed()
        .toList();
  }

  /** A column for a message, with what the rows above its name say of it. */
  String describe(int column) {
    String group =
        titles.stream()
            .filter(title -> title.cell(0).isEmpty() && !title.cell(column).isEmpty())
            .map(title -> title.cell(column))
            .collect(Collectors.joining(" "));
    return "column " + (column + 1) + (group.isEmpty() ? "" : " (" + group + ")");
  }

  /** The last header above the data. One of words alone beats a setting such as "Time step, 1". */
  private static int sureHeader(List<Row> head, Predicate<Row> isData, Predicate<Row> isHeader) {
    int found = -1;
    for (int at = 0; at < head.size(); at++) {
      Row row = head.get(at);
      if (isData.test(row) && (at + 1 == head.size() || isData.test(head.get(at + 1)))) {
        break;
      }
      if (row.filled() >= 2 && isHeader.test(row) && !isData.test(row)) {
        found = found < 0 || row.isWords() || !head.get(found).isWords() ? at : found;
      }
    }
    return found;
  }

  /** The last row with several cells; −1 if there is none. */
  private static int likelyHeader(List<Row> above) {
    int at = above.size() - 1;
    while (at >= 0 && above.get(at).filled() < 2) {
      at--;
    }
    return at;
  }

  /** Whether a row that could be the header gives the units of the one before it. */
  private static boolean isUnits(Row row, Row before) {
    return before.isWords()
        && before.filled() == row.filled()
        && !before.cell(0).isEmpty()
        && (row.cell(0).isEmpty() || TimeNames.isUnit(row.cell(0)));
  }

  /** The last comment above the data that has a word for each column, whatever separates them. */
  private static Optional<Row> inComment(TextFile file, Row data) {
    List<String> lines = file.text().lines().limit(data.place().line() - 1L).toList();
    for (int line = lines.size(); line > Math.max(0, lines.size() - Sheet.MAX_TITLE_ROWS); line--) {
      Matcher comment = COMMENT.matcher(lines.get(line - 1));
      for (String separator :
          comment.matches() ? List.of("\t", ";", ",", "\\h++") : List.<String>of()) {
        List<String> words =
            Pattern.compile(separator)
                .splitAsStream(comment.group(1))
                .map(word -> word.replace("\"", "").strip())
                .toList();
        Row names = new Row(file.place(line), withUnitsJoined(words));
        if (names.isWords()
            && names.filled() >= data.filled()
            && names.filled() <= data.cells().size()) {
          return Optional.of(names);
        }
      }
    }
    return Optional.empty();
  }

  private static TextFile without(TextFile file, Place line) {
    String[] parts = file.text().split("\n", line.line() + 1);
    parts[line.line() - 1] = "";
    return new TextFile(file.name(), String.join("\n", parts), file.warnings());
  }

  /** Mends a header that has a name too few or too many for the data. */
  private static Row aligned(Row header, Row data, Sheet sheet) {
    List<String> names = new ArrayList<>(header.cells().subList(0, header.filled()));
    if (sheet.isSeparatedByBlanks() && names.size() > data.filled()) {
      names = withUnitsJoined(names);
    }
    if (names.size() + 1 == data.filled()) {
      int date =
          IntStream.range(0, names.size())
              .filter(at -> Moments.hasDate(data.cell(at)) && Moments.hasClock(data.cell(at + 1)))
              .findFirst()
              .orElse(-1);
      if (date >= 0 || hasRowName(data, sheet)) {
        names.add(date + 1, "");
      }
    }
    return new Row(header.place(), names);
  }

  /**
   * R gives each row a name, and that column no header. Without its quotes, the row could just as
   * well have a decimal comma.
   */
  private static boolean hasRowName(Row data, Sheet sheet) {
    String line = sheet.file().text().lines().skip(data.place().line() - 1L).findFirst().orElse("");
    return line.startsWith("\"") || (!line.contains(",") && data.cell(0).matches("[01]"));
  }

  /** Blanks split "time (ms)" in two. */
  private static List<String> withUnitsJoined(List<String> words) {
    List<String> names = new ArrayList<>();
    for (String word : words) {
      boolean follows = UNIT.matcher(word).matches() && !names.isEmpty();
      names.add(follows ? names.remove(names.size() - 1) + " " + word : word);
    }
    return names;
  }
}
