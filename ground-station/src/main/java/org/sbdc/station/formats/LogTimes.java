package org.sbdc.station.formats;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sbdc.station.input.CellNumbers;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Words;

/**
 * Turns a log's times into seconds. Dates, clock times, frames and times since 1970 count from the
 * first row. Other numbers count from 0.
 */
final class LogTimes {
  private static final double EPOCH_OF_2001 = 1e9;
  private static final double EPOCH_OF_2100 = 4.1e9;

  // Spreadsheets count days from 1900.
  private static final double DAY_OF_2000 = 36_526;
  private static final double DAY_OF_2100 = 73_051;

  /** Whole times with no unit that lie this far apart may well be milliseconds. */
  private static final double SUSPECT_STEP = 10;

  private final TableHead heading;
  private final List<Cells> rows;
  private final CellNumbers numbers;
  private final List<Integer> columns;
  private final String name;

  LogTimes(TableHead heading, List<Cells> rows, CellNumbers numbers) {
    this.heading = heading;
    this.rows = rows;
    this.numbers = numbers;
    columns = TimeColumns.of(heading, rows.get(0));
    name = heading.names().cell(columns.get(0));
  }

  boolean uses(int column) {
    return columns.contains(column);
  }

  /** Each row's time. */
  double[] seconds() {
    if (columns.stream().map(rows.get(0)::cell).anyMatch(Moments::isOne)) {
      return moments();
    }
    double[] times = rows.stream().mapToDouble(this::number).toArray();
    OptionalDouble frame = secondsOfFrame();
    if (frame.isPresent()) {
      return fromFirst(scaled(times, frame.getAsDouble()));
    }
    OptionalDouble stated =
        Stream.concat(Stream.of(heading.names()), heading.units().stream())
            .flatMapToDouble(row -> TimeNames.unit(row.cell(columns.get(0))).stream())
            .findFirst();
    double unit = stated.orElseGet(() -> unstatedUnit(times));
    double[] seconds = scaled(times, unit);
    if (unit == Moments.DAY) {
      // A spreadsheet's ten decimals of a day hold whole milliseconds, and no more.
      Arrays.setAll(seconds, row -> Math.rint(seconds[row] * 1000) / 1000);
    }
    return seconds[0] > EPOCH_OF_2001 ? fromFirst(seconds) : seconds;
  }

  private double number(Cells row) {
    double time = numbers.read(row.cell(columns.get(0)), "the time", row.place());
    return columns.size() == 1
        ? time
        : time + numbers.read(row.cell(columns.get(1)), "the time", row.place()) / 1e9;
  }

  /** Vicon gives its rate of frames in a title that is one number. */
  private OptionalDouble secondsOfFrame() {
    return heading.titles().stream()
        .filter(title -> TimeNames.words(name).startsWith("frame") && title.filled() == 1)
        .mapToDouble(title -> 1 / Numerals.parse(title.cell(0)))
        .filter(period -> period > 0 && Double.isFinite(period))
        .findFirst();
  }

  private double unstatedUnit(double[] times) {
    if (times[0] > EPOCH_OF_2001) {
      double unit =
          DoubleStream.of(1, 1e-3, 1e-6, 1e-9)
              .filter(each -> times[0] * each > EPOCH_OF_2001 && times[0] * each < EPOCH_OF_2100)
              .findFirst()
              .orElseThrow(
                  () ->
                      error(
                          rows.get(0),
                          "could be in microseconds or in nanoseconds",
                          "name its column 'time (us)' or 'time (ns)'"));
      warnIfCoarse(times, unit);
      return unit;
    }
    if (times[0] > DAY_OF_2000 && times[0] < DAY_OF_2100) {
      if (TimeNames.isDate(name)) {
        return Moments.DAY;
      }
      warn(
          "the times are read as seconds; name the column 'time (s)' if that is right, or 'date' if they are a spreadsheet's days");
    } else if (!heading.isMissing() && TimeNames.isCounter(name)) {
      warn(
          "the file has no times, so the numbers of its rows are read as seconds;"
              + " if that is wrong, add a column 'time'");
    } else {
      warnIfCoarse(times, 1);
    }
    return 1;
  }

  private void warnIfCoarse(double[] times, double unit) {
    if (times.length > 1
        && (times[1] - times[0]) * unit >= SUSPECT_STEP
        && Arrays.stream(times).allMatch(time -> time == Math.rint(time))) {
      warn(
          "the times have no unit, so the first two are read as %s s apart; name the column 'time (s)' if that is right, or else 'time (ms)' or 'time (us)'"
              .formatted(Numerals.show((times[1] - times[0]) * unit)));
    }
  }

  private double[] moments() {
    Cells first = rows.get(0);
    if (Moments.hasTwoReadings(text(first))) {
      throw error(
          first,
          "could be hours and minutes, or minutes and seconds",
          "write all three, as in 09:15:00");
    }
    double[] dayFirst = moments(Moments.Order.DAY_FIRST);
    double[] monthFirst = moments(Moments.Order.MONTH_FIRST);
    int differs = Arrays.mismatch(dayFirst, monthFirst);
    if (differs >= 0 && readRows(dayFirst) == rows.size() && readRows(monthFirst) == rows.size()) {
      throw error(
          rows.get(differs),
          "could have its day first or its month first",
          "write dates as in 2025-03-04");
    }
    double[] better = readRows(monthFirst) > readRows(dayFirst) ? monthFirst : dayFirst;
    for (int row = 0; row < better.length; row++) {
      if (Double.isNaN(better[row])) {
        throw error(
            rows.get(row),
            "is not a date or clock time like " + Words.quote(text(first)),
            "correct it, or delete the row");
      }
    }
    return better;
  }

  private double[] moments(Moments.Order order) {
    boolean dated = Moments.hasDate(text(rows.get(0)));
    double[] times = new double[rows.size()];
    int midnights = 0;
    for (int row = 0; row < times.length; row++) {
      times[row] = Moments.seconds(text(rows.get(row)), order) + (double) midnights * Moments.DAY;
      // A clock with no date goes back by nearly a day at midnight.
      if (!dated && row > 0 && times[row - 1] - times[row] > Moments.DAY * 0.75) {
        midnights++;
        times[row] += Moments.DAY;
      }
    }
    return fromFirst(times);
  }

  /** How many rows from the top have a time, each no earlier than the last. */
  private static int readRows(double[] times) {
    int count = 0;
    while (count < times.length && times[count] >= times[Math.max(0, count - 1)]) {
      count++;
    }
    return count;
  }

  /** Dividing by 1,000 gives the nearest number to a decimal, and multiplying by 0.001 does not. */
  private static double[] scaled(double[] times, double unit) {
    double perSecond = 1 / unit;
    boolean divides = Math.abs(perSecond / Math.rint(perSecond) - 1) < 1e-12;
    return Arrays.stream(times)
        .map(time -> divides ? time / Math.rint(perSecond) : time * unit)
        .toArray();
  }

  /** Rounds to microseconds, since a time since 1970 holds no more as a double. */
  private static double[] fromFirst(double[] times) {
    return Arrays.stream(times).map(time -> Math.rint((time - times[0]) * 1e6) / 1e6).toArray();
  }

  private String text(Cells row) {
    return columns.stream().map(row::cell).collect(Collectors.joining(" "));
  }

  private void warn(String note) {
    heading.sheet().file().warn(heading.names().place(), note);
  }

  private InputException error(Cells row, String predicate, String fix) {
    return new InputException(
        row.place(), "the time " + Words.quote(text(row)) + " " + predicate, fix);
  }
}
