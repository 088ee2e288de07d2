package org.sbdc.station.input;

import java.util.List;
import java.util.Map;

/** A part of a YAML document. An alias is the very node that its anchor marks. */
sealed interface YamlNode {
  int line();

  /** Scalars stay text until their key says what they are, so that the id 007 is not 7. */
  record Scalar(int line, String text, boolean quoted) implements YamlNode {}

  record Sequence(int line, List<YamlNode> items) implements YamlNode {}

  /** Its entries are found by their keys in lower case. */
  record Mapping(int line, Map<String, Entry> entries) implements YamlNode {}

  record Entry(Scalar key, YamlNode value) {}
}
