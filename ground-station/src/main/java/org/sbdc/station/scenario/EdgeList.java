package org.sbdc.station.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sbdc.station.formats.GraphReader;
import org.sbdc.station.input.Fields;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Value;
import org.sbdc.station.topology.Topology;

/**
 * A scenario's edges, still between ids.
 *
 * @param decoders by index, for the edges that have their own
 * @param params likewise
 */
record EdgeList(Topology topology, Map<Integer, DecoderKeys> decoders, Map<Integer, Value> params) {
  static final List<String> KEYS = List.of("between", "weight", "decoder", Params.KEY);

  static EdgeList of(Topology topology) {
    return new EdgeList(topology, Map.of(), Map.of());
  }

  /** The robots are those that the scenario lists, if any. */
  static EdgeList read(Fields top, TextFile file, List<Robot> robots) {
    Value edges = top.require("edges", "[{between: [1, 2]}]");
    if (edges.isMapping()) {
      return of(described(edges, top, file, robots));
    }
    if (!edges.isList()) {
      if (edges.isNull() || edges.text().contains(".")) {
        throw edges.mustBe(
            "a list, a file or a graph's name",
            "write [{between: [1, 2]}, …], {file: lab.csv} or ring");
      }
      return of(NamedGraphs.shaped(edges, robots));
    }
    if (edges.list().isEmpty()) {
      throw edges.error("is empty", "join at least two robots, as in {between: [1, 2]}");
    }
    EdgeList list = new EdgeList(new Topology(), new HashMap<>(), new TreeMap<>());
    edges.list().forEach(list::add);
    return list;
  }

  private static Topology described(Value edges, Fields top, TextFile file, List<Robot> robots) {
    Fields keys = edges.fields(List.of("file", "within_m"));
    Optional<Value> reach = keys.get("within_m");
    if (reach.isPresent()) {
      keys.forbid("a second graph, beside 'within_m'", "keep one of the two", "file");
      return NamedGraphs.within(reach.get(), robots);
    }
    List<String> ids = robots.stream().map(Robot::id).toList();
    return GraphReader.read(
        file.sibling(keys.require("file", "lab.csv"), GraphReader.MAX_MEBIBYTES),
        ids,
        ids.isEmpty() ? attacked(top) : ids);
  }

  /** The ids that the attacks' edges name. Their mistakes are found when the attacks are read. */
  private static List<String> attacked(Fields top) {
    return top.get("attacks").filter(Value::isList).map(Value::list).orElse(List.of()).stream()
        .filter(Value::isMapping)
        .flatMap(attack -> Stream.ofNullable(attack.entries().get("edge")))
        .filter(Value::isList)
        .flatMap(edge -> edge.list().stream().map(Value::text))
        .toList();
  }

  private void add(Value edge) {
    if (edge.isList()) {
      boolean weighted = edge.list().size() == 3;
      List<Value> items =
          weighted ? edge.list() : edge.pair("[1, 2], or [1, 2, weight] with a decimal point");
      add(edge, items, weighted ? items.get(2).number() : 1, null);
      return;
    }
    Fields keys = edge.fields(KEYS);
    int index =
        add(
            edge,
            keys.require("between", "[1, 2]").pair("[1, 2]"),
            keys.get("weight").map(Value::number).orElse(1.0),
            keys.get("decoder").map(DecoderKeys::read).orElse(null));
    Optional<Value> own = keys.get(Params.KEY);
    if (own.isPresent() && params.put(index, own.get()) != null) {
      throw own.get()
          .error("is given twice for this edge", "list the edge once, for both its ends");
    }
  }

  /** Returns the index of the edge. */
  private int add(Value edge, List<Value> ends, double weight, @Nullable DecoderKeys decoder) {
    int next = topology.links().size();
    int index = topology.link(ends.get(0).text(), ends.get(1).text(), weight, edge.place());
    if (index < next && !identity(decoder).equals(identity(decoders.get(index)))) {
      throw new InputException(
          edge.place(),
          "this edge is also on line "
              + topology.links().get(index).place().line()
              + ", with another decoder",
          "list it once");
    }
    if (decoder != null) {
      decoders.put(index, decoder);
    }
    return index;
  }

  private static Optional<Object> identity(@Nullable DecoderKeys decoder) {
    return Optional.ofNullable(decoder).map(DecoderKeys::identity);
  }

  /** The params of the edges that have their own, by the ids of their ends. */
  Map<Set<String>, Map<String, Object>> params(
      List<Robot> robots, List<Edge> edges, TaskSpec task) {
    Map<Set<String>, Map<String, Object>> byEnds = new HashMap<>();
    params.forEach(
        (index, own) -> {
          Edge edge = edges.get(index);
          Set<String> ends = Set.of(robots.get(edge.first()).id(), robots.get(edge.second()).id());
          byEnds.put(ends, Params.read(own, task));
        });
    return Map.copyOf(byEnds);
  }

  /** The edges between the roster's robots, in the topology's order. */
  List<Edge> edges(
      RobotIndex roster, TaskSpec task, DecoderKeys fallback, SplittableRandom random) {
    int[] robotOf =
        topology.vertices().stream()
            .mapToInt(each -> roster.indexOf(each.id(), each.place()))
            .toArray();
    Optional<TaskSpec.Gain> kp = task.estimatorGains().map(TaskSpec.Gains::kp);
    Coding shared = fallback.coding(1, random);
    List<Edge> edges = new ArrayList<>(topology.links().size());
    for (Topology.Link link : topology.links()) {
      DecoderKeys own = decoders.get(edges.size());
      if (own != null && kp.isPresent()) {
        throw new InputException(
            link.place(),
            "in the task " + task.name() + " an edge carries kp, and cannot have its own decoder",
            "give the decoder under gains: {kp: {value: …, decoder: …}}");
      }
      Coding coding =
          own == null && fallback.drawn()
              ? shared
              : Objects.requireNonNullElse(own, fallback).coding(link.weight(), random);
      edges.add(
          new Edge(
              robotOf[link.first()],
              robotOf[link.second()],
              kp.isPresent() ? kp.get().value() : link.weight(),
              kp.isPresent() ? kp.get().coding() : coding,
              link.place()));
    }
    return List.copyOf(edges);
  }
}
