package org.sbdc.station.formats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sbdc.station.formats.TimeNames.Fit;
import org.sbdc.station.input.CellNumbers;
import org.sbdc.station.input.Words;

/**
 * Finds the columns that hold a log's time: one, a date and a clock, or seconds and nanoseconds.
 */
final class TimeColumns {
  private final TableHead heading;
  private final Cells first;

  private TimeColumns(TableHead heading, Cells first) {
    this.heading = heading;
    this.first = first;
  }

  static List<Integer> of(TableHead heading, Cells first) {
    TimeColumns finder = new TimeColumns(heading, first);
    return finder.withPartner(finder.main());
  }

  private int main() {
    Optional<Integer> named =
        heading.columns(name -> TimeNames.fit(name) != Fit.NONE).stream()
            .min(Comparator.comparing(column -> TimeNames.fit(name(column))));
    if (named.isPresent() && TimeNames.fit(name(named.get())) != Fit.POSSIBLE) {
      return named.get();
    }
    boolean firstCounts = !heading.isMissing() && TimeNames.isCounter(name(0));
    if (firstCounts || !CellNumbers.isNumber(first.cell(0))) {
      return holding(Moments::isOne).or(() -> named).orElse(0);
    }
    // A column such as "response time" may be a reading.
    if (named.isPresent() && named.get() > 0) {
      heading
          .sheet()
          .file()
          .warn(
              heading.names().place(),
              "the times are read from %s; if they are in %s, name that column 'time'"
                  .formatted(Words.quote(name(0)), Words.quote(name(named.get()))));
    }
    return 0;
  }

  private List<Integer> withPartner(int main) {
    List<Integer> columns = new ArrayList<>(List.of(main));
    String cell = first.cell(main);
    if (Moments.hasDate(cell) != Moments.hasClock(cell)) {
      boolean isDate = Moments.hasDate(cell);
      holding(other -> Moments.hasClock(other) == isDate && Moments.hasDate(other) != isDate)
          .or(
              () ->
                  heading.columns(name -> !isDate && TimeNames.isDate(name)).stream()
                      .filter(at -> at != main)
                      .findFirst())
          .ifPresent(partner -> columns.add(isDate ? 1 : 0, partner));
    } else if (TimeNames.words(name(main)).matches("(.* )?sec(ond)?s?")
        && TimeNames.words(name(main + 1)).matches("(.* )?(n|nano)sec(ond)?s?")) {
      columns.add(main + 1);
    }
    int last = columns.get(columns.size() - 1);
    if (first.cell(last + 1).matches("(?i)[ap]m")) {
      columns.add(last + 1);
    }
    return columns;
  }

  private Optional<Integer> holding(Predicate<String> test) {
    return IntStream.range(0, first.count())
        .filter(at -> test.test(first.cell(at)))
        .boxed()
        .findFirst();
  }

  private String name(int column) {
    return heading.names().cell(column);
  }
}
