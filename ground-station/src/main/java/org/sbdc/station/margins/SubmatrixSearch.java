package org.sbdc.station.margins;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds the principal submatrix of a given size whose largest eigenvalue is largest.
 *
 * <p>A set of rows is no better than the best so far, θ, just if θ·I less its submatrix is positive
 * definite. Sets that begin alike share the Cholesky factor that shows it, so each further set
 * costs a few multiplications. The work is counted and not timed, so every machine gives the same
 * answer.
 */
final class SubmatrixSearch {
  /** In multiplications: a few seconds. */
  static final long QUICK_WORK = 4_000_000_000L;

  /** Eigenvalues that differ by less than this share count as equal. */
  private static final double TIE = 1e-10;

  private static final int MOST_STEPS = 1_000;
  private static final int MOST_GUESSES = 300;

  private final double[][] matrix;
  private final int rows;
  private final int count;
  private final int[] chosen;

  // For each depth of the search, the factor's column and the pivot that each row would have next.
  private final double[][] columns;
  private final double[][] pivots;
  private int[] best = {};
  private double largest;
  private long workLeft;

  /** Looks only for an eigenvalue above the floor. */
  SubmatrixSearch(double[][] matrix, int count, double floor, long work) {
    this.matrix = matrix;
    this.count = count;
    rows = matrix.length;
    chosen = new int[count];
    columns = new double[count][rows];
    pivots = new double[count][rows];
    largest = floor;
    workLeft = work;
  }

  double largest() {
    return largest;
  }

  int[] best() {
    return best.clone();
  }

  /** Searches, and returns a proved bound on the eigenvalue of any set. */
  double run() {
    double ceiling = ceiling();
    int[] byDiagonal =
        top(MOST_GUESSES, IntStream.range(0, rows).mapToDouble(row -> matrix[row][row]).toArray());
    for (int at = 0; at < byDiagonal.length && isOpen(ceiling) && (at == 0 || workLeft > 0); at++) {
      keepIfBetter(grownFrom(byDiagonal[at]));
    }
    boolean improved = best.length > 0;
    while (improved && isOpen(ceiling)) {
      improved = swapsOneRow();
    }
    if (isOpen(ceiling) && !(setsToTry() <= (double) workLeft && triesEverySet())) {
      return ceiling;
    }
    return largest;
  }

  private boolean isOpen(double ceiling) {
    return ceiling > largest * (1 + TIE);
  }

  /** The least of three bounds: the whole matrix, the trace, and Gershgorin's circles. */
  private double ceiling() {
    double[] diagonal = new double[rows];
    double circles = 0;
    for (int row = 0; row < rows; row++) {
      diagonal[row] = matrix[row][row];
      double[] beside = Arrays.stream(matrix[row]).map(Math::abs).toArray();
      beside[row] = 0;
      circles = Math.max(circles, diagonal[row] + sumOfLargest(count - 1, beside));
    }
    double bound = Math.min(circles, sumOfLargest(count, diagonal));
    if (!isOpen(bound)) {
      return bound;
    }
    Lanczos whole = eigenvalue(IntStream.range(0, rows).toArray());
    return Math.min(bound, whole.value() + whole.error());
  }

  /** Adds, one at a time, the row that the set's eigenvector pulls on most. */
  private int[] grownFrom(int seed) {
    int[] set = new int[count];
    double[] pull = matrix[seed].clone();
    boolean[] taken = new boolean[rows];
    double value = matrix[seed][seed];
    set[0] = seed;
    taken[seed] = true;
    for (int size = 1; size < count; size++) {
      int next = -1;
      double grown = -1;
      for (int row = 0; row < rows; row++) {
        double half = (value - matrix[row][row]) / 2;
        double withRow = value - half + Math.sqrt(half * half + pull[row] * pull[row]);
        if (!taken[row] && withRow > grown) {
          next = row;
          grown = withRow;
        }
      }
      double angle = StrictMath.atan2(2 * pull[next], value - matrix[next][next]) / 2;
      double kept = StrictMath.cos(angle);
      double added = StrictMath.sin(angle);
      for (int row = 0; row < rows; row++) {
        pull[row] = kept * pull[row] + added * matrix[next][row];
      }
      set[size] = next;
      taken[next] = true;
      value = grown;
    }
    return set;
  }

