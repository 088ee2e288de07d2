package org.sbdc.station.formats;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Words;
import org.sbdc.station.topology.Topology;

/**
 * Reads DOT as Graphviz does. JGraphT's reader refuses lists of nodes, joined names and names that
 * are not ASCII, and it drops the edges to a subgraph that is named a second time.
 */
final class Dot {
  private static final int MAX_MEBIBYTES = 8;
  private static final Set<String> READ_ATTRIBUTES = Set.of("name", "label", "weight", "key");

  /** A node or an edge. Its attributes are replaced and never changed, so many can share them. */
  private static final class Item {
    final Place place;
    Map<String, String> attributes;

    Item(Place place, Map<String, String> attributes) {
      this.place = place;
      this.attributes = attributes;
    }
  }

  /** Two statements mean one edge if these are equal. */
  private record EdgeKey(int from, int to, Object identity) {}

  /** The graph or a subgraph. One that is named again keeps its nodes and its defaults. */
  private static final class Scope {
    final @Nullable Scope parent;
    final Set<Integer> nodes = new TreeSet<>();
    final Map<String, Scope> named = new HashMap<>();
    final Map<String, Map<String, String>> defaults = new HashMap<>();

    Scope(@Nullable Scope parent) {
      this.parent = parent;
    }

    Map<String, String> defaultsOf(String kind) {
      Map<String, String> own = defaults.getOrDefault(kind, Map.of());
      return parent == null ? own : merged(parent.defaultsOf(kind), own);
    }
  }

  private final DotTokens tokens;
  private final DeclaredGraph graph;
  private final Map<String, Integer> indexById = new LinkedHashMap<>();
  private final List<Item> nodes = new ArrayList<>();
  private final Map<EdgeKey, Item> edges = new LinkedHashMap<>();
  private boolean strict;
  private boolean directed;
  private int depth;
  private int edgesWritten;

  private Dot(TextFile file) {
    tokens = new DotTokens(file);
    graph = new DeclaredGraph(file, DeclaredGraph.NodeIds.NAMES_OR_MADE_UP);
  }

  static DeclaredGraph read(TextFile file) {
    file.requireAtMost(MAX_MEBIBYTES);
    Dot reader = new Dot(file);
    reader.file();
    return reader.declared();
  }

  private void file() {
    strict = tokens.takes("strict");
    directed = tokens.takes("digraph");
    if (!directed) {
      tokens.require("graph");
    }
    if (tokens.atName()) {
      tokens.name();
    }
    body(new Scope(null));
    tokens.takes(";");
    if (!tokens.at(DotTokens.END)) {
      throw new InputException(
          tokens.place(), "more follows the graph's last brace", "keep one graph in each file");
    }
  }

  private void body(Scope scope) {
    tokens.requireDepth(++depth);
    tokens.require("{");
    while (!tokens.takes("}")) {
      if (!tokens.takes(";")) {
        statement(scope);
      }
    }
    depth--;
  }

  private void statement(Scope scope) {
    for (String kind : List.of("graph", "node", "edge")) {
      if (tokens.takes(kind)) {
        scope.defaults.merge(kind, attributes(), Dot::merged);
        return;
      }
    }
    Place place = tokens.place();
    String name = tokens.atName() ? tokens.name() : null;
    if (name != null && tokens.takes("=")) {
      tokens.name();
      return;
    }
    List<Collection<Integer>> chain = new ArrayList<>();
    chain.add(name == null ? subgraph(scope) : nodeList(name, scope, place));
    while (takesEdgeSign()) {
      chain.add(tokens.atName() ? nodeList(tokens.name(), scope, place) : subgraph(scope));
    }
    Map<String, String> attributes = attributes();
    if (chain.size() == 1 && name != null) {
      chain.get(0).forEach(node -> add(attributes, nodes.get(node)));
    }
    for (int at = 1; at < chain.size(); at++) {
      join(chain.get(at - 1), chain.get(at), scope, attributes, place);
    }
  }

  private boolean takesEdgeSign() {
    if (tokens.at("->")) {
      graph.directed(tokens.place());
    }
    return tokens.takes("--") || tokens.takes("->");
  }

