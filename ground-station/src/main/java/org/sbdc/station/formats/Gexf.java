package org.sbdc.station.formats;

import java.util.HashMap;
import java.util.Map;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Words;
import org.sbdc.station.input.XmlCursor;

/** Reads GEXF of any version. JGraphT reads only 1.2, and Gephi now writes 1.3. */
final class Gexf {
  private final XmlCursor xml;
  private final DeclaredGraph graph;
  private final Map<String, String> edgeTitles = new HashMap<>();
  private int graphs;

  private Gexf(TextFile file, XmlCursor xml) {
    this.xml = xml;
    graph = new DeclaredGraph(file, DeclaredGraph.NodeIds.NAMES_OR_MADE_UP);
  }

  /** The cursor stands on the root. */
  static DeclaredGraph read(TextFile file, XmlCursor xml) {
    Gexf reader = new Gexf(file, xml);
    while (xml.nextBelow(0)) {
      switch (xml.name()) {
        case "graph" -> reader.graph();
        case "attributes" -> reader.titles();
        case "node" -> reader.node();
        case "edge" -> reader.edge();
        default -> {}
      }
    }
    return reader.graph;
  }

  private void graph() {
    if (++graphs > 1) {
      throw xml.error("a second graph starts here", "keep one in each file");
    }
    noteDirection("defaultedgetype");
  }

  private void noteDirection(String attribute) {
    if (xml.attribute(attribute).orElse("").equals("directed")) {
      graph.directed(xml.place());
    }
  }

  private void titles() {
    boolean ofEdges = xml.attribute("class").orElse("").equals("edge");
    String title = "";
    for (int level = xml.depth(); xml.nextBelow(level); ) {
      if (ofEdges && xml.name().equals("attribute")) {
        title = Words.lower(xml.attribute("title").orElse(""));
        edgeTitles.put(xml.required("id"), title);
      } else if (title.equals("weight") && xml.name().equals("default")) {
        graph.usualWeight(xml.text(), xml.place());
      }
    }
  }

  private void node() {
    graph.node(xml.required("id"), Map.of("label", xml.attribute("label").orElse("")), xml.place());
  }

  private void edge() {
    Place place = xml.place();
    String source = xml.required("source");
    String target = xml.required("target");
    noteDirection("type");
    Map<String, String> attributes = new HashMap<>();
    xml.attribute("weight").ifPresent(weight -> attributes.put("weight", weight));
    xml.attribute("label").ifPresent(label -> attributes.put("label", label));
    for (int level = xml.depth(); xml.nextBelow(level); ) {
      if (xml.name().equals("attvalue")) {
        String key = xml.attribute("id").orElseGet(() -> xml.required("for"));
        DeclaredGraph.put(
            attributes, edgeTitles.getOrDefault(key, key), xml.required("value"), xml.place());
      }
    }
    graph.edge(source, target, attributes, place);
  }
}
