package org.sbdc.station.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Value;
import org.sbdc.station.input.Words;
import org.sbdc.station.input.Yaml;

/**
 * Another value for one key of a scenario.
 *
 * @param key a path such as {@code attacks.0.delta}. It names an item of a list by its index from
 *     0, or a robot by its id
 * @param text the value in YAML
 */
@Internal
public record Setting(String key, String text) {
  /** The document with this value, and with the mappings that the path needs to reach it. */
  Value applyTo(Value document) {
    Value changed = changed(document, "", List.of(key.split("\\.", -1)));
    return Value.of(changed, "the scenario", document.place());
  }

  private Value changed(Value part, String above, List<String> path) {
    if (path.isEmpty()) {
      return Yaml.parse(new TextFile(part.place().file(), text, warning -> {}), key);
    }
    String step = path.get(0);
    String here = above.isEmpty() ? step : above + "." + step;
    List<String> rest = path.subList(1, path.size());
    if (part.isList() && (step.matches("\\d++") || !above.contains("."))) {
      List<Value> items = new ArrayList<>(part.list());
      int index = indexOf(step, items, above, part);
      Value item = items.get(index);
      // In a list of robots, a plain value is the robot's id.
      boolean bareRobot = above.equalsIgnoreCase("robots") && !item.isMapping();
      items.set(
          index,
          changed(bareRobot ? Value.of(Map.of("id", item), here, item.place()) : item, here, rest));
      return Value.of(items, above, part.place());
    }
    Map<String, Value> keys = keysOf(part, above);
    String known = keys.keySet().stream().filter(step::equalsIgnoreCase).findFirst().orElse(step);
    keys.put(
        known, changed(keys.getOrDefault(known, Value.of("", here, part.place())), here, rest));
    return Value.of(keys, above, part.place());
  }

  private static int indexOf(String step, List<Value> items, String above, Value list) {
    if (step.matches("\\d{1,9}") && Integer.parseInt(step) < items.size()) {
      return Integer.parseInt(step);
    }
    return IntStream.range(0, items.size())
        .filter(
            at -> items.get(at).peek("id").orElse(items.get(at)).is(step) && !step.matches("\\d++"))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    list.place(),
                    "%s has %d items, and no item %s"
                        .formatted(Words.quote(above), items.size(), Words.quote(step)),
                    "name an item by its index, counted from 0"));
  }

  /** A part as a mapping, with a short form spelled out. */
  private static Map<String, Value> keysOf(Value part, String path) {
    Map<String, Value> keys = new LinkedHashMap<>();
    if (part.isMapping()) {
      part.keyed().forEach(entry -> keys.put(entry.getKey().text(), entry.getValue()));
    } else if (part.isList() && path.matches("(?i)edges\\.\\d++") && part.list().size() >= 2) {
      keys.put("between", Value.of(part.list().subList(0, 2), path, part.place()));
      part.list().stream().skip(2).forEach(weight -> keys.put("weight", weight));
    } else if (!part.isNull()) {
      keys.put(
          shortFor(Words.lower(path))
              .orElseThrow(
                  () ->
                      new InputException(
                          part.place(),
                          Words.quote(path) + " has no keys in this scenario",
                          "vary it as a whole, or write it out in the file")),
          part);
    }
    return keys;
  }

  /** The key that a plain value at this path stands for. */
  private static Optional<String> shortFor(String path) {
    return Map.of(
            "(.*\\.)?(chassis|decoder)",
            "type",
            "robots\\.[^.]*",
            "start",
            "gains\\.[^.]*",
            "value")
        .entrySet()
        .stream()
        .filter(form -> path.matches(form.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
