package org.sbdc.station.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.station.input.CellNumbers;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.Row;
import org.sbdc.station.input.Sheet;
import org.sbdc.station.input.Value;
import org.sbdc.station.input.Words;

/** A table of seconds and values. It is parsed once, as a whole swarm may take its columns. */
@Internal
public final class SignalTable {
  private static final String OTHER_UNITS =
      "ms(ecs?)?|[uµμn]s|(milli|micro|nano)s(econds)?|min(ute)?s?|h|hours?";
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(time|seconds|secs?)([^a-z].*)?|[ts]([^a-z\\d]+(s|secs?|seconds|%s)\\W*)?"
              .formatted(OTHER_UNITS));
  private static final Pattern NOT_SECONDS =
      Pattern.compile("(?i)(.*[^a-z])?(" + OTHER_UNITS + ")\\W*");

  /** Takes one sample. */
  public interface Samples {
    void add(double seconds, double value, Place place);
  }

  /** A row's cells end to end, since a string for each would take many times the file's size. */
  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
  private record Packed(Place place, String text, int[] starts) {
    static Packed of(Row row) {
      int[] starts = new int[row.filled() + 1];
      for (int column = 1; column < starts.length; column++) {
        starts[column] = starts[column - 1] + row.cell(column - 1).length();
      }
      return new Packed(row.place(), String.join("", row.cells()), starts);
    }

    int filled() {
      return starts.length - 1;
    }

    String cell(int column) {
      return column < filled() ? text.substring(starts[column], starts[column + 1]) : "";
    }
  }

  private final Place place;
  private final List<String> header;
  private final Map<String, Integer> columnByName = new HashMap<>();
  private final int time;
  private final List<Packed> rows = new ArrayList<>();
  private final CellNumbers numbers;

  /** Leaves the rows past so many unread. */
  public SignalTable(Sheet sheet, int mostRows) {
    place = sheet.file().place(0);
    List<Row> head = sheet.head(Sheet.MAX_TITLE_ROWS + 1);
    int first = firstSample(head);
    List<Row> above = head.subList(0, first).stream().filter(row -> row.filled() >= 2).toList();
    // The row that names the time, or else the last that could be a header.
    Optional<Row> names =
        above.stream()
            .filter(row -> timeColumn(row) >= 0)
            .findFirst()
            .or(() -> above.stream().reduce((upper, lower) -> lower));
    header = names.map(row -> row.cells().subList(0, row.filled())).orElse(List.of());
    time = Math.max(0, names.map(SignalTable::timeColumn).orElse(0));
    for (int column = 0; column < header.size(); column++) {
      columnByName.putIfAbsent(Words.lower(header.get(column)), column);
    }
    if (names.isPresent()) {
      above.subList(above.indexOf(names.get()), above.size()).forEach(this::requireSeconds);
      if (timeColumn(names.get()) < 0 && !names.get().isWords()) {
        sheet.file().warn(names.get().place(), "read as a title or header, and not as a sample");
      }
    }
    int firstLine = first < head.size() ? head.get(first).place().line() : Integer.MAX_VALUE;
    numbers =
        new CellNumbers(
            sheet, row -> row.place().line() < firstLine ? Stream.empty() : row.cells().stream());
    sheet.scan(row -> row.place().line() < firstLine || (keep(row) && rows.size() < mostRows));
  }

  public Place place() {
    return place;
  }

  /** Reads the named column, or the only one beside the time. */
  public void read(Optional<Value> column, Samples samples) {
    if (rows.isEmpty()) {
      return;
    }
    int value = column.map(this::named).orElseGet(this::onlyColumn);
    for (Packed row : rows) {
      samples.add(
          numbers.read(row.cell(time), "the time in seconds", row.place()),
          numbers.read(row.cell(value), "the value", row.place()),
          row.place());
    }
  }

  /** Below the name of the time, any number makes a sample, so that a damaged one is refused. */
  private static int firstSample(List<Row> head) {
    boolean belowHeader = false;
    for (int at = 0; at < head.size(); at++) {
      Row row = head.get(at);
      boolean wide = row.filled() >= 2;
      if (wide && !row.hasNumber(0) && timeColumn(row) >= 0) {
        belowHeader = true;
      } else if (belowHeader
          ? !row.isWords()
          : wide && (row.hasNumber(0) || (row.hasNumber(1) && row.hasNumber(2)))) {
        return at;
      }
    }
    return head.size();
  }

  private static int timeColumn(Row row) {
    return IntStream.range(0, row.filled())
        .filter(column -> TIME.matcher(row.cell(column)).matches())
        .findFirst()
        .orElse(-1);
  }

  private void requireSeconds(Row namesOrUnits) {
    if (NOT_SECONDS.matcher(namesOrUnits.cell(time)).matches()) {
      throw new InputException(
          namesOrUnits.place(),
          Words.quote(namesOrUnits.cell(time)) + " says that the times are not in seconds",
          "convert them to seconds, and name their column 'time'");
    }
  }

  private boolean keep(Row row) {
    int width = header.isEmpty() && !rows.isEmpty() ? rows.get(0).filled() : header.size();
    if (width > 0 && row.filled() > width) {
      throw new InputException(
          row.place(),
          "this row has " + row.filled() + " cells, and the table " + width + " columns",
          "write decimals with a point, and name every column");
    }
    return rows.add(Packed.of(row));
  }

  private int named(Value column) {
    if (header.isEmpty()) {
      throw column.error(
          "names a column, but the file has no header", "add one, or remove 'column'");
    }
    Integer known = columnByName.get(Words.lower(column.text()));
    return known != null ? known : header.indexOf(column.oneOf(header));
  }

  private int onlyColumn() {
    Packed sample = rows.get(0);
    if (!columnByName.containsKey("value") && sample.filled() > 2) {
      throw new InputException(
          sample.place(),
          "this row has " + sample.filled() + " cells, so it is not clear which is the signal",
          "name the columns in a header, and choose one with 'column' in the scenario");
    }
    return columnByName.getOrDefault("value", time == 0 ? 1 : 0);
  }
}
