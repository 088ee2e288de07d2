package org.sbdc.station.formats;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Words;
import org.sbdc.station.topology.Topology;

/** What a square of numbers means as a graph: an adjacency matrix or a Laplacian. */
final class MatrixEntries {
  /** A matrix computed in floating point may differ from its transpose in the last digits. */
  private static final double ROUNDING = 1e-12;

  /** The rows of a Laplacian that was printed with few digits sum to 0 only this nearly. */
  private static final double PRINTED_ROUNDING = 0.01;

  private final TextFile file;
  private final Topology topology = new Topology();
  private final Map<Integer, Entry> diagonal = new HashMap<>();

  /** Both triangles, by row and column of the upper one. */
  private final TreeMap<Long, Pair> pairs = new TreeMap<>();

  private record Entry(double value, Place place) {}

  private record Pair(int row, int column, Entry above, Entry below) {
    Entry filled() {
      return above.value() != 0 ? above : below;
    }
  }

  MatrixEntries(TextFile file) {
    this.file = file;
  }

  /** The robots of a matrix with no labels: 1 to n, or the swarm's in order if it has other ids. */
  static List<String> countedIds(int side, List<String> knownIds) {
    List<String> counted = IntStream.rangeClosed(1, side).mapToObj(String::valueOf).toList();
    boolean inSwarmOrder = knownIds.size() == side && !new HashSet<>(knownIds).containsAll(counted);
    return inSwarmOrder ? knownIds : counted;
  }

  /** Names the next row. */
  void robot(String id, Place place) {
    int next = topology.vertices().size();
    if (topology.add(id, place) != next) {
      throw new InputException(
          place, "the robot " + Words.quote(id) + " is repeated", "give each row its own label");
    }
  }

  void put(int row, int column, double value, Place place) {
    if (value == 0) {
      return;
    }
    Entry entry = new Entry(value, place);
    Entry earlier = row == column ? diagonal.put(row, entry) : putBeside(row, column, entry);
    if (earlier != null && earlier.value() != 0) {
      throw new InputException(
          place,
          "this entry is also on line "
              + earlier.place().line()
              + ", so it could be either value or their sum",
          "list it once");
    }
  }

  private Entry putBeside(int row, int column, Entry entry) {
    int low = Math.min(row, column);
    int high = Math.max(row, column);
    long key = (long) low * Topology.MAX_ROBOTS + high;
    Pair pair = pairs.get(key);
    if (pair == null) {
      Topology.requireRoom(pairs.size(), entry.place());
      pair = new Pair(low, high, new Entry(0, place(low)), new Entry(0, place(high)));
    }
    boolean above = row < column;
    pairs.put(key, new Pair(low, high, above ? entry : pair.above(), above ? pair.below() : entry));
    return above ? pair.above() : pair.below();
  }

  Topology topology() {
    boolean triangular =
        pairs.values().stream().allMatch(pair -> pair.above().value() == 0)
            || pairs.values().stream().allMatch(pair -> pair.below().value() == 0);
    if (!triangular) {
      pairs.values().forEach(this::requireMirrored);
    }
    double sign = diagonal.isEmpty() ? 1 : signOfWeights();
    if (triangular) {
      file.warn(place(0), "only one triangle of the matrix is filled, and is read as both");
    }
    for (Pair pair : pairs.values()) {
      topology.link(
          new Topology.Link(
              pair.row(), pair.column(), sign * pair.filled().value(), pair.filled().place()));
    }
    return topology;
  }

  /** Tells by the diagonal what the matrix is: −1 for a Laplacian, and 1 for its negative. */
  private double signOfWeights() {
    int side = topology.vertices().size();
    boolean negative = pairs.values().stream().anyMatch(pair -> pair.filled().value() < 0);
    if (!negative
        && diagonal.size() == side
        && diagonal.values().stream().allMatch(entry -> entry.value() == 1)) {
      file.warn(
          place(0), "the ones on the diagonal are ignored, since no robot is its own neighbour");
      return 1;
    }
    double[] beside = new double[side];
    for (Pair pair : pairs.values()) {
      beside[pair.row()] += pair.filled().value();
      beside[pair.column()] += pair.filled().value();
    }
    boolean laplacian = negative || diagonal.values().stream().allMatch(entry -> entry.value() < 0);
    for (int row = 0; row < side; row++) {
      Entry own = diagonal.getOrDefault(row, new Entry(0, place(row)));
      if (!laplacian && own.value() != 0) {
        throw new InputException(
            own.place(),
            "the diagonal is not 0, which makes a self-loop at robot " + name(row),
            "give the adjacency matrix, with a zero diagonal, or the Laplacian");
      }
      if (laplacian
          && Math.abs(own.value() + beside[row]) > PRINTED_ROUNDING * Math.abs(beside[row])) {
        throw new InputException(
            own.place(),
            "this is neither an adjacency matrix, which has no entry below 0, nor a Laplacian, whose rows sum to 0:"
                + " the row of robot %s sums to %s"
                    .formatted(name(row), Numerals.show(own.value() + beside[row])),
            "correct that row; a normalised Laplacian no longer holds the weights");
      }
    }
    return negative ? -1 : 1;
  }

  private void requireMirrored(Pair pair) {
    double above = pair.above().value();
    double below = pair.below().value();
    if (Math.abs(above - below) > ROUNDING * Math.abs(above)) {
      throw new InputException(
          pair.below().place(),
          "the matrix is not symmetric: the edge between %s and %s has the weight %s here, and %s on line %d"
              .formatted(
                  name(pair.row()),
                  name(pair.column()),
                  Numerals.show(below),
                  Numerals.show(above),
                  pair.above().place().line()),
          "give it one weight, since edges have no direction");
    }
  }

  private String name(int row) {
    return Words.quote(topology.vertices().get(row).id());
  }

  private Place place(int row) {
    return topology.vertices().get(row).place();
  }
}
