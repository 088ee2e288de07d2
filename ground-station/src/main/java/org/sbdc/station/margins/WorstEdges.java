package org.sbdc.station.margins;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;

/**
 * The edges whose joint margin is least, among all sets of their size.
 *
 * @param edges in rising order
 * @param bound no set of that many edges has a joint margin below it
 */
@Internal
public record WorstEdges(List<Integer> edges, double jointMargin, double bound) {
  /** The search holds a number for each pair of edges. */
  private static final int MAX_GRAPH_EDGES = 3_000;

  private static final int MAX_CHOSEN = 200;

  /** Refuses a search that has no answer, or that is too large. The place is what asked for it. */
  public static void requireFit(long count, int edges, Place place) {
    if (count < 1 || count > edges) {
      throw new InputException(
          place,
          "the worst %d edges are asked for, and the swarm has %d".formatted(count, edges),
          "ask for 1 to " + Math.min(edges, MAX_CHOSEN));
    }
    if (count > MAX_CHOSEN || edges > MAX_GRAPH_EDGES) {
      throw new InputException(
          place,
          "a search for the worst %,d of %,d edges is past the limit of %d among %,d"
              .formatted(count, edges, MAX_CHOSEN, MAX_GRAPH_EDGES),
          "name the edges under 'attacks', and 'sbdc analyze' gives their joint margin");
    }
  }

  /** Searches a swarm with these limits, whose edges have these Lipschitz constants. */
  public static WorstEdges search(List<JointLimit> limits, double[] lipschitz, int count) {
    return search(limits, lipschitz, count, SubmatrixSearch.QUICK_WORK);
  }

  static WorstEdges search(List<JointLimit> limits, double[] lipschitz, int count, long work) {
    int[] best = IntStream.range(0, count).toArray();
    double largest = 0;
    double ceiling = 0;
    for (JointLimit limit : limits) {
      if (limit.response().isEmpty()) {
        return new WorstEdges(Arrays.stream(best).sorted().boxed().toList(), 0, 0);
      }
      SubmatrixSearch search = new SubmatrixSearch(limit.matrix(lipschitz), count, largest, work);
      ceiling = Math.max(ceiling, search.run());
      if (search.largest() > largest) {
        largest = search.largest();
        best = search.best();
      }
    }
    return new WorstEdges(Arrays.stream(best).sorted().boxed().toList(), 1 / largest, 1 / ceiling);
  }

  /** Whether no other set is worse. */
  public boolean isExact() {
    return bound >= jointMargin;
  }
}
