package org.sbdc.station.formats;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Words;
import org.sbdc.station.topology.Topology;

/** Reads a Pajek network: numbered vertices, then edges, arcs, lists of either, or a matrix. */
final class Pajek {
  private static final Pattern WORD = Pattern.compile("\"((?:\\\\\"|[^\"])*+)\"|[^\\s\\h]++");

  /** The drawing parameters that may follow an edge's two ends in place of a weight. */
  private static final Pattern PARAMETER =
      Pattern.compile("(?i)[wcpsal]|ap|l[prac]|lphi|fos|font|[hak][12]");

  private final DeclaredGraph graph;
  private String section = "";
  private int vertices;
  private int matrixRows;
  private Place place;

  private Pajek(TextFile file) {
    graph = new DeclaredGraph(file, DeclaredGraph.NodeIds.HIDDEN);
    place = file.place(0);
  }

  static DeclaredGraph read(TextFile file) {
    Pajek reader = new Pajek(file);
    Iterator<String> lines = file.text().lines().iterator();
    for (int line = 1; lines.hasNext(); line++) {
      reader.place = file.place(line);
      List<String> words =
          WORD.matcher(lines.next())
              .results()
              .limit(Topology.MAX_ROBOTS + 1)
              .map(
                  word ->
                      word.group(1) != null ? word.group(1).replace("\\\"", "\"") : word.group())
              .toList();
      if (!words.isEmpty() && !words.get(0).matches("[%#].*")) {
        reader.line(words);
      }
    }
    reader.endSection();
    return reader.graph;
  }

  private void line(List<String> words) {
    if (words.get(0).startsWith("*")) {
      section(words);
      return;
    }
    switch (section) {
      case "*vertices" ->
          graph.label(
              vertex(words.get(0)), Map.of("label", words.size() > 1 ? words.get(1) : ""), place);
      case "*edges", "*arcs" -> edge(words);
      case "*edgeslist", "*arcslist" ->
          words.stream()
              .skip(1)
              .forEach(other -> graph.edge(vertex(words.get(0)), vertex(other), Map.of(), place));
      case "*matrix" -> matrixRow(words);
      default -> throw error("this line stands before *Vertices", "delete it, or start it with %");
    }
    if (section.startsWith("*arcs")) {
      graph.directed(place);
    }
  }

  private void section(List<String> words) {
    endSection();
    section = Words.lower(words.get(0));
    if (!section.matches("\\*(network|vertices|(edges|arcs)(list)?|matrix)")) {
      throw error(
          "the section " + Words.quote(words.get(0)) + " is not one of a network",
          "save the network alone, as .net");
    }
    if (vertices > 0 && section.matches("\\*(network|vertices)")) {
      throw error("a second network starts here", "keep one in each file");
    }
    if (section.equals("*vertices")) {
      vertices =
          Counts.read(
              words.size() > 1 ? words.get(1) : "",
              "the number of vertices",
              Topology.MAX_ROBOTS,
              place);
      for (int vertex = 1; vertex <= vertices; vertex++) {
        graph.node(String.valueOf(vertex), Map.of(), place);
      }
    }
  }

  private void endSection() {
    if (section.equals("*matrix") && matrixRows != vertices) {
      throw error(
          "the matrix has " + matrixRows + " rows for " + vertices + " vertices",
          "give each vertex one row");
    }
    matrixRows = 0;
  }

  private void edge(List<String> words) {
    if (words.size() < 2) {
      throw error("an edge needs two vertices", "write: vertex vertex [weight]");
    }
    Map<String, String> attributes = new HashMap<>();
    int at = 2;
    if (at < words.size() && !PARAMETER.matcher(words.get(at)).matches()) {
      attributes.put("weight", words.get(at++));
    }
    for (; at + 1 < words.size(); at += 2) {
      if (words.get(at).equalsIgnoreCase("l")) {
        attributes.put("label", words.get(at + 1));
      }
    }
    graph.edge(vertex(words.get(0)), vertex(words.get(1)), attributes, place);
  }

  private void matrixRow(List<String> words) {
    if (words.size() != vertices) {
      throw error(
          "this row has " + words.size() + " entries for " + vertices + " vertices",
          "give each vertex one");
    }
    String from = vertex(String.valueOf(++matrixRows));
    for (int column = 0; column < vertices; column++) {
      if (EdgeWeights.number(words.get(column), "the entry", place) != 0) {
        graph.edge(from, String.valueOf(column + 1), Map.of("weight", words.get(column)), place);
      }
    }
  }

  private String vertex(String word) {
    return String.valueOf(Counts.read(word, "the vertex", vertices, place));
  }

  private InputException error(String cause, String fix) {
    return new InputException(place, cause, fix);
  }
}
