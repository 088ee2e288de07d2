package org.sbdc.station.input;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.List;
import java.util.regex.Pattern;

/** Writes a YAML document as JSON that reads the same: a line for each key and item at its top. */
final class JsonText {
  private static final Pattern LITERAL =
      Pattern.compile("true|false|null|-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][-+]?\\d++)?");

  private JsonText() {}

  static String of(YamlNode document) {
    return text(document, 0) + "\n";
  }

  private static String text(YamlNode node, int depth) {
    if (node instanceof YamlNode.Mapping mapping) {
      List<String> entries =
          mapping.entries().values().stream()
              .map(entry -> quoted(entry.key().text()) + ": " + text(entry.value(), depth + 1))
              .toList();
      return depth == 0
          ? "{\n  " + String.join(",\n  ", entries) + "\n}"
          : "{" + String.join(", ", entries) + "}";
    }
    if (node instanceof YamlNode.Sequence sequence) {
      List<String> items = sequence.items().stream().map(item -> text(item, depth + 1)).toList();
      return depth == 1
          ? "[\n    " + String.join(",\n    ", items) + "\n  ]"
          : "[" + String.join(", ", items) + "]";
    }
    YamlNode.Scalar scalar = (YamlNode.Scalar) node;
    if (!scalar.quoted() && (scalar.text().isEmpty() || scalar.text().equals("~"))) {
      return "null";
    }
    return !scalar.quoted() && LITERAL.matcher(scalar.text()).matches()
        ? scalar.text()
        : quoted(scalar.text());
  }

  private static String quoted(String text) {
    return '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
