package org.sbdc.station.formats;

import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;

/** Reads Graphviz's DOT through JGraphT, which tells the line of a syntax error but of no edge. */
final class Dot {
  private static final int MAX_MEBIBYTES = 8;
  private static final int MAX_DEPTH = 64;
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<comment>//.*+|(?m:^)[ \\t]*+#.*+|/\\*(?:[^*]++|\\*(?!/))*+(?:\\*/)?)"
              + "|(?<quoted>\"(?:[^\"\\\\]++|\\\\(?s:.))*+\"?)"
              + "|(?<exponent>-?(?:\\d++\\.?+\\d*+|\\.\\d++)[eE][-+]?\\d++(?!\\w))"
              + "|->|\\w++|\\S");
  private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(.)");
  private static final Pattern SYNTAX = Pattern.compile("line (\\d+):\\d+ (.{1,80})");

  private final TextFile file;
  private final DeclaredGraph graph;
  private int braces;
  private int angles;
  private boolean closed;

  private Dot(TextFile file) {
    this.file = file;
    graph = new DeclaredGraph(file, DeclaredGraph.NodeIds.NAMES_OR_MADE_UP);
  }

  static DeclaredGraph read(TextFile file) {
    file.requireAtMost(MAX_MEBIBYTES);
    Dot reader = new Dot(file);
    reader.parse(reader.prepared());
    return reader.graph;
  }

  private void parse(String text) {
    Place place = file.place(0);
    DOTEventDrivenImporter importer = new DOTEventDrivenImporter(false, false);
    importer.addVertexWithAttributesConsumer(
        (id, attributes) -> graph.node(id, label(id, texts(attributes)), place));
    importer.addVertexAttributeConsumer(
        (key, value) ->
            graph.label(
                key.getFirst(),
                label(key.getFirst(), texts(Map.of(key.getSecond(), value))),
                place));
    importer.addEdgeWithAttributesConsumer(
        (ends, attributes) ->
            graph.edge(ends.getFirst(), ends.getSecond(), texts(attributes), place));
    try {
      importer.importInput(new StringReader(text));
    } catch (ImportException broken) {
      Matcher syntax = SYNTAX.matcher(String.valueOf(broken.getMessage()));
      boolean placed = syntax.find();
      throw new InputException(
          file.place(placed ? Integer.parseInt(syntax.group(1)) : 0),
          "not valid DOT" + (placed ? ": " + syntax.group(2) : ""),
          "write each edge as: a -- b [weight=2.5], with other names in double quotes");
    }
  }

  /** \N stands for the node's id. A label in HTML is a drawing, and no name. */
  private static Map<String, String> label(String id, Map<String, String> attributes) {
    String label =
        attributes.getOrDefault("label", "").replace("\\N", id).replaceAll("\\\\[nlr]", " ");
    return Map.of(
        "name", attributes.getOrDefault("name", ""), "label", label.startsWith("<") ? "" : label);
  }

  private Map<String, String> texts(Map<String, Attribute> attributes) {
    Map<String, String> texts = new HashMap<>();
    attributes.forEach(
        (name, value) -> {
          // An attribute with no value comes just before the importer's own complaint.
          if (value != null && value.getValue() != null) {
            DeclaredGraph.put(texts, name, value.getValue(), file.place(0));
          }
        });
    return texts;
  }

  /**
   * JGraphT bounds no nesting and stops at the first graph's end. It also refuses what programs
   * write: a backslash before a letter, and a bare exponent.
   */
  private String prepared() {
    StringBuilder text = new StringBuilder();
    Matcher token = TOKEN.matcher(file.text());
    while (token.find()) {
      String kept = token.group();
      if (token.group("comment") != null) {
        kept = kept.replaceAll("[^\n]", " ");
      } else if (closed && !kept.equals(";")) {
        throw error(token, "more follows the graph's last brace", "keep one graph in each file");
      } else if (token.group("quoted") != null) {
        kept = ESCAPE.matcher(kept).replaceAll(Dot::escaped);
      } else if (token.group("exponent") != null) {
        kept = '"' + kept + '"';
      } else {
        count(token);
      }
      token.appendReplacement(text, Matcher.quoteReplacement(kept));
    }
    return token.appendTail(text).toString();
  }

  private static String escaped(MatchResult escape) {
    return switch (escape.group(1)) {
      case "\n" -> "";
      case "\"", "\\" -> "$0";
      default -> "\\\\$0";
    };
  }

  private void count(MatchResult token) {
    switch (token.group()) {
      case "{" -> braces++;
      case "}" -> closed = --braces == 0;
      case "<" -> angles++;
      case ">" -> angles = Math.max(0, angles - 1);
      case "->" -> graph.directed(file.place(0));
      default -> {}
    }
    if (braces + angles > MAX_DEPTH) {
      throw error(token, "brackets nest deeper than the limit of " + MAX_DEPTH, "flatten them");
    }
  }

  private InputException error(MatchResult token, String cause, String fix) {
    return new InputException(file.placeOf(token.start()), cause, fix);
  }
}
