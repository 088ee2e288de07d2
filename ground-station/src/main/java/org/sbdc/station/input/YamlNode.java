package org.sbdc.station.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A part of a YAML document. An alias is the very node that its anchor marks. */
sealed interface YamlNode {
  int line();

  /**
   * Maps, lists and plain values as nodes on one line, where a {@link Value} keeps its own. An
   * empty text counts as left out.
   */
  static YamlNode of(Object tree, int line) {
    if (tree instanceof Value value) {
      return value.node();
    }
    if (tree instanceof List<?> items) {
      return new Sequence(line, items.stream().map(item -> of(item, line)).toList());
    }
    if (!(tree instanceof Map<?, ?> keys)) {
      return new Scalar(line, tree.toString(), !tree.toString().isEmpty());
    }
    Map<String, Entry> entries = new LinkedHashMap<>();
    keys.forEach(
        (key, value) ->
            entries.put(
                Words.lower(key.toString()),
                new Entry(new Scalar(line, key.toString(), false), of(value, line))));
    return new Mapping(line, entries);
  }

  /** Scalars stay text until their key says what they are, so that the id 007 is not 7. */
  record Scalar(int line, String text, boolean quoted) implements YamlNode {}

  record Sequence(int line, List<YamlNode> items) implements YamlNode {}

  /** Its entries are found by their keys in lower case. */
  record Mapping(int line, Map<String, Entry> entries) implements YamlNode {}

  record Entry(Scalar key, YamlNode value) {}
}
