package org.sbdc.station.margins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.station.input.Place;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Swarms;
import org.sbdc.station.theory.Tampering;
import org.sbdc.station.theory.Theory;

class WorstEdgesTest {
  private static final String FIVE = "[[1,2,10], [1,3,10], [2,4,10], [3,4,1], [4,5,10]]";
  private static final String WHEEL =
      "[[0,1],[0,2],[0,3],[0,4],[0,5],[0,6],[0,7],[0,8],[1,2],[2,3],[3,4],[4,5],[5,6],[6,7],[7,8],[8,1]]";
  private static final String PETERSEN =
      "[[0,1],[1,2],[2,3],[3,4],[4,0],[0,5],[1,6],[2,7],[3,8],[4,9],[5,7],[7,9],[9,6],[6,8],[8,5]]";

  /** The figures are numpy's, from every set. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        FIVE + "|4.333333|3.773188|3.463275",
        WHEEL + "|1.810345|1.280223|1",
        PETERSEN + "|1.666667|1.25|1"
      })
  void knownGraphsGiveTheirLeastJointMargins(String edges, double one, double two, double three) {
    Theory theory = Swarms.checked("edges: " + edges);
    for (int count = 1; count <= 3; count++) {
      WorstEdges worst = theory.worstEdges(count);
      assertThat(worst.jointMargin())
          .isCloseTo(List.of(one, two, three).get(count - 1), within(1e-6));
      assertThat(worst.isExact()).isTrue();
    }
  }

  @Test
  void theSearchAgreesWithEverySetOfRandomGraphsAndItsBoundHolds() {
    int cutShort = 0;
    for (int seed = 1; seed <= 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Theory theory = randomSwarm(random, "");
      int edges = theory.scenario().edges().size();
      int count = random.nextInt(1, Math.min(edges, 4) + 1);
      double least = leastOfEverySet(responses(theory), count);

      WorstEdges worst = theory.worstEdges(count);
      assertThat(worst.edges()).hasSize(count).doesNotHaveDuplicates();
      assertThat(List.of(worst.jointMargin(), worst.bound(), theory.jointMargin(worst.edges())))
          .as("seed %d", seed)
          .allSatisfy(margin -> assertThat(margin).isCloseTo(least, withinPercentage(1e-6)));

      WorstEdges hasty =
          WorstEdges.search(theory.stability().jointLimits(), slopes(theory), count, 0);
      assertThat(least)
          .as("seed %d", seed)
          .isBetween(hasty.bound() * (1 - 1e-9), hasty.jointMargin() * (1 + 1e-9));
      cutShort += hasty.isExact() ? 0 : 1;
    }
    assertThat(cutShort).isGreaterThan(50);
  }

  @Test
  void theAttackBreaksASwarmJustPastItsMargin() {
    for (int seed = 1; seed <= 30; seed++) {
      Theory theory = randomSwarm(new SplittableRandom(seed), "attacks: [{type: worst, edges: 3}]");
      WorstEdges worst = theory.worstEdges(3);
      List<Attack> offsets = new Tampering(theory).resolved();

      assertThat(offsets).extracting(offset -> offset.edge().getAsInt()).isEqualTo(worst.edges());
      assertThat(offsets)
          .allSatisfy(
              offset ->
                  assertThat(Math.abs(offset.delta()))
                      .isCloseTo(1.05 * worst.jointMargin(), withinPercentage(1e-6)));
      assertThat(theory.prediction().verdict()).contains(Verdict.DIVERGED);
    }
  }

  @Test
  void theAttackGoesAsFarAsACurvedDecoderNeeds() {
    Theory theory =
        Swarms.checked(
            "edges: " + FIVE,
            "decoder: {type: log, base: 2}",
            "guard: observe",
            "attacks: [{type: worst, edges: 2}]");
    assertThat(theory.prediction().verdict()).contains(Verdict.DIVERGED);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 5, ask for 1 to 5",
    "6, 5, the swarm has 5",
    "201, 300, limit of 200",
    "2, 3001, '3,000'"
  })
  void aSearchThatCannotBeMadeIsRefused(int count, int edges, String words) {
    assertThatThrownBy(() -> WorstEdges.requireFit(count, edges, new Place("--worst", 0)))
        .hasMessageContaining(words);
  }

  /** Half of them step with an ε so large that higher weights are the nearer danger. */
  private static Theory randomSwarm(SplittableRandom random, String more) {
    int robots = random.nextInt(4, 8);
    List<String> edges = new ArrayList<>();
    for (int robot = 1; robot < robots; robot++) {
      int parent = random.nextInt(robot);
      for (int other = 0; other < robot; other++) {
        if (other == parent || random.nextInt(2) == 0) {
          edges.add(
              "{between: [%d, %d], weight: %s, decoder: {slope: %s}}"
                  .formatted(
                      other,
                      robot,
                      random.nextDouble(0.5, 3),
                      random.nextDouble(0.5, 2) * (random.nextBoolean() ? 1 : -1)));
        }
      }
    }
    Theory auto = Swarms.checked("edges: " + edges);
    String epsilon = random.nextBoolean() ? "auto" : "" + 1.8 / auto.margins().lambdaMax();
    return Swarms.checked("edges: " + edges, "guard: observe", "epsilon: " + epsilon, more);
  }

  private static double[] slopes(Theory theory) {
    return theory.scenario().edges().stream()
        .mapToDouble(edge -> edge.coding().decoder().lipschitz())
        .toArray();
  }

  /** BᵀL†B and Bᵀ(2I/ε − L)⁻¹B, by dense algebra that shares nothing with the product's. */
  private static List<DMatrixRMaj> responses(Theory theory) {
    int robots = theory.scenario().robots().size();
    List<Edge> edges = theory.scenario().edges();
    DMatrixRMaj columns = new DMatrixRMaj(robots, edges.size());
    DMatrixRMaj laplacian = new DMatrixRMaj(robots, robots);
    for (int at = 0; at < edges.size(); at++) {
      DMatrixRMaj b = new DMatrixRMaj(robots, 1);
      b.set(edges.get(at).first(), 1);
      b.set(edges.get(at).second(), -1);
      CommonOps_DDRM.multAddTransB(edges.get(at).weight(), b, b, laplacian);
      CommonOps_DDRM.scale(Math.sqrt(slopes(theory)[at]), b);
      CommonOps_DDRM.insert(b, columns, 0, at);
    }
    DMatrixRMaj lower = laplacian.copy();
    CommonOps_DDRM.add(lower, 1.0);
    DMatrixRMaj upper =
        CommonOps_DDRM.add(
            2 / theory.epsilon(), CommonOps_DDRM.identity(robots), -1, laplacian, null);
    List<DMatrixRMaj> responses = new ArrayList<>();
    for (DMatrixRMaj matrix : List.of(lower, upper)) {
      CommonOps_DDRM.invert(matrix);
      responses.add(
          CommonOps_DDRM.multTransA(columns, CommonOps_DDRM.mult(matrix, columns, null), null));
    }
    return responses;
  }

  private static double leastOfEverySet(List<DMatrixRMaj> responses, int count) {
    double largest = 0;
    for (int set = 0; set < 1 << responses.get(0).numRows; set++) {
      if (Integer.bitCount(set) == count) {
        int[] rows = BitSet.valueOf(new long[] {set}).stream().toArray();
        for (DMatrixRMaj response : responses) {
          largest =
              Math.max(
                  largest,
                  NormOps_DDRM.normP2(
                      CommonOps_DDRM.extract(response, rows, count, rows, count, null)));
        }
      }
    }
    return 1 / largest;
  }
}
