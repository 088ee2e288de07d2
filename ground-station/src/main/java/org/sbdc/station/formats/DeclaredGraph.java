package org.sbdc.station.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Words;
import org.sbdc.station.topology.Ids;
import org.sbdc.station.topology.Topology;

/**
 * The nodes and edges of a format that declares them with attributes. Only once all are read does
 * it show whether the robots' names stand in the nodes' ids or in their labels.
 */
final class DeclaredGraph {
  /** What a node's id is in a format. */
  enum NodeIds {
    /** A running number that nobody sees. */
    HIDDEN,
    /** The robot's name, unless it is one that a program made up: 70, n0, n0::n1. */
    NAMES_OR_MADE_UP
  }

  private static final Pattern MADE_UP = Pattern.compile("[\\dn:]*\\d");

  private final TextFile file;
  private final NodeIds nodeIds;
  private final Topology nodes = new Topology();
  private final Set<Integer> declared = new HashSet<>();
  private final Map<Integer, String> labels = new HashMap<>();
  private final List<Topology.Link> ends = new ArrayList<>();
  private final EdgeWeights weights;
  private boolean directed;

  DeclaredGraph(TextFile file, NodeIds nodeIds) {
    this.file = file;
    this.nodeIds = nodeIds;
    weights = new EdgeWeights(file);
  }

  /** The attributes' names are in lower case, as for an edge. */
  void node(String id, Map<String, String> attributes, Place place) {
    if (!declared.add(nodes.add(id, place))) {
      throw new InputException(
          place, "the robot " + Words.quote(id) + " is repeated", "give each node its own id");
    }
    label(id, attributes, place);
  }

  void label(String id, Map<String, String> attributes, Place place) {
    String label = attributes.getOrDefault("name", "");
    label = label.isBlank() ? attributes.getOrDefault("label", "") : label;
    String name = label.strip().replaceAll("\\s++", " ");
    if (!name.isEmpty()) {
      labels.put(nodes.add(id, place), name);
    }
  }

  void edge(String source, String target, Map<String, String> attributes, Place place) {
    // Each edge may be listed once in each direction.
    Topology.requireRoom(ends.size() / 2, place);
    ends.add(new Topology.Link(nodes.add(source, place), nodes.add(target, place), 1, place));
    weights.add(attributes, place);
  }

  /** Adds an attribute, and refuses a second value for one that makes an edge what it is. */
  static void put(Map<String, String> attributes, String name, String value, Place place) {
    String key = Words.lower(name);
    String earlier = attributes.put(key, value);
    if (earlier != null && !earlier.equals(value) && key.matches("weight|source|target|id")) {
      throw new InputException(
          place,
          "the %s is both %s and %s".formatted(key, Words.quote(earlier), Words.quote(value)),
          "keep one of the two");
    }
  }

  /** Sets the weight of the edges that have none. */
  void usualWeight(String text, Place place) {
    weights.setUsual(text, place);
  }

  void directed(Place place) {
    if (!directed) {
      directed = true;
      file.warn(place, Topology.DIRECTED_NOTE);
    }
  }

  /** The graph, with the names that fit best those that a scenario uses. It may use none. */
  Topology topology(List<String> used) {
    List<String> names = names(used);
    Topology topology = new Topology();
    for (int index = 0; index < names.size(); index++) {
      Topology.Vertex node = nodes.vertices().get(index);
      if (!declared.isEmpty() && !declared.contains(index)) {
        throw new InputException(
            node.place(),
            "unknown robot " + Words.quote(node.id()),
            "correct the id, or add a node for it");
      }
      topology.add(names.get(index), node.place());
    }
    double[] resolved = weights.resolved();
    for (int edge = 0; edge < resolved.length; edge++) {
      Topology.Link link = ends.get(edge);
      topology.link(new Topology.Link(link.first(), link.second(), resolved[edge], link.place()));
    }
    return topology;
  }

  private List<String> names(List<String> used) {
    List<String> ids = nodes.vertices().stream().map(Topology.Vertex::id).toList();
    List<String> labelled =
        IntStream.range(0, ids.size())
            .mapToObj(at -> labels.getOrDefault(at, ids.get(at)))
            .toList();
    if (labelled.equals(ids)) {
      return ids;
    }
    long idsUsed = count(ids, in(used));
    long labelsUsed = count(labelled, in(used));
    boolean madeUp = count(ids, MADE_UP.asMatchPredicate()) == ids.size();
    if (idsUsed > labelsUsed || (idsUsed == labelsUsed && nodeIds != NodeIds.HIDDEN && !madeUp)) {
      return ids;
    }
    Set<String> seen = new HashSet<>();
    for (int at = 0; at < ids.size(); at++) {
      if (!seen.add(Ids.key(labelled.get(at)))) {
        warn(at, "two nodes have the label " + Words.quote(labelled.get(at)));
        return ids;
      }
    }
    if (idsUsed == labelsUsed && nodeIds != NodeIds.HIDDEN) {
      Predicate<String> isId = in(ids);
      for (int at = 0; at < ids.size(); at++) {
        if (!labelled.get(at).equals(ids.get(at)) && isId.test(labelled.get(at))) {
          warn(at, Words.quote(labelled.get(at)) + " is this node's label, and another's id");
          return ids;
        }
      }
    }
    return labelled;
  }

  private void warn(int node, String cause) {
    file.warn(
        nodes.vertices().get(node).place(),
        cause + ", so the robots go by the ids, not the labels");
  }

  private static Predicate<String> in(List<String> names) {
    Set<String> keys = new HashSet<>(names.stream().map(Ids::key).toList());
    return name -> keys.contains(Ids.key(name));
  }

  private static long count(List<String> names, Predicate<String> test) {
    return names.stream().filter(test).count();
  }
}
