package org.sbdc.station.formats;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Words;

/** Reads GML. JGraphT's reader drops, without a word, an edge whose ends it cannot read. */
final class Gml {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_ATTRIBUTES = 1_000;
  private static final Pattern TOKEN =
      Pattern.compile("#.*+|\"[^\"]*+\"?|[\\[\\]]|[^\\s\\h\\[\\]\"]++");
  private static final Pattern KEY = Pattern.compile("[\\p{L}_][\\p{L}\\w.-]*+");

  private final TextFile file;
  private final Matcher tokens;
  private final DeclaredGraph graph;
  private int line = 1;
  private int counted;
  private int depth;
  private int graphs;

  private Gml(TextFile file) {
    this.file = file;
    tokens = TOKEN.matcher(file.text());
    graph = new DeclaredGraph(file, DeclaredGraph.NodeIds.HIDDEN);
  }

  static DeclaredGraph read(TextFile file) {
    Gml reader = new Gml(file);
    reader.list(reader::inFile);
    return reader.graph;
  }

  private void inFile(String key) {
    if (!key.equals("graph")) {
      skip(key);
      return;
    }
    Place place = place();
    if (++graphs > 1) {
      throw error("a second graph starts here", "keep one in each file");
    }
    if (list(this::inGraph).getOrDefault("directed", "0").equals("1")) {
      graph.directed(place);
    }
  }

  private void inGraph(String key) {
    Place place = place();
    Map<String, String> values = list(this::skip);
    if (key.equals("node")) {
      // igraph has only a name. For networkx the label is the node, and a name is just an
      // attribute.
      Map<String, String> label =
          Map.of("label", values.getOrDefault("label", values.getOrDefault("name", "")));
      graph.node(required(values, "id", place), label, place);
    } else if (key.equals("edge")) {
      graph.edge(
          required(values, "source", place), required(values, "target", place), values, place);
    } else if (values.containsKey("source") && values.containsKey("target")) {
      throw new InputException(
          place, Words.quote(key) + " has two ends, but is no edge", "write 'edge'");
    }
  }

  private void skip(String key) {
    if (key.equals("weight")) {
      throw error("the weight is a list", "give one number");
    }
    list(this::skip);
  }

  /** Reads keys up to the list's end. Returns the plain values, and hands on each inner list. */
  private Map<String, String> list(Consumer<String> inner) {
    if (++depth > MAX_DEPTH) {
      throw error("lists nest deeper than the limit of " + MAX_DEPTH, "flatten them");
    }
    Map<String, String> values = new HashMap<>();
    for (String key = next(); !key.equals(depth == 1 ? "" : "]"); key = next()) {
      if (key.isEmpty()) {
        throw error("the file ends inside a list", "close it with ], or export the graph again");
      }
      String value = KEY.matcher(key).matches() ? next() : "]";
      if (value.equals("]")) {
        throw error(
            Words.quote(key) + " stands where a key and its value should",
            "write them as in: weight 2");
      }
      if (value.equals("[")) {
        inner.accept(Words.lower(key));
      } else if (values.size() == MAX_ATTRIBUTES) {
        throw error("a list has more keys than the limit of " + MAX_ATTRIBUTES, "leave some out");
      } else {
        DeclaredGraph.put(values, key, unquoted(value), place());
      }
    }
    depth--;
    return values;
  }

  private String unquoted(String value) {
    if (!value.startsWith("\"")) {
      return value;
    }
    if (value.length() == 1 || !value.endsWith("\"")) {
      throw error("a quote opens here and never closes", "close it, or delete it");
    }
    try {
      return StringEscapeUtils.unescapeHtml4(value.substring(1, value.length() - 1));
    } catch (IllegalArgumentException noSuchCharacter) {
      throw error(Words.quote(value) + " names a character that does not exist", "correct it");
    }
  }

  /** The next token; empty at the file's end. */
  private String next() {
    while (tokens.find()) {
      for (; counted < tokens.start(); counted++) {
        line += file.text().charAt(counted) == '\n' ? 1 : 0;
      }
      if (!tokens.group().startsWith("#")) {
        return tokens.group();
      }
    }
    return "";
  }

  private static String required(Map<String, String> values, String key, Place place) {
    String value = values.get(key);
    if (value == null) {
      throw new InputException(place, "this list has no '" + key + "'", "add that key");
    }
    return value;
  }

  private Place place() {
    return file.place(line);
  }

  private InputException error(String cause, String fix) {
    return new InputException(place(), cause, fix);
  }
}
