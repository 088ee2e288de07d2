package org.sbdc.station.margins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sbdc.station.margins.Graphs.UNIT;
import static org.sbdc.station.margins.Graphs.farApart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sbdc.station.input.InputException;

class LaplacianTest {
  static Stream<Named<Graph>> smallGraphs() {
    return Stream.concat(
        Stream.of(
            Named.of("two robots", Graphs.path(2, () -> 3)),
            Named.of("path", Graphs.path(40, UNIT)),
            Named.of("star", Graphs.hubs(120, 1, UNIT)),
            Named.of("three hubs", Graphs.hubs(120, 3, farApart(1))),
            Named.of("complete", Graphs.hubs(25, 25, UNIT)),
            Named.of("grid", Graphs.grid(9, 9, farApart(2))),
            Named.of("geometric", Graphs.geometric(100, 3, UNIT))),
        IntStream.range(0, 30)
            .mapToObj(
                seed ->
                    Named.of(
                        "random " + seed,
                        Graphs.random(3 + seed, 0.02 * (seed % 10), seed, farApart(seed)))));
  }

  @ParameterizedTest
  @MethodSource("smallGraphs")
  void agreesWithDenseLinearAlgebra(Graph graph) {
    Laplacian laplacian = new Laplacian(graph);
    double[] spectrum = eigenvalues(dense(graph, 0, 1));
    double top = spectrum[graph.size() - 1];
    assertThat(laplacian.lambdaMax()).isCloseTo(top, withinPercentage(1e-9));
    assertThat(laplacian.lambda2()).isCloseTo(spectrum[1], within(1e-13 * top));

    DMatrixRMaj grounded = dense(graph, 0, 1);
    grounded.add(0, 0, graph.degree(0));
    DMatrixRMaj ceiling = dense(graph, 1.01 * top, -1);
    CommonOps_DDRM.invert(grounded);
    CommonOps_DDRM.invert(ceiling);
    double[] resistances = laplacian.resistances();
    double[] slack = laplacian.slack(1.01 * top, -1);
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      assertThat(resistances[edge])
          .isCloseTo(across(grounded, graph, edge, edge), withinPercentage(1e-6));
      assertThat(1 / slack[edge])
          .isCloseTo(across(ceiling, graph, edge, edge), withinPercentage(1e-9));
    }

