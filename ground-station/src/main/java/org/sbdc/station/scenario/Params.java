package org.sbdc.station.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Value;

/**
 * What a scenario gives a law in a file. A value is a Long, a Double, a Boolean, a String, or a
 * list or a map of values. Robots go by their ids, so that a swarm can lose robots and edges.
 *
 * @param robots those that have their own
 * @param edges those that have their own, by the ids of their ends
 * @param withOffset the robots that have an {@code offset}
 * @param seed of the law's random numbers
 */
@Internal
public record Params(
    Map<String, Object> swarm,
    Map<String, Map<String, Object>> robots,
    Map<Set<String>, Map<String, Object>> edges,
    Set<String> withOffset,
    long seed) {
  public static final Params NONE = new Params(Map.of(), Map.of(), Map.of(), Set.of(), 0);

  static final String KEY = "params";
  static final String SEED_KEY = "random_seed";

  /** Every robot's bundle holds the swarm's params. */
  private static final int MOST_VALUES = 20_000;

  private static final int LONGEST_TEXT = 10_000;
  private static final int MOST_LEVELS = 8;
  private static final double LARGEST_WHOLE = 1e15;

  /** The swarm's, with the robot's own on top. */
  public Map<String, Object> ofRobot(String id) {
    Map<String, Object> all = new LinkedHashMap<>(swarm);
    all.putAll(robots.getOrDefault(id, Map.of()));
    return all;
  }

  public Map<String, Object> ofEdge(List<String> ends) {
    return edges.getOrDefault(Set.copyOf(ends), Map.of());
  }

  /** Reads the value of a {@code params} key. */
  static Map<String, Object> read(Value params, TaskSpec task) {
    requireLaw(params, task);
    if (!params.isMapping()) {
      throw params.mustBe("a mapping", "write params: {alpha: 0.1}");
    }
    return new Reader(params).mapping(params, 1);
  }

  /** Reads the value of {@code random_seed}, to its last digit. */
  static long seed(Value seed, TaskSpec task) {
    requireLaw(seed, task);
    try {
      return Long.parseLong(seed.text());
    } catch (NumberFormatException notWhole) {
      throw seed.mustBe("a whole number", "write random_seed: 1");
    }
  }

  private static void requireLaw(Value key, TaskSpec task) {
    if (!(task instanceof LawSpec)) {
      throw key.error(
          "is only for a law in a file, and this scenario's task is " + task.name(),
          "remove it, or name the law with 'task:' and --plugin");
    }
  }

  /** Adds a {@code params} key, unless there are none. */
  static void write(Map<String, Object> params, Map<String, Object> keys) {
    if (!params.isEmpty()) {
      keys.put(KEY, written(params));
    }
  }

  /** A text that must be written in quotes, or it could be read back as a number or a truth. */
  record Text(String text) {}

  private static Object written(Object value) {
    if (value instanceof Map<?, ?> mapping) {
      Map<Object, Object> entries = new LinkedHashMap<>();
      mapping.forEach((key, item) -> entries.put(key, written(item)));
      return entries;
    }
    if (value instanceof List<?> items) {
      return items.stream().map(Params::written).toList();
    }
    return value instanceof String text ? new Text(text) : value;
  }

  private static final class Reader {
    private final Value whole;
    private int values;

    Reader(Value whole) {
      this.whole = whole;
    }

    Map<String, Object> mapping(Value mapping, int level) {
      Map<String, Object> entries = new LinkedHashMap<>();
      for (Map.Entry<Value, Value> entry : mapping.keyed()) {
        entries.put(entry.getKey().text(), value(entry.getValue(), level));
      }
      return entries;
    }

    private Object value(Value value, int level) {
      if (++values > MOST_VALUES || level > MOST_LEVELS) {
        throw whole.error(
            "is past the limit of %d values, nested %d deep".formatted(MOST_VALUES, MOST_LEVELS),
            "put a large table into the law's file, or work it out there");
      }
      if (value.isMapping()) {
        return mapping(value, level + 1);
      }
      if (value.isList()) {
        List<Object> items = new ArrayList<>();
        value.list().forEach(item -> items.add(value(item, level + 1)));
        return List.copyOf(items);
      }
      return scalar(value);
    }

    private static Object scalar(Value value) {
      if (value.isNull()) {
        throw value.error("has no value", "give a number, a list or a text, or remove it");
      }
      String text = value.verbatim();
      if (text.length() > LONGEST_TEXT) {
        throw value.error("is longer than " + LONGEST_TEXT + " characters", "shorten it");
      }
      if (value.isQuoted()) {
        return text;
      }
      if (value.is("true") || value.is("false")) {
        return value.truth();
      }
      if (Double.isNaN(Numerals.parse(text)) && !text.matches("(?i)[+-]?\\.(inf|nan)")) {
        return text;
      }
      double number = value.number();
      if (text.matches("[+-]?[0-9_]+") && Math.abs(number) < LARGEST_WHOLE) {
        return (long) number;
      }
      return number;
    }
  }
}
