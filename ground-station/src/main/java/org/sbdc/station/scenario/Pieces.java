package org.sbdc.station.scenario;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;

/** The connected pieces of a graph, as its edges are added. */
public final class Pieces {
  private static final int PIECES_SHOWN = 8;
  private static final int ROBOTS_SHOWN = 10;

  private final int[] parent;
  private int count;

  /** Each node begins as a piece of its own. */
  public Pieces(int nodes) {
    parent = IntStream.range(0, nodes).toArray();
    count = nodes;
  }

  public void join(int first, int second) {
    int one = of(first);
    int other = of(second);
    parent[Math.max(one, other)] = Math.min(one, other);
    count -= one == other ? 0 : 1;
  }

  /** The lowest node of this node's piece. */
  public int of(int node) {
    int at = node;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  public int count() {
    return count;
  }

  static void requireOne(List<Robot> robots, List<Edge> edges, Place place) {
    Pieces joined = new Pieces(robots.size());
    edges.forEach(edge -> joined.join(edge.first(), edge.second()));
    Map<Integer, List<String>> pieces = new LinkedHashMap<>();
    for (int robot = 0; robot < robots.size(); robot++) {
      pieces
          .computeIfAbsent(joined.of(robot), lowest -> new ArrayList<>())
          .add(robots.get(robot).id());
    }
    if (pieces.size() > 1) {
      // The small pieces are the likely mistakes, so they must survive the cut.
      List<String> names =
          pieces.values().stream()
              .sorted(Comparator.comparingInt(List::size))
              .map(ids -> "{" + some(ids, ROBOTS_SHOWN) + "}")
              .toList();
      throw new InputException(
          place,
          "the graph is not connected, but in "
              + pieces.size()
              + " pieces: "
              + some(names, PIECES_SHOWN),
          "add edges that join them, or keep one piece");
    }
  }

  private static String some(Collection<String> all, int shown) {
    return all.stream().limit(shown).collect(Collectors.joining(", "))
        + (all.size() > shown ? " and " + (all.size() - shown) + " more" : "");
  }
}
