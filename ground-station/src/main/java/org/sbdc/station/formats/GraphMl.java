package org.sbdc.station.formats;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Words;
import org.sbdc.station.input.XmlCursor;

/** Reads GraphML, with the labels that yEd keeps in its drawing. */
final class GraphMl {
  private final XmlCursor xml;
  private final DeclaredGraph graph;
  private final Map<String, String> nodeKeys = new HashMap<>();
  private final Map<String, String> edgeKeys = new HashMap<>();
  private int graphs;

  private GraphMl(TextFile file, XmlCursor xml) {
    this.xml = xml;
    graph = new DeclaredGraph(file, DeclaredGraph.NodeIds.NAMES_OR_MADE_UP);
  }

  /** The cursor stands on the root. */
  static DeclaredGraph read(TextFile file, XmlCursor xml) {
    GraphMl reader = new GraphMl(file, xml);
    while (xml.nextBelow(0)) {
      reader.element();
    }
    return reader.graph;
  }

  private void element() {
    switch (xml.name()) {
      case "key" -> key();
      case "graph" -> graph();
      case "node" -> node();
      case "edge" -> edge();
      case "data" -> xml.text();
      case "hyperedge" ->
          throw xml.error("a hyperedge has no place in a swarm", "use edges between two robots");
      default -> {}
    }
  }

  /** networkx writes two keys named weight where some weights are integers and some are not. */
  private void key() {
    String id = xml.required("id");
    String owner = Words.lower(xml.attribute("for").orElse("all"));
    String name = Words.lower(xml.attribute("attr.name").orElse(id));
    boolean forEdges = owner.equals("edge") || owner.equals("all");
    if (forEdges) {
      edgeKeys.put(id, name);
    }
    if (!owner.equals("edge")) {
      nodeKeys.put(id, name);
    }
    for (int level = xml.depth(); xml.nextBelow(level); ) {
      if (forEdges && name.equals("weight") && xml.name().equals("default")) {
        graph.usualWeight(xml.text(), xml.place());
      }
    }
  }

  private void graph() {
    if (xml.depth() == 2 && ++graphs > 1) {
      throw xml.error("a second graph starts here", "keep one in each file");
    }
    if (xml.attribute("edgedefault").orElse("").equals("directed")) {
      graph.directed(xml.place());
    }
  }

  /** A node may hold a graph. In yEd such a group is only a box around its nodes. */
  private void node() {
    if (xml.attribute("yfiles.foldertype").isPresent()) {
      return;
    }
    Place place = xml.place();
    String id = xml.required("id");
    graph.node(id, Map.of(), place);
    graph.label(id, attributes(nodeKeys), place);
  }

  private void edge() {
    Place place = xml.place();
    String source = xml.required("source");
    String target = xml.required("target");
    Optional<String> inline = xml.attribute("weight");
    Map<String, String> attributes = attributes(edgeKeys);
    inline.ifPresent(weight -> attributes.putIfAbsent("weight", weight));
    graph.edge(source, target, attributes, place);
  }

  private Map<String, String> attributes(Map<String, String> keys) {
    Map<String, String> attributes = new HashMap<>();
    for (int level = xml.depth(); xml.nextBelow(level); ) {
      if (xml.name().equals("data")) {
        String key = xml.attribute("key").orElse("");
        String text = xml.text(inside -> drawnLabel(attributes));
        attributes.put(keys.getOrDefault(key, Words.lower(key)), text);
      } else {
        element();
      }
    }
    return attributes;
  }

  /** yEd's NodeLabel and EdgeLabel, and the Label of yEd Live. */
  private void drawnLabel(Map<String, String> attributes) {
    if (xml.name().matches("nodelabel|edgelabel|label|label\\.text")) {
      String text =
          xml.attribute("text").orElseGet(() -> xml.text(inside -> drawnLabel(attributes)));
      if (!text.isEmpty()) {
        attributes.putIfAbsent("label", text);
      }
    }
  }
}
