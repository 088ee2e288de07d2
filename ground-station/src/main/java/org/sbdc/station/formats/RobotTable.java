package org.sbdc.station.formats;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.station.input.CellNumbers;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Row;
import org.sbdc.station.input.Sheet;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Value;
import org.sbdc.station.input.Words;
import org.sbdc.station.topology.Topology;

/** A table with one robot in each row: its id, and then the numbers of its start. */
@Internal
public final class RobotTable {
  private static final Pattern ID =
      Pattern.compile("((robot|node|agent|mote|sensor) ?)?(id|name)|robot|node|agent|mote|label");
  private static final String AXIS =
      "((pos(ition)?|start|coord) ?)?%s( ?(0|pos(ition)?|loc(ation)?|coord(inate)?|start))?( [cm]?m)?";
  private static final List<String> TEXT_KEYS = List.of("host", "tracker");

  private final TableHead heading;
  private final CellNumbers numbers;
  private final Optional<Integer> id;
  private final Map<String, List<Integer>> columnsByKey = new LinkedHashMap<>();

  private RobotTable(TextFile file) {
    heading =
        TableHead.of(
            file,
            row ->
                row.filled() >= 2
                    && (row.hasNumber(row.filled() - 1) || (row.hasNumber(0) && row.hasNumber(1))),
            row ->
                row.isWords()
                    && (hasAxes(row) || row.cells().stream().anyMatch(named(ID.pattern()))));
    Row first =
        heading
            .first()
            .orElseThrow(
                () ->
                    new InputException(
                        file.place(0),
                        "the file has no robots",
                        "write one on each line, as: id x y"));
    id =
        heading.columns(named(ID.pattern())).stream()
            .findFirst()
            .or(() -> Optional.of(0).filter(column -> axes().stream().noneMatch(column::equals)));
    TEXT_KEYS.forEach(key -> columnsByKey.put(key, heading.columns(named(key))));
    columnsByKey.put("heading_deg", heading.columns(named("heading deg(rees)?")));
    columnsByKey.put(
        "offset",
        Stream.of("x", "y")
            .flatMap(axis -> heading.columns(named("offset ?" + axis + "( [cm]?m)?")).stream())
            .toList());
    List<Integer> others =
        IntStream.range(0, heading.width())
            .filter(column -> !id.equals(Optional.of(column)))
            .filter(
                column -> columnsByKey.values().stream().noneMatch(used -> used.contains(column)))
            .filter(column -> heading.isMissing() || !heading.names().cell(column).isEmpty())
            .boxed()
            .toList();
    List<Integer> start =
        axes().size() >= 2
            ? axes()
            : others.stream()
                .filter(column -> heading.isMissing() || first.hasNumber(column))
                .toList();
    columnsByKey.put("start", start);
    columnsByKey.values().removeIf(List::isEmpty);
    List<String> unused =
        others.stream()
            .filter(column -> !start.contains(column))
            .map(column -> Words.quote(heading.names().cell(column)))
            .toList();
    if (!unused.isEmpty()) {
      file.warn(
          heading.names().place(), "these columns are not read: " + String.join(", ", unused));
    }
    numbers =
        new CellNumbers(
            heading.sheet(),
            row -> heading.isData(row) ? start.stream().map(row::cell) : Stream.empty());
  }

  /** Each robot as the mapping that a scenario would have for it. */
  public static List<Value> read(TextFile file) {
    RobotTable table = new RobotTable(file);
    List<Value> robots = new ArrayList<>();
    table
        .heading
        .sheet()
        .scan(row -> !table.heading.isData(row) || robots.add(table.robot(row, robots.size())));
    return robots;
  }

  /** Refuses a table of positions that was given as a graph. */
  static void refuseAsGraph(Sheet sheet) {
    List<Row> head = sheet.head(Sheet.MAX_TITLE_ROWS + 1);
    // Robots too may be called x and y.
    boolean headed =
        head.stream()
                    .filter(row -> row.cells().stream().anyMatch(named(AXIS.formatted("[xy]"))))
                    .count()
                == 1
            && head.stream().anyMatch(row -> row.isWords() && hasAxes(row))
            && !head.get(head.size() - 1).isWords();
    if (headed || endsInFractions(sheet)) {
      throw new InputException(
          sheet.file().place(0),
          "these are the positions of robots, and not edges",
          "name the file in a scenario, as robots: {file: …}, and give the edges there");
    }
  }

  /**
   * Whether each id is in one row, and points to a number such as 21.5 that has no row. With two
   * such numbers, the table could not be a connected graph.
   */
  private static boolean endsInFractions(Sheet sheet) {
    Set<String> ids = new HashSet<>();
    Set<String> fractions = new HashSet<>();
    boolean distinct =
        sheet.scan(
            row -> {
              if (isFraction(row.cell(1))) {
                fractions.add(row.cell(1));
              }
              return !isFraction(row.cell(0))
                  && ids.add(row.cell(0))
                  && ids.size() <= Topology.MAX_ROBOTS;
            });
    return distinct && fractions.size() >= 2;
  }

  private static boolean isFraction(String cell) {
    return Math.abs(Numerals.parse(cell.replace(',', '.')) % 1) > 0;
  }

  private Value robot(Row row, int before) {
    Topology.requireRoomForRobot(before, row.place());
    if (row.filled() > heading.width()) {
      throw new InputException(
          row.place(),
          "this row has " + row.filled() + " cells, and the table " + heading.width() + " columns",
          "write decimals with a point, and quote an id that holds the separator");
    }
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("id", id.map(column -> id(row, column)).orElse(String.valueOf(before + 1)));
    columnsByKey.forEach(
        (key, columns) -> {
          if (TEXT_KEYS.contains(key)) {
            keys.put(key, row.cell(columns.get(0)));
          } else {
            List<Double> values = columns.stream().map(column -> number(row, column, key)).toList();
            keys.put(key, values.size() == 1 ? values.get(0) : values);
          }
        });
    return Value.of(keys, "this robot", row.place());
  }

  private String id(Row row, int column) {
    String cell = row.cell(column);
    if (heading.isMissing() && isFraction(cell)) {
      throw new InputException(
          row.place(),
          Words.quote(cell) + " could be an id or a coordinate",
          "put an id first in each row, or name the columns in a header, as: x y");
    }
    return Spellings.isWholeFloat(cell) ? Numerals.show(Numerals.parse(cell)) : cell;
  }

  /** A length in millimetres or centimetres becomes one in metres. */
  private double number(Row row, int column, String key) {
    String name = TimeNames.words(heading.names().cell(column));
    return numbers.read(row.cell(column), "a number of the " + key, row.place())
        / (name.endsWith(" mm") ? 1000 : name.endsWith(" cm") ? 100 : 1);
  }

  private List<Integer> axes() {
    return Stream.of("x", "y", "z")
        .flatMap(axis -> heading.columns(named(AXIS.formatted(axis))).stream())
        .toList();
  }

  private static boolean hasAxes(Row row) {
    return Stream.of("x", "y")
        .allMatch(axis -> row.cells().stream().anyMatch(named(AXIS.formatted(axis))));
  }

  private static Predicate<String> named(String pattern) {
    Predicate<String> fits = Pattern.compile(pattern).asMatchPredicate();
    return name -> fits.test(TimeNames.words(name));
  }
}
