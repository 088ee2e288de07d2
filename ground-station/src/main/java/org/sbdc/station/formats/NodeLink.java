package org.sbdc.station.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Value;
import org.sbdc.station.input.Yaml;

/** Reads the JSON of networkx's node_link_data, adjacency_data and cytoscape_data, and of D3. */
final class NodeLink {
  private static final int MAX_MEBIBYTES = 16;

  private final DeclaredGraph graph;

  private NodeLink(TextFile file) {
    graph = new DeclaredGraph(file, DeclaredGraph.NodeIds.NAMES_OR_MADE_UP);
  }

  static boolean isOne(Value document) {
    return document.isMapping()
        && (document.entries().containsKey("nodes")
            || document.entries().containsKey("elements")
            || document.entries().containsKey("links"));
  }

  static DeclaredGraph read(TextFile file) {
    file.requireAtMost(MAX_MEBIBYTES);
    Value document = Yaml.parse(file, "the graph");
    NodeLink reader = new NodeLink(file);
    Value directed = document.entries().get("directed");
    if (directed != null && directed.truth()) {
      reader.graph.directed(directed.place());
    }
    reader.elements(document.entries().getOrDefault("elements", document));
    return reader.graph;
  }

  private void elements(Value elements) {
    Map<String, Value> parts = elements.entries();
    List<Value> nodes = parts.containsKey("nodes") ? required(elements, "nodes").list() : List.of();
    List<String> ids = new ArrayList<>();
    for (Value item : nodes) {
      Value node = data(item);
      // D3 leaves ids out, and counts the nodes.
      ids.add(
          node.isMapping() && !node.entries().containsKey("id")
              ? String.valueOf(ids.size())
              : id(node));
      graph.node(
          ids.get(ids.size() - 1), node.isMapping() ? attributes(node) : Map.of(), item.place());
    }
    List<String> lists =
        Stream.of("links", "edges", "adjacency").filter(parts::containsKey).toList();
    if (lists.size() != 1) {
      throw elements.error(
          lists.isEmpty()
              ? "has no 'links' or 'edges'"
              : "has its edges under both " + String.join(" and ", lists),
          "give one list of {\"source\": …, \"target\": …, \"weight\": …}");
    }
    Value edges = required(elements, lists.get(0));
    if (lists.contains("adjacency")) {
      adjacency(edges, ids);
      return;
    }
    for (Value item : edges.list()) {
      Value edge = data(item);
      graph.edge(
          id(required(edge, "source")),
          id(required(edge, "target")),
          attributes(edge),
          item.place());
    }
  }

  private void adjacency(Value lists, List<String> ids) {
    if (lists.list().size() != ids.size()) {
      throw lists.error("does not have one list for each node", "export the graph again");
    }
    Iterator<String> source = ids.iterator();
    for (Value neighbours : lists.list()) {
      String from = source.next();
      neighbours.list().forEach(edge -> graph.edge(from, id(edge), attributes(edge), edge.place()));
    }
  }

  /** Cytoscape wraps what it knows of each element. */
  private static Value data(Value item) {
    boolean wrapped =
        item.isMapping()
            && !item.entries().containsKey("id")
            && !item.entries().containsKey("source");
    return wrapped ? item.entries().getOrDefault("data", item) : item;
  }

  /** A tuple is named as Python prints it, which is its name in networkx's other formats. */
  private static String id(Value node) {
    if (node.isList()) {
      return node.list().stream().map(NodeLink::id).collect(Collectors.joining(", ", "(", ")"));
    }
    // To JSON, 1.0 and 1 are the same number.
    return node.isMapping()
        ? id(required(node, "id"))
        : node.text().replaceFirst("^(\\d++)\\.0++$", "$1");
  }

  private static Map<String, String> attributes(Value element) {
    Map<String, String> attributes = new HashMap<>();
    element
        .entries()
        .forEach(
            (key, value) -> {
              if (key.equals("weight")
                  || !(value.isList() || value.isMapping() || value.isNull() || value.is(""))) {
                attributes.put(key, value.text());
              }
            });
    return attributes;
  }

  private static Value required(Value mapping, String key) {
    Value value = mapping.entries().get(key);
    if (value == null) {
      throw mapping.error(
          "has no '" + key + "'", "add that key; a scenario has 'robots' in place of 'nodes'");
    }
    return value;
  }
}
