package org.sbdc.station.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.station.input.CellNumbers;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.Row;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Value;
import org.sbdc.station.input.Words;

/** A table of times and readings. It is parsed once, as a whole swarm may take its columns. */
@Internal
public final class SensorLog {
  private static final Pattern GAP = Pattern.compile("(?i)|[-+]?nan|#?n/?a|<na>|null|none|-{1,3}");

  /** Takes one sample. */
  public interface Samples {
    void add(double seconds, double value, Place place);
  }

  private final TextFile file;
  private final TableHead heading;
  private final Map<String, List<Integer>> columnsByName = new HashMap<>();
  private final List<Cells> rows = new ArrayList<>();
  private final CellNumbers numbers;
  private final LogTimes times;
  private final double[] seconds;
  private boolean warnedOfRepeat;

  /** Refuses a log with more than so many rows. */
  public SensorLog(TextFile file, int mostRows) {
    this.file = file;
    heading = TableHead.of(file, SensorLog::isSample, SensorLog::namesTime);
    for (int column : heading.columns(name -> !name.isEmpty())) {
      String name = Words.lower(heading.names().cell(column));
      columnsByName.computeIfAbsent(name, first -> new ArrayList<>()).add(column);
    }
    if (!namesTime(heading.names()) && !heading.names().isWords()) {
      file.warn(heading.names().place(), "read as a title or header, and not as a sample");
    }
    heading.sheet().scan(row -> !heading.isData(row) || keep(row, mostRows));
    dropCutRow();
    if (rows.isEmpty()) {
      throw new InputException(
          file.place(0), "the signal has no samples", "give the time and a value for each");
    }
    numbers =
        new CellNumbers(
            heading.sheet(), row -> heading.isData(row) ? row.cells().stream() : Stream.empty());
    times = new LogTimes(heading, rows, numbers);
    seconds = times.seconds();
  }

  /** Reads the named column, or the only one beside the time. A gap gives no sample. */
  public void read(Optional<Value> name, Samples samples) {
    int column = name.map(this::named).orElseGet(this::onlyColumn);
    int[] filled = IntStream.range(0, rows.size()).filter(row -> !isGap(row, column)).toArray();
    for (int at = 0; at < filled.length; at++) {
      Cells row = rows.get(filled[at]);
      double value = numbers.read(row.cell(column), "the value", row.place());
      if (at + 1 == filled.length || seconds[filled[at + 1]] != seconds[filled[at]]) {
        samples.add(seconds[filled[at]], value, row.place());
      } else if (!warnedOfRepeat) {
        warnedOfRepeat = true;
        file.warn(
            rows.get(filled[at + 1]).place(),
            "this row repeats the time of the one before it; of such rows, the last is played");
      }
    }
  }

  private boolean isGap(int row, int column) {
    return GAP.matcher(rows.get(row).cell(column)).matches();
  }

  private static boolean isSample(Row row) {
    return row.filled() >= 2
        && (row.hasNumber(0)
            || (Moments.isOne(row.cell(0)) && !row.isWords())
            || (row.hasNumber(1) && row.hasNumber(2) && !namesTime(row)));
  }

  private static boolean namesTime(Row row) {
    return row.cells().stream().anyMatch(name -> TimeNames.fit(name) != TimeNames.Fit.NONE)
        && row.cells().stream().noneMatch(Moments::isOne);
  }

  private boolean keep(Row row, int mostRows) {
    if (rows.size() == mostRows) {
      throw new InputException(
          row.place(),
          "the log passes the limit of " + mostRows + " samples",
          "keep fewer of them");
    }
    int width = heading.isMissing() && !rows.isEmpty() ? rows.get(0).count() : heading.width();
    if (row.filled() > width) {
      throw wrongWidth(
          row.place(), row.filled(), "write decimals with a point, and name every column");
    }
    // Between blanks, a missing cell would move the rest into other columns.
    Cells last = rows.isEmpty() ? null : rows.get(rows.size() - 1);
    if (last != null && last.count() < width && heading.sheet().isSeparatedByBlanks()) {
      throw wrongWidth(last.place(), last.count(), "write NaN where a reading is missing");
    }
    return rows.add(new Cells(row));
  }

  private InputException wrongWidth(Place place, int cells, String fix) {
    return new InputException(
        place,
        "this row has " + cells + " cells, and the table " + heading.width() + " columns",
        fix);
  }

  /** A logger that loses its power stops in the middle of a line. */
  private void dropCutRow() {
    if (rows.size() < 2) {
      return;
    }
    Cells last = rows.get(rows.size() - 1);
    Cells before = rows.get(rows.size() - 2);
    String end = last.cell(last.count() - 1);
    boolean endsInsideNumber =
        !file.text().endsWith("\n") && end.matches("[-+]|[-+]?[\\d.]++[eE][-+]?");
    if (last.count() < Math.min(before.count(), heading.width()) || endsInsideNumber) {
      file.warn(last.place(), "the last row is cut short, so it is left out");
      rows.remove(rows.size() - 1);
    }
  }

  private int named(Value column) {
    List<Integer> found = columnsByName.getOrDefault(Words.lower(column.text()), List.of());
    if (found.isEmpty()) {
      double number = Numerals.parse(column.text());
      if (number == Math.rint(number)) {
        return (int) column.whole(1, heading.width()) - 1;
      }
      if (heading.isMissing()) {
        throw column.error(
            "names a column, but the file has no header", "give the column's number, from 1");
      }
      String words = TimeNames.words(column.text());
      found =
          heading.columns(name -> TimeNames.words(name.replaceFirst("[(\\[].*", "")).equals(words));
    }
    if (found.size() > 1) {
      List<Integer> exact = heading.columns(column.text()::equals);
      if (exact.size() == 1) {
        return exact.get(0);
      }
      throw new InputException(
          heading.names().place(),
          "%s names %s"
              .formatted(
                  Words.quote(column.text()),
                  found.stream()
                      .limit(20)
                      .map(heading::describe)
                      .collect(Collectors.joining(" and "))),
          "choose one by its number in the scenario, as in column: " + (found.get(1) + 1));
    }
    List<String> names = heading.names().cells();
    return found.isEmpty() ? names.indexOf(column.oneOf(names)) : found.get(0);
  }

  private int onlyColumn() {
    List<Integer> values = columnsByName.getOrDefault("value", List.of());
    if (values.size() != 1) {
      values = IntStream.range(0, heading.width()).filter(at -> !times.uses(at)).boxed().toList();
    }
    if (values.size() > 1 && !heading.isMissing()) {
      values = values.stream().filter(this::holdsReadings).toList();
    }
    if (values.size() != 1) {
      throw new InputException(
          rows.get(0).place(),
          "this row has " + heading.width() + " cells, so it is not clear which is the signal",
          "choose one with 'column' in the scenario, by its name or its number");
    }
    return values.get(0);
  }

  private boolean holdsReadings(int column) {
    return !(column == 0 && TimeNames.isCounter(heading.names().cell(0)))
        && rows.stream().anyMatch(row -> CellNumbers.isNumber(row.cell(column)));
  }
}
