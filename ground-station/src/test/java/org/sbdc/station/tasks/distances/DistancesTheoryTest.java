package org.sbdc.station.tasks.distances;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Forecast;
import org.sbdc.station.theory.Prediction;
import org.sbdc.station.theory.Swarms;
import org.sbdc.station.theory.Theory;

/** The expected values are closed forms, or were computed with numpy. */
class DistancesTheoryTest {
  private static final Offset<Double> EXACT = within(1e-9);
  private static final double[][] SQUARE = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
  private static final double[][] SKEWED = {{0, 0}, {1.4, 0.1}, {1.2, 0.8}, {-0.2, 1.3}};
  private static final String SIDES = "edges: [[0, 1], [1, 2], [2, 3], [3, 0]";
  private static final String ONE_DIAGONAL = SIDES + ", [0, 2]]";
  private static final String BOTH_DIAGONALS = SIDES + ", [0, 2], [1, 3]]";

  private static Theory shape(double[][] offsets, double[][] starts, String... lines) {
    String robots =
        IntStream.range(0, offsets.length)
            .mapToObj(
                id ->
                    "  - {id: %d, offset: %s, start: %s}"
                        .formatted(id, Arrays.toString(offsets[id]), Arrays.toString(starts[id])))
            .collect(Collectors.joining("\n"));
    return Swarms.checked("task: distances", "robots:", robots, String.join("\n", lines));
  }

  private static double[] rhos(Theory theory) {
    return theory.margins().edges().stream().mapToDouble(EdgeMargin::rho).toArray();
  }

  @Test
  void aShapeWithNoEdgeToSpareHasItsWeightsForMargins() {
    Theory theory = shape(SQUARE, SKEWED, ONE_DIAGONAL);
    assertThat(theory.margins().lambda2()).isCloseTo(2 - Math.sqrt(2), EXACT);
    assertThat(rhos(theory)).containsOnly(1);
  }

  @Test
  void aBracedSquareHasLargerMarginsOnItsDiagonals() {
    Theory theory = shape(SQUARE, SKEWED, BOTH_DIAGONALS);
    assertThat(theory.margins().lambda2()).isCloseTo(2, EXACT);
    assertThat(rhos(theory))
        .containsExactly(new double[] {8. / 7, 8. / 7, 8. / 7, 8. / 7, 4. / 3, 4. / 3}, EXACT);
    assertThat(theory.jointMargin(List.of(4))).isCloseTo(4. / 3, EXACT);
    // The shear of the square stretches its diagonals alone.
    assertThat(theory.jointMargin(List.of(4, 5))).isCloseTo(1, EXACT);
  }

  @Test
  void aHexagonWithAHubHasOneMarginOnEveryEdge() {
    double[][] places = new double[7][2];
    StringJoiner edges = new StringJoiner(", ", "edges: [", "]");
    for (int corner = 0; corner < 6; corner++) {
      places[corner] =
          new double[] {Math.cos(corner * Math.PI / 3), Math.sin(corner * Math.PI / 3)};
      edges.add("[%d, %d], [%1$d, 6]".formatted(corner, (corner + 1) % 6));
    }
    Theory theory = shape(places, places, edges.toString());
    assertThat(theory.margins().lambda2()).isCloseTo(0.848612, within(1e-6));
    assertThat(rhos(theory))
        .containsExactly(DoubleStream.generate(() -> 12. / 11).limit(12).toArray(), EXACT);
  }

  @Test
  void theWeightedResistancesSumToTheShapesDegreesOfFreedom() {
    Theory theory =
        shape(
            SKEWED,
            SQUARE,
            SIDES + ", {between: [0, 2], weight: 7}, {between: [1, 3], weight: 0.2}]");
    assertThat(
            theory.margins().edges().stream()
                .mapToDouble(edge -> edge.weight() * edge.resistance())
                .sum())
        .isCloseTo(2 * 4 - 3, EXACT);
  }

  @Test
  void theModelTakesTheStep() {
    double[][] states =
        Forecast.afterRounds(
            shape(SQUARE, SKEWED, BOTH_DIAGONALS, "epsilon: 0.2"), 10, round -> {});
    assertThat(Arrays.stream(states).flatMapToDouble(Arrays::stream).toArray())
        .containsExactly(
            new double[] {
              0.103109246,
              0.046937502,
              1.105142388,
              0.054128639,
              1.095864391,
              1.051589553,
              0.095883975,
              1.047344306
            },
            EXACT);
  }

  @Test
  void inContinuousTimeAPairsErrorFallsAtTwiceItsWeight() {
    Theory pair =
        shape(
            new double[][] {{0, 0}, {1, 0}},
            new double[][] {{0, 0}, {1.2, 1.6}},
            "edges: [[0, 1]]");
    assertThat(pair.spread(Forecast.afterSeconds(pair, 1.5, share -> {})))
        .isCloseTo(Math.exp(-3), EXACT);
  }

  @Test
  void newOffsetsGiveNewLengths() {
    Theory theory =
        shape(SQUARE, SKEWED, BOTH_DIAGONALS, "events: [{at_round: 20, offsets: {2: [2, 2]}}]");
    double[][] states = Forecast.afterRounds(theory, 2000, round -> {});
    assertThat(WantedShape.distance(states, 0, 2)).isCloseTo(Math.sqrt(8), EXACT);
  }

  @Test
  void thePredictionFollowsTheMarginNearTheShapeAndTheModelFarFromIt() {
    String attack = "guard: observe\nattacks: [{edge: [0, 1], delta: %s}]";
    assertThat(shape(SQUARE, SKEWED, BOTH_DIAGONALS, attack.formatted(-0.9)).prediction().verdict())
        .contains(Verdict.CONSENSUS);
    assertThat(shape(SQUARE, SKEWED, BOTH_DIAGONALS, attack.formatted(-1.2)).prediction().reason())
        .contains("past the margin");
    double[][] crossed = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    Prediction fromAfar = shape(SQUARE, crossed, BOTH_DIAGONALS).prediction();
    assertThat(fromAfar.verdict()).contains(Verdict.CLUSTERED);
    assertThat(fromAfar.reason()).contains("wrong shape");
  }

  @Test
  void aShapeThatBendsIsRefusedWithAnEdgeThatHelps() {
    assertThatThrownBy(() -> shape(SQUARE, SKEWED, SIDES + "]"))
        .hasMessageContainingAll("not rigid", "add an edge between 0 and 2");
    assertThatThrownBy(
            () -> shape(SQUARE, SKEWED, ONE_DIAGONAL, "events: [{at_round: 9, cut: [0, 2]}]"))
        .hasMessageContainingAll("from round 9 on", "not rigid");
    double[][] line = {{0, 0}, {1, 0}, {2, 0}, {3, 0}};
    assertThatThrownBy(() -> shape(line, SKEWED, BOTH_DIAGONALS))
        .hasMessageContainingAll("not rigid", "off the line");
  }

  @Test
  void twoRobotsAtOnePlaceAreRefusedEvenWithNoKeepOut() {
    double[][] doubled = {{0, 0}, {1, 0}, {1, 1}, {1, 0}};
    assertThatThrownBy(() -> shape(doubled, SKEWED, BOTH_DIAGONALS, "keep_out_m: 0"))
        .hasMessageContainingAll("robots 1 and 3", "at one place");
  }
}