  private Collection<Integer> subgraph(Scope parent) {
    Scope scope =
        tokens.takes("subgraph") && tokens.atName()
            ? parent.named.computeIfAbsent(tokens.name(), name -> new Scope(parent))
            : new Scope(parent);
    body(scope);
    return scope.nodes;
  }

  private List<Integer> nodeList(String first, Scope scope, Place place) {
    List<Integer> list = new ArrayList<>(List.of(node(first, scope, place)));
    while (tokens.takes(",")) {
      list.add(node(tokens.name(), scope, place));
    }
    return list;
  }

  private int node(String id, Scope scope, Place place) {
    // A port only says where the drawing of an edge ends.
    while (tokens.takes(":")) {
      tokens.name();
    }
    int index = indexById.computeIfAbsent(id, unknown -> nodes.size());
    if (index == nodes.size()) {
      Topology.requireRoomForRobot(index, place);
      nodes.add(new Item(place, scope.defaultsOf("node")));
    }
    for (Scope around = scope; around != null; around = around.parent) {
      around.nodes.add(index);
    }
    return index;
  }

  private void join(
      Collection<Integer> tails,
      Collection<Integer> heads,
      Scope scope,
      Map<String, String> attributes,
      Place place) {
    Map<String, String> ofNewEdge = merged(scope.defaultsOf("edge"), attributes);
    for (int from : heads.isEmpty() ? List.<Integer>of() : tails) {
      for (int to : heads) {
        Topology.requireRoom(edgesWritten++ / 2, place);
        Object identity =
            strict ? "" : Objects.requireNonNullElse(attributes.get("key"), edgesWritten);
        Item known = edges.get(new EdgeKey(from, to, identity));
        known = known != null || directed ? known : edges.get(new EdgeKey(to, from, identity));
        if (known == null) {
          edges.put(new EdgeKey(from, to, identity), new Item(place, ofNewEdge));
        } else {
          add(attributes, known);
        }
      }
    }
  }

  /** Keeps only the attributes that may hold a name or a weight. */
  private Map<String, String> attributes() {
    Map<String, String> attributes = new HashMap<>();
    while (tokens.takes("[")) {
      while (!tokens.takes("]")) {
        String key = Words.lower(tokens.name());
        tokens.require("=");
        String value = tokens.name();
        if (READ_ATTRIBUTES.contains(key) || EdgeColumns.mayNameWeights(key)) {
          attributes.put(key, value);
        }
        if (!tokens.takes(",")) {
          tokens.takes(";");
        }
      }
    }
    return attributes;
  }

  private static void add(Map<String, String> attributes, Item item) {
    item.attributes = merged(item.attributes, attributes);
  }

  private static Map<String, String> merged(
      Map<String, String> earlier, Map<String, String> later) {
    if (earlier.isEmpty() || later.isEmpty()) {
      return earlier.isEmpty() ? later : earlier;
    }
    Map<String, String> both = new HashMap<>(earlier);
    both.putAll(later);
    return both;
  }

  private DeclaredGraph declared() {
    List<String> ids = List.copyOf(indexById.keySet());
    for (int at = 0; at < ids.size(); at++) {
      graph.node(ids.get(at), label(ids.get(at), nodes.get(at).attributes), nodes.get(at).place);
    }
    edges.forEach(
        (key, edge) -> {
          // Graphviz writes an empty value for an attribute that an edge lacks.
          Map<String, String> given = new HashMap<>(edge.attributes);
          given.values().removeIf(String::isEmpty);
          graph.edge(ids.get(key.from()), ids.get(key.to()), given, edge.place);
        });
    return graph;
  }

  /** \N stands for the node's id. A label in HTML is a drawing, and no name. */
  private static Map<String, String> label(String id, Map<String, String> attributes) {
    String label =
        attributes.getOrDefault("label", "").replace("\\N", id).replaceAll("\\\\[nlr]", " ");
    return Map.of(
        "name", attributes.getOrDefault("name", ""), "label", label.startsWith("<") ? "" : label);
  }
}
