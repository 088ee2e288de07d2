package org.sbdc.station.topology;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.sbdc.core.Internal;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.Words;

/** An undirected graph that grows as a file is read, and refuses what no swarm can have. */
public final class Topology {
  public static final int MAX_ROBOTS = 100_000;

  @Internal
  public static final String DIRECTED_NOTE =
      "the edges are marked as directed, and are read as going both ways";

  @Internal public static final int MAX_EDGES = 1_000_000;
  private static final double MIN_WEIGHT = 1e-100;
  private static final double MAX_WEIGHT = 1e100;

  private final List<Vertex> vertices = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final Map<String, Integer> vertexById = new HashMap<>();
  private final Map<Long, Integer> linkByEnds = new HashMap<>();

  /** A robot, and where it is first named. */
  public record Vertex(String id, Place place) {}

  /** An edge between the vertices at two indices. */
  public record Link(int first, int second, double weight, Place place) {}

  public List<Vertex> vertices() {
    return Collections.unmodifiableList(vertices);
  }

  public List<Link> links() {
    return Collections.unmodifiableList(links);
  }

  /** Adds a robot unless it is there, and returns its index. */
  @Internal
  public int add(String id, Place place) {
    String key = Ids.key(id);
    Integer known = vertexById.get(key);
    if (known != null) {
      return known;
    }
    requireRoomForRobot(vertices.size(), place);
    vertexById.put(key, vertices.size());
    vertices.add(new Vertex(Ids.checked(id, place), place));
    return vertices.size() - 1;
  }

  /** Adds an edge unless it is there with the same weight, and returns its index. */
  public int link(String firstId, String secondId, double weight, Place place) {
    return link(new Link(add(firstId, place), add(secondId, place), weight, place));
  }

  @Internal
  public int link(Link link) {
    check(link);
    Integer known = linkByEnds.putIfAbsent(ends(link.first(), link.second()), links.size());
    if (known == null) {
      requireRoom(links.size(), link.place());
      links.add(link);
      return links.size() - 1;
    }
    Link earlier = links.get(known);
    if (earlier.weight() != link.weight()) {
      throw new InputException(
          link.place(),
          "%s has the weight %s here, and %s %s"
              .formatted(
                  name(link),
                  Numerals.show(link.weight()),
                  Numerals.show(earlier.weight()),
                  earlier.place().line() > 0 ? "on line " + earlier.place().line() : "earlier"),
          "give it one weight, since edges have no direction");
    }
    return known;
  }

  /** Refuses one more robot after so many. */
  @Internal
  public static void requireRoomForRobot(int robots, Place place) {
    if (robots >= MAX_ROBOTS) {
      throw new InputException(
          place, "more robots than the limit of " + MAX_ROBOTS, "split the swarm");
    }
  }

  /** Refuses one more edge after so many. */
  @Internal
  public static void requireRoom(int edges, Place place) {
    if (edges >= MAX_EDGES) {
      throw new InputException(
          place, "more edges than the limit of " + MAX_EDGES, "thin the graph");
    }
  }

  /** The index of the edge between two robots. */
  public OptionalInt find(String firstId, String secondId) {
    Integer first = vertexById.get(Ids.key(firstId));
    Integer second = vertexById.get(Ids.key(secondId));
    Integer link = first == null || second == null ? null : linkByEnds.get(ends(first, second));
    return link == null ? OptionalInt.empty() : OptionalInt.of(link);
  }

  private void check(Link link) {
    if (link.first() == link.second()) {
      throw new InputException(
          link.place(),
          "a self-loop joins robot " + Words.quote(vertices.get(link.first()).id()) + " to itself",
          "remove it, or name the other robot");
    }
    if (!(link.weight() >= MIN_WEIGHT && link.weight() <= MAX_WEIGHT)) {
      boolean positive = link.weight() > 0;
      throw new InputException(
          link.place(),
          "the weight %s of %s is %s"
              .formatted(
                  Numerals.show(link.weight()),
                  name(link),
                  positive ? "outside 1e-100 to 1e100" : "not positive"),
          positive ? "scale the weights" : "give a weight above 0, or remove the edge");
    }
  }

  private String name(Link link) {
    return "the edge between %s and %s"
        .formatted(
            Words.quote(vertices.get(link.first()).id()),
            Words.quote(vertices.get(link.second()).id()));
  }

  private static long ends(int first, int second) {
    return (long) Math.min(first, second) * MAX_ROBOTS + Math.max(first, second);
  }
}
