package org.sbdc.station.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.station.input.InputException;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.margins.Graph;
import org.sbdc.station.margins.Margins;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;

class DesignerTest {
  private static final Scenario PATH = graph(8, (u, v) -> v == u + 1);
  private static final Scenario BARBELL = graph(10, (u, v) -> u / 5 == v / 5 || (u == 4 && v == 5));
  private static final Scenario WHEEL = graph(9, (u, v) -> u == 0 || v == u + 1 || v == u + 7);

  /** The optima are cvxpy's. */
  static Stream<Arguments> knownOptima() {
    return Stream.of(
        Arguments.of(
            read("edges: [[1, 2, 10], [1, 3, 10], [2, 4, 10], [3, 4], [4, 5, 10]]"),
            8.875644,
            6.284338),
        Arguments.of(PATH, 1, 0.152241),
        Arguments.of(BARBELL, 2.142857, 0.411291),
        Arguments.of(
            graph(16, (u, v) -> v == u + 4 || (v == u + 1 && v % 4 > 0)), 1.946246, 0.742620),
        Arguments.of(WHEEL, 3.761532, 3.050253),
        Arguments.of(graph(9, (u, v) -> v < 6 || v == u + 1), 2.521124, 0.599660));
  }

  @ParameterizedTest(name = "{1}, {2}")
  @MethodSource("knownOptima")
  void everyStepBracketsTheOptimumAndTheLastMeetsIt(Scenario scenario, double rho, double lambda2) {
    for (DesignGoal goal : DesignGoal.values()) {
      double best = goal == DesignGoal.MARGIN ? rho : lambda2;
      Designer designer = new Designer(scenario, goal, false);
      List<Design> steps = new ArrayList<>();

      Design design = designer.run(1e-5, () -> !steps.add(designer.soFar()));

      steps.add(design);
      assertThat(steps)
          .allSatisfy(
              step ->
                  assertThat(best).isBetween(step.after().of(goal) - 1e-6, step.bound() + 1e-6));
      assertThat(design.gap()).isLessThanOrEqualTo(1e-5);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void aDesignOfARandomGraphIsNoWorseAndStaysWithinTheBudget(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder("edges:\n");
    for (int v = 1; v < 9; v++) {
      int parent = random.nextInt(v);
      for (int u = 0; u < v; u++) {
        if (u == parent || random.nextInt(4) == 0) {
          text.append(
              "- {between: [%d, %d], weight: %s, decoder: {slope: %s}}\n"
                  .formatted(
                      u,
                      v,
                      Math.pow(10, random.nextDouble(-seed, seed) / 2),
                      random.nextDouble(0.1, 5)));
        }
      }
    }
    Scenario input = read(text.toString());
    Margins before = Theory.of(input).margins();
    double floor = 0.01 * before.maxWeightedDegree() / Graph.of(input).unweighted().maxDegree();

    for (DesignGoal goal : DesignGoal.values()) {
      Design design = run(input, goal, true);

      Theory theory = Theory.of(design.scenario());
      theory.check();
      assertThat(theory.margins().maxWeightedDegree())
          .isLessThanOrEqualTo(before.maxWeightedDegree());
      assertThat(theory.margins().lambda2())
          .isEqualTo(design.after().lambda2())
          .isGreaterThanOrEqualTo(before.lambda2());
      assertThat(theory.margins().epsilonStar()).isEqualTo(design.after().epsilonStar());
      assertThat(theory.margins().edges().stream().mapToDouble(EdgeMargin::rho).min())
          .hasValue(design.after().minRho());
      assertThat(design.after().of(goal)).isGreaterThanOrEqualTo(design.before().of(goal));
      assertThat(design.gap()).isLessThan(1e-4);
      assertThat(run(design.scenario(), DesignGoal.MARGIN, true).gap()).isLessThan(1e-3);
      assertThat(theory.margins().edges())
          .allMatch(
              edge -> edge.weight() >= Math.min(floor, input.edges().get(edge.edge()).weight()));
    }
  }

  @Test
  void keepingTheSpeedCostsMarginWhereTheTwoPullApart() {
    // On a line ρ = w/K, so the middle edge needs ten times the weight of the others.
    Scenario line = read("edges: [[1, 2], {between: [2, 3], decoder: {slope: 10}}, [3, 4, 0.8]]");

    Design free = run(line, DesignGoal.MARGIN, false);
    Design kept = run(line, DesignGoal.MARGIN, true);

    assertThat(free.after().minRho()).isCloseTo(2.0 / 11, withinPercentage(0.01));
    assertThat(free.after().lambda2()).isLessThan(free.before().lambda2() / 2);
    assertThat(kept.after().lambda2())
        .isBetween(kept.before().lambda2(), 1.001 * kept.before().lambda2());
    assertThat(kept.after().minRho()).isStrictlyBetween(0.11, 0.17);
  }

  @Test
  void theMarginCanStillRiseWhereTheSpeedLeavesNoRoom() {
    Design design = run(run(BARBELL, DesignGoal.SPEED, false).scenario(), DesignGoal.MARGIN, true);

    assertThat(design.after().lambda2()).isGreaterThanOrEqualTo(design.before().lambda2());
    assertThat(design.after().minRho()).isGreaterThan(1.1 * design.before().minRho());
    assertThat(design.gap()).isLessThan(1e-3);
  }

  @Test
  void aRobotWhoseWeightsCannotMoveDoesNotBlurTheBound() {
    Scenario fixed = read("decoder: {domain: [1, 5]}\nedges: [[a, b], [b, c], [b, d], [d, e]]");

    assertThat(run(fixed, DesignGoal.SPEED, false).gap()).isLessThan(1e-3);
  }

  @Test
  void weightsThatAreAlreadyTheBestStayAsTheyAre() {
    assertThat(run(PATH, DesignGoal.SPEED, false).weights()).containsOnly(1.0);
    assertThat(run(PATH, DesignGoal.MARGIN, true).weights()).containsOnly(1.0);
  }

  @Test
  void aWeightStaysWhereItsDecoderCanCarryIt() {
    Scenario line = read("edges: [[1, 2, 9], {between: [2, 3], decoder: {domain: [0, 2]}}]");

    Design design = run(line, DesignGoal.MARGIN, false);

    Theory.of(design.scenario()).check();
    assertThat(design.bound()).isCloseTo(2, withinPercentage(0.01));
  }

  @Test
  void aBridgeThatSetsTheLimitIsNamedWithTheBestNewEdge() {
    Design path = run(PATH, DesignGoal.MARGIN, false);
    Design.NewEdge closing = path.newEdge().orElseThrow();
    Design barbell = run(BARBELL, DesignGoal.SPEED, false);

    assertThat(List.of(closing.first(), closing.second())).containsExactly(0, 7);
    assertThat(closing.value().orElseThrow()).isCloseTo(8.0 / 7, withinPercentage(0.02));
    assertThat(barbell.bridges().stream().map(BARBELL::between)).containsExactly(List.of("4", "5"));
    assertThat(barbell.newEdge().orElseThrow().first()).isLessThan(4);
    assertThat(barbell.newEdge().orElseThrow().second()).isGreaterThan(5);
    assertThat(run(WHEEL, DesignGoal.MARGIN, false).bridges()).isEmpty();
  }

  @Test
  void aSearchThatIsStoppedKeepsWhatItHas() {
    AtomicInteger asked = new AtomicInteger();

    Design design =
        new Designer(WHEEL, DesignGoal.MARGIN, false).run(1e-5, () -> asked.incrementAndGet() > 2);

    assertThat(design.after().minRho()).isGreaterThan(design.before().minRho());
    assertThat(design.gap()).isGreaterThan(1e-3);
  }

  @Test
  void aGraphPastTheLimitAndATaskWithNoWeightsAreRefused() {
    Scenario complete =
        read("edges: complete\nrobots: " + IntStream.range(0, 101).boxed().toList());
    Scenario estimate = read("task: estimate\ngains: {alpha: 1, kp: 1, ki: 1}\nedges: [[1, 2]]");

    assertThatThrownBy(() -> new Designer(complete, DesignGoal.SPEED, false))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(":1: 101 robots with 5050 edges are past the limit");
    assertThatThrownBy(() -> new Designer(estimate, DesignGoal.MARGIN, false))
        .hasMessageContaining(":1: the task estimate has no weights");
  }

  private static Design run(Scenario scenario, DesignGoal goal, boolean keepSpeed) {
    return new Designer(scenario, goal, keepSpeed).run(1e-5, () -> false);
  }

  private static Scenario graph(int size, BiPredicate<Integer, Integer> joined) {
    List<List<Integer>> edges = new ArrayList<>();
    for (int v = 0; v < size; v++) {
      for (int u = 0; u < v; u++) {
        if (joined.test(u, v)) {
          edges.add(List.of(u, v));
        }
      }
    }
    return read("edges: " + edges);
  }

  private static Scenario read(String text) {
    return ScenarioReader.read("s.yaml", text, 1);
  }
}
