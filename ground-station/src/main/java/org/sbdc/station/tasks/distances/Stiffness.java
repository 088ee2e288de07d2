package org.sbdc.station.tasks.distances;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.sbdc.station.margins.EdgeMatrix;
import org.sbdc.station.margins.Graph;
import org.sbdc.station.margins.JointLimit;

/**
 * The stiffness matrix S = Σ w·r·rᵀ of a shape. An edge's r has the edge's direction at one end's
 * two coordinates, and its negative at the other's, so rᵀx is how much a small motion x stretches
 * the edge. Every figure comes from one dense eigendecomposition.
 */
final class Stiffness implements EdgeMatrix {
  /** Two shifts and a turn change no length. */
  private static final int RIGID_MOTIONS = 3;

  /** An eigenvalue below this share of the largest counts as 0. */
  private static final double NEGLIGIBLE = 1e-11;

  private final Graph graph;
  private final WantedShape shape;
  private final double[][] directions;
  private final double[] values;
  private final double[][] vectors;

  /** How many of the rising eigenvalues are 0. */
  private final int zeros;

  Stiffness(Graph graph, WantedShape shape) {
    this.graph = graph;
    this.shape = shape;
    directions = new double[graph.edgeCount()][];
    Arrays.setAll(directions, edge -> shape.direction(graph.first(edge), graph.second(edge)));
    int size = 2 * graph.size();
    var eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!eigen.decompose(assemble(0, graph.weights()))) {
      throw new IllegalStateException("the stiffness matrix has no eigendecomposition");
    }
    List<Integer> rising =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(mode -> eigen.getEigenvalue(mode).real))
            .toList();
    values = rising.stream().mapToDouble(mode -> eigen.getEigenvalue(mode).real).toArray();
    vectors = rising.stream().map(mode -> eigen.getEigenVector(mode).data).toArray(double[][]::new);
    double least = NEGLIGIBLE * values[size - 1];
    zeros = (int) Arrays.stream(values).filter(value -> value <= least).count();
  }

  private DMatrixRMaj assemble(double shift, double[] weights) {
    DMatrixRMaj matrix = CommonOps_DDRM.identity(2 * graph.size());
    CommonOps_DDRM.scale(shift, matrix);
    for (int edge = 0; edge < weights.length; edge++) {
      int[] places = {
        2 * graph.first(edge),
        2 * graph.first(edge) + 1,
        2 * graph.second(edge),
        2 * graph.second(edge) + 1
      };
      double[] along = directions[edge];
      double[] r = {along[0], along[1], -along[0], -along[1]};
      for (int row = 0; row < r.length; row++) {
        for (int column = 0; column < r.length; column++) {
          matrix.add(places[row], places[column], weights[edge] * r[row] * r[column]);
        }
      }
    }
    return matrix;
  }

  /**
   * In how many independent ways the shape can bend. A revoked robot, with no edge, is left aside.
   */
  int freedoms() {
    return zeros - RIGID_MOTIONS - 2 * (graph.size() - graph.joined().length);
  }

  /** The two robots whose distance the free motions change most, so that an edge would stop one. */
  Optional<WantedShape.Pair> bestBrace() {
    double[][] joined = new double[graph.size()][];
    Arrays.setAll(joined, robot -> new double[graph.degree(robot) > 0 ? 1 : 0]);
    return WantedShape.largest(
        joined,
        (first, second) -> {
          double[] along = shape.direction(first, second);
          return IntStream.range(0, zeros)
              .mapToDouble(mode -> Math.pow(stretch(first, second, along, vectors[mode]), 2))
              .sum();
        });
  }

  private static double stretch(int first, int second, double[] along, double[] motion) {
    return along[0] * (motion[2 * first] - motion[2 * second])
        + along[1] * (motion[2 * first + 1] - motion[2 * second + 1]);
  }

  private double stretch(int edge, int mode) {
    return stretch(graph.first(edge), graph.second(edge), directions[edge], vectors[mode]);
  }

  @Override
  public double lambda2() {
    return freedoms() > 0 || zeros == values.length ? 0 : values[zeros];
  }

  @Override
  public double lambdaMax() {
    return values[values.length - 1];
  }

  @Override
  public double[] resistances() {
    double[] resistances = across(0, 1);
    for (int edge = 0; edge < resistances.length; edge++) {
      // An edge that the shape cannot do without has R = 1/w exactly.
      if (resistances[edge] * graph.weight(edge) > 1 - 1e-10) {
        resistances[edge] = 1 / graph.weight(edge);
      }
    }
    return resistances;
  }

  /** Each edge's rᵀ(shift·I + scale·S)†r. No edge is stretched by a mode of eigenvalue 0. */
  private double[] across(double shift, double scale) {
    double[] sums = new double[directions.length];
    for (int mode = zeros; mode < values.length; mode++) {
      for (int edge = 0; edge < sums.length; edge++) {
        sums[edge] += Math.pow(stretch(edge, mode), 2) / (shift + scale * values[mode]);
      }
    }
    return sums;
  }

  private boolean isPositive(double shift, double scale) {
    return Arrays.stream(values, zeros, values.length).allMatch(value -> shift + scale * value > 0);
  }

  @Override
  public double[] slack(double shift, double scale) {
    return isPositive(shift, scale)
        ? Arrays.stream(across(shift, scale)).map(value -> 1 / value).toArray()
        : new double[directions.length];
  }

  @Override
  public JointLimit jointLimit(double shift, double scale, int direction) {
    return new JointLimit(
        direction,
        isPositive(shift, scale)
            ? Optional.of(forces -> respond(forces, shift, scale))
            : Optional.empty());
  }

  /** How far each edge stretches under these forces along the edges. */
  private double[] respond(double[] forces, double shift, double scale) {
    int[] loaded = IntStream.range(0, forces.length).filter(edge -> forces[edge] != 0).toArray();
    double[] motion = new double[values.length];
    for (int mode = zeros; mode < values.length; mode++) {
      double load = 0;
      for (int edge : loaded) {
        load += forces[edge] * stretch(edge, mode);
      }
      double amplitude = load / (shift + scale * values[mode]);
      for (int at = 0; at < motion.length; at++) {
        motion[at] += amplitude * vectors[mode][at];
      }
    }
    double[] stretches = new double[forces.length];
    Arrays.setAll(
        stretches,
        edge -> stretch(graph.first(edge), graph.second(edge), directions[edge], motion));
    return stretches;
  }

  @Override
  public boolean isDefinite(double shift, double[] weights) {
    DMatrixRMaj matrix = assemble(shift, weights);
    for (int mode = 0; shift == 0 && mode < zeros; mode++) {
      DMatrixRMaj free = DMatrixRMaj.wrap(values.length, 1, vectors[mode]);
      CommonOps_DDRM.multAddTransB(lambdaMax(), free, free, matrix);
    }
    return DecompositionFactory_DDRM.chol(values.length, true).decompose(matrix);
  }
}
