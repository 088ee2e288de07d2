package org.sbdc.bench.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.Words;
import org.sbdc.station.scenario.Setting;

/** Every combination of the varied keys' values. With no key, that is the scenario as it is. */
record Grid(List<Variation> axes) {
  private static final int MAX_CELLS = 10_000;

  /** One value for each varied key. */
  record Cell(List<Setting> settings) {
    /** The flags that give just this cell, each after a space. */
    String flags() {
      return settings.stream()
          .map(setting -> " --vary " + BenchFlags.quoted(setting.key() + "=" + setting.text()))
          .collect(Collectors.joining());
    }

    List<String> texts() {
      return settings.stream().map(Setting::text).toList();
    }

    /** For {@code --json}. */
    Map<String, Object> varied() {
      Map<String, Object> varied = new LinkedHashMap<>();
      settings.forEach(setting -> varied.put(setting.key(), typed(setting.text())));
      return varied;
    }

    /** The same cell with another value on one axis. */
    Cell with(int axis, double value) {
      List<Setting> changed = new ArrayList<>(settings);
      changed.set(axis, new Setting(settings.get(axis).key(), Numerals.show(value)));
      return new Cell(changed);
    }

    private static Object typed(String text) {
      double number = Numerals.parse(text);
      if (text.matches("-?\\d{1,18}")) {
        return Long.parseLong(text);
      }
      if (text.matches("true|false")) {
        return Boolean.parseBoolean(text);
      }
      return Double.isFinite(number) ? number : text;
    }
  }

  /** Refuses a key that is varied twice, and a grid that is too large with so many seeds. */
  void check(int seeds) {
    Place flag = new Place("--vary", 0);
    if (axes.stream().map(axis -> Words.lower(axis.key())).distinct().count() < axes.size()) {
      throw new InputException(flag, "a key is varied twice", "give all its values in one --vary");
    }
    double cells =
        axes.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
    if (cells > MAX_CELLS || cells * seeds > SeedRange.MOST) {
      throw new InputException(
          flag,
          "%,.0f settings in %,.0f runs are past the limit of %,d settings and %,d runs"
              .formatted(cells, cells * seeds, MAX_CELLS, SeedRange.MOST),
          "use fewer values or seeds");
    }
  }

  /** The last key changes fastest. */
  List<Cell> cells() {
    List<Cell> cells = List.of(new Cell(List.of()));
    for (Variation axis : axes) {
      List<Cell> longer = new ArrayList<>();
      for (Cell cell : cells) {
        for (String value : axis.values()) {
          List<Setting> settings = new ArrayList<>(cell.settings());
          settings.add(new Setting(axis.key(), value));
          longer.add(new Cell(settings));
        }
      }
      cells = longer;
    }
    return cells;
  }

  List<String> keys() {
    return axes.stream().map(Variation::key).toList();
  }
}