    int attacked = Math.min(12, graph.edgeCount());
    double[] lipschitz = new double[graph.edgeCount()];
    Arrays.setAll(lipschitz, edge -> edge < attacked ? 1 + edge : 0);
    DMatrixRMaj gram = new DMatrixRMaj(attacked, attacked);
    for (int e = 0; e < attacked; e++) {
      for (int f = 0; f < attacked; f++) {
        gram.set(e, f, Math.sqrt(lipschitz[e] * lipschitz[f]) * across(grounded, graph, e, f));
      }
    }
    assertThat(1 / laplacian.jointSlack(0, 1, lipschitz))
        .isCloseTo(eigenvalues(gram)[attacked - 1], withinPercentage(1e-6));
  }

  @Test
  void findsTheCrowdedEndsOfALargeGridsSpectrum() {
    Laplacian grid = new Laplacian(Graphs.grid(100, 100, UNIT));
    assertThat(grid.lambda2()).isCloseTo(pathEigenvalue(100, 1), withinPercentage(1e-9));
    assertThat(grid.lambdaMax()).isCloseTo(2 * pathEigenvalue(100, 99), withinPercentage(1e-9));
    assertFoster(grid, 9_999);
  }

  @Test
  void findsTheEndsOfALongPathsSpectrum() {
    Laplacian path = new Laplacian(Graphs.path(20_000, UNIT));
    assertThat(path.lambda2()).isCloseTo(pathEigenvalue(20_000, 1), withinPercentage(1e-8));
    assertThat(path.lambdaMax()).isCloseTo(pathEigenvalue(20_000, 19_999), withinPercentage(1e-9));
  }

  @Test
  void everyEdgeOfATreeHasItsOwnResistanceWhateverTheOthers() {
    for (Graph tree :
        List.of(
            Graphs.path(20_000, farApart(1)),
            Graphs.hubs(20_000, 1, farApart(2)),
            Graphs.random(2_000, 0, 3, farApart(3)))) {
      double[] resistances = new Laplacian(tree).resistances();
      double worst =
          IntStream.range(0, tree.edgeCount())
              .mapToDouble(edge -> Math.abs(resistances[edge] * tree.weight(edge) - 1))
              .max()
              .orElseThrow();
      assertThat(worst).isLessThan(1e-15);
    }
  }

  @Test
  void aLongRingWithWeightsFarApartKeepsEveryDigit() {
    List<int[]> edges =
        IntStream.range(0, 5_000).mapToObj(node -> new int[] {node, (node + 1) % 5_000}).toList();
    Graph ring = Graphs.of(5_000, edges, farApart(4));
    double around = Arrays.stream(ring.weights()).map(weight -> 1 / weight).sum();
    double[] resistances = new Laplacian(ring).resistances();
    for (int edge = 0; edge < ring.edgeCount(); edge++) {
      double own = 1 / ring.weight(edge);
      assertThat(resistances[edge])
          .isCloseTo(own * (around - own) / around, withinPercentage(1e-10));
    }
  }

  @Test
  void starsAndCompleteGraphsMeetTheirClosedForms() {
    Laplacian star = new Laplacian(Graphs.hubs(20_000, 1, UNIT));
    assertThat(star.lambda2()).isCloseTo(1, within(1e-10));
    assertThat(star.lambdaMax()).isCloseTo(20_000, within(1e-7));
    Laplacian complete = new Laplacian(Graphs.hubs(150, 150, UNIT));
    assertThat(complete.lambda2()).isCloseTo(150, within(1e-9));
    assertThat(complete.lambdaMax()).isCloseTo(150, within(1e-9));
    assertThat(
            Arrays.stream(complete.resistances())
                .map(r -> Math.abs(r - 2.0 / 150))
                .max()
                .orElseThrow())
        .isLessThan(1e-14);
  }

  @Test
  void fostersTheoremHoldsWithWeightsFarApart() {
    assertFoster(new Laplacian(Graphs.grid(60, 60, farApart(5))), 3_599);
    Graph geometric = Graphs.geometric(3_000, 6, farApart(6));
    assertFoster(new Laplacian(geometric), 3_000 - geometric.pieces().count());
  }

  @Test
  void aGraphInPiecesHasEachPiecesResistances() {
    List<int[]> twoStars = new ArrayList<>();
    IntStream.range(2, 1_000).forEach(leaf -> twoStars.add(new int[] {leaf % 2, leaf}));
    Laplacian pieces = new Laplacian(Graphs.of(1_001, twoStars, () -> 4));
    assertThat(pieces.resistances()).containsOnly(0.25);
    assertThat(pieces.lambda2()).isZero();
    assertThat(pieces.lambdaMax()).isCloseTo(2_000, within(1e-8));
    assertThat(new Laplacian(Graphs.of(3, List.of(), UNIT)).lambdaMax()).isZero();
  }

  @Test
  void theOrderKeepsAGridsFactorSparse() {
    // Row by row, the factor of this grid has a million entries.
    FillOrder order = MinimumDegree.order(Graphs.grid(100, 100, UNIT));
    assertThat(Arrays.stream(order.rows).mapToInt(rows -> rows.length).sum()).isLessThan(250_000);
  }

  @Test
  @Tag("slow")
  void aHugeGraphWithNoGeometryIsRefused() {
    SplittableRandom random = new SplittableRandom(1);
    List<int[]> edges = new ArrayList<>();
    for (int node = 4; node < 40_000; node++) {
      for (int other : random.ints(0, node).distinct().limit(4).toArray()) {
        edges.add(new int[] {node, other});
      }
    }
    assertThatThrownBy(new Laplacian(Graphs.of(40_000, edges, UNIT))::resistances)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too tangled");
  }

  private static void assertFoster(Laplacian laplacian, long expected) {
    double[] resistances = laplacian.resistances();
    double sum =
        IntStream.range(0, resistances.length)
            .mapToDouble(edge -> resistances[edge] * laplacian.graph().weight(edge))
            .sum();
    assertThat(sum).isCloseTo((double) expected, withinPercentage(1e-10));
  }

  private static double pathEigenvalue(int size, int index) {
    return Math.pow(2 * Math.sin(Math.PI * index / (2.0 * size)), 2);
  }

  private static DMatrixRMaj dense(Graph graph, double shift, double scale) {
    DMatrixRMaj matrix = CommonOps_DDRM.identity(graph.size());
    CommonOps_DDRM.scale(shift, matrix);
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int u = graph.first(edge);
      int v = graph.second(edge);
      matrix.add(u, u, scale * graph.weight(edge));
      matrix.add(v, v, scale * graph.weight(edge));
      matrix.add(u, v, -scale * graph.weight(edge));
      matrix.add(v, u, -scale * graph.weight(edge));
    }
    return matrix;
  }

  private static double across(DMatrixRMaj inverse, Graph graph, int e, int f) {
    return inverse.get(graph.first(e), graph.first(f))
        - inverse.get(graph.first(e), graph.second(f))
        - inverse.get(graph.second(e), graph.first(f))
        + inverse.get(graph.second(e), graph.second(f));
  }

  private static double[] eigenvalues(DMatrixRMaj symmetric) {
    var eigen = DecompositionFactory_DDRM.eig(symmetric.numRows, false, true);
    assertThat(eigen.decompose(symmetric.copy())).isTrue();
    return IntStream.range(0, symmetric.numRows)
        .mapToDouble(i -> eigen.getEigenvalue(i).real)
        .sorted()
        .toArray();
  }
}