  /** Returns whether some row of the best set gave way to a better one. */
  private boolean swapsOneRow() {
    int[] set = best.clone();
    for (int dropped = 0; dropped < count && workLeft > 0; dropped++) {
      beginFactor();
      for (int depth = 0; depth < count - 1; depth++) {
        extendFactor(depth, set[depth < dropped ? depth : depth + 1], 0);
      }
      for (int row = 0; row < rows; row++) {
        if (isBetterWith(row) && keepIfBetter(chosen)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isBetterWith(int row) {
    chosen[count - 1] = row;
    return pivots[count - 1][row] <= 0
        && Arrays.stream(chosen, 0, count - 1).noneMatch(taken -> taken == row);
  }

  private double setsToTry() {
    double sets = 1;
    for (int at = 0; at < count; at++) {
      sets *= (rows - at) / (at + 1.0);
    }
    return sets;
  }

  /**
   * Returns false if the work ran out. A better set changes θ, so its branch is then tried anew.
   */
  private boolean triesEverySet() {
    int first = 0;
    while (first <= rows - count && workLeft > 0) {
      beginFactor();
      first += findsBetter(0, first, first) ? 0 : 1;
    }
    return workLeft > 0;
  }

  private boolean findsBetter(int depth, int from, int to) {
    for (int row = from; row <= to && workLeft > 0; row++) {
      if (pivots[depth][row] <= 0) {
        // More rows never lower the eigenvalue, so any will complete the set.
        for (int at = depth; at < count; at++) {
          chosen[at] = row + at - depth;
        }
        if (keepIfBetter(chosen)) {
          return true;
        }
      } else if (depth < count - 1) {
        extendFactor(depth, row, row + 1);
        if (findsBetter(depth + 1, row + 1, rows - count + depth + 1)) {
          return true;
        }
      }
    }
    return false;
  }

  private void beginFactor() {
    Arrays.setAll(pivots[0], row -> largest * (1 + 2 * TIE) - matrix[row][row]);
  }

  /** Takes a row into the set, and updates the pivots of the rows from some index on. */
  private void extendFactor(int depth, int row, int from) {
    chosen[depth] = row;
    double[] column = columns[depth];
    System.arraycopy(matrix[row], from, column, from, rows - from);
    for (int earlier = 0; earlier < depth; earlier++) {
      double[] other = columns[earlier];
      double share = other[row] / pivots[earlier][chosen[earlier]];
      for (int at = from; at < rows; at++) {
        column[at] += share * other[at];
      }
    }
    double inverse = 1 / pivots[depth][row];
    for (int at = from; at < rows; at++) {
      pivots[depth + 1][at] = pivots[depth][at] - column[at] * column[at] * inverse;
    }
    workLeft -= (depth + 2L) * (rows - from + 8);
  }

  private boolean keepIfBetter(int[] set) {
    double value = eigenvalue(set).value();
    if (!isOpen(value)) {
      return false;
    }
    largest = value;
    best = set.clone();
    return true;
  }

  private Lanczos eigenvalue(int[] set) {
    return Lanczos.largest(
        set.length,
        MOST_STEPS,
        vector -> {
          double[] product = new double[set.length];
          for (int row = 0; row < set.length; row++) {
            double[] entries = matrix[set[row]];
            for (int column = 0; column < set.length; column++) {
              product[row] += entries[set[column]] * vector[column];
            }
          }
          return product;
        });
  }

  private static double sumOfLargest(int count, double[] values) {
    Arrays.sort(values);
    return Arrays.stream(values, values.length - count, values.length).sum();
  }

  /** The indices of the largest values, from the largest. */
  private static int[] top(int most, double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(at -> -values[at]))
        .limit(most)
        .mapToInt(at -> at)
        .toArray();
  }
}
