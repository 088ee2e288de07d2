package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each law in examples/laws against a closed form, or against numpy on the whole swarm. */
@Tag("slow")
class ExampleLawsTest extends LawSite {
  private static final Path ORACLES = Path.of("src/test/resources/law_oracles.py").toAbsolutePath();

  @Test
  void eachLawHasAtMostThirtyLines() throws Exception {
    try (Stream<Path> files = Files.list(LAWS)) {
      assertThat(files.filter(file -> file.toString().matches(".*\\.(py|java)")))
          .hasSize(9)
          .allSatisfy(file -> assertThat(Files.readAllLines(file)).hasSizeLessThanOrEqualTo(30));
    }
  }

  @Test
  void gradientTrackingFindsTheLeastSquaresLine() throws Exception {
    // The points (0, 1), (1, 3), (2, 2) and (3, 5) have the slope 5.5 / 5 about their mean.
    assertThat(example("gradient_tracking.py").get("final"))
        .hasSize(4)
        .allSatisfy(
            x -> assertThat(point(x)).containsExactly(new double[] {1.1, 1.1}, within(1e-5)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"kalman", "wmsr"})
  void aLawFollowsItsOracleInEveryRound(String law) throws Exception {
    JsonNode result = example(law + ".py");
    Process oracle =
        new ProcessBuilder(
                PYTHON,
                ORACLES.toString(),
                law,
                result.get("epsilon").asText(),
                result.get("rounds").asText())
            .redirectErrorStream(true)
            .start();

    assertThat(trajectory("run"))
        .zipSatisfy(
            oracle.inputReader().lines().toList(),
            (own, line) -> assertThat(own[0]).isCloseTo(Double.parseDouble(line), within(1e-9)));
  }

  @Test
  void theFlockKeepsItsSpacingAtTheMeanVelocity() throws Exception {
    example("flocking.py");
    List<double[]> places = trajectory("run");
    List<double[]> last = places.subList(places.size() - 5, places.size());

    for (int robot = 0; robot < 5; robot++) {
      double[] tenSecondsBefore = places.get(places.size() - 5 * 501 + robot);
      assertThat((last.get(robot)[0] - tenSecondsBefore[0]) / 10).isCloseTo(0.06, within(0.005));
      assertThat((last.get(robot)[1] - tenSecondsBefore[1]) / 10).isCloseTo(0.02, within(0.005));
    }
    for (int robot = 0; robot < 4; robot++) {
      assertThat(distance(last.get(robot), last.get(robot + 1))).isCloseTo(0.5, within(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pursuit.py", "Pursuit.java"})
  void pursuersEndEvenlySpacedOnTheirCircle(String law) throws Exception {
    List<double[]> last =
        example(law).get("final").valueStream().map(ExampleLawsTest::point).toList();

    for (int robot = 0; robot < 4; robot++) {
      assertThat(distance(last.get(robot), last.get((robot + 1) % 4))).isCloseTo(0.8, within(0.02));
      assertThat(distance(last.get(robot), last.get((robot + 2) % 4)) / 2)
          .isCloseTo(0.8 / (2 * Math.sin(Math.PI / 4)), within(0.02));
    }
  }

  @Test
  void bearingsGiveTheSquareWithTheStartsCentroidAndSize() throws Exception {
    JsonNode last = example("bearings.py").get("final");
    // The starts have the centroid (0.5, 0.4), and their squared distances from it add up to 2.56.
    double half = Math.sqrt(2.56 / 8);

    assertThat(distance(point(last.get("a")), new double[] {0.5 - half, 0.4 - half}))
        .isLessThan(0.04);
    assertThat(distance(point(last.get("b")), new double[] {0.5 + half, 0.4 - half}))
        .isLessThan(0.04);
    assertThat(distance(point(last.get("c")), new double[] {0.5 + half, 0.4 + half}))
        .isLessThan(0.04);
    assertThat(distance(point(last.get("d")), new double[] {0.5 - half, 0.4 + half}))
        .isLessThan(0.04);
  }

  private JsonNode example(String law) throws Exception {
    String scenario = law.toLowerCase(Locale.ROOT).replaceFirst("\\.\\w+$", ".yaml");
    JsonNode result = bench(LAWS.resolve(scenario), LAWS.resolve(law), "--out", "run").result();
    assertThat(alerts(result)).isEmpty();
    return result;
  }

  private static double[] point(JsonNode numbers) {
    return numbers.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  private static double distance(double[] one, double[] other) {
    return Math.hypot(one[0] - other[0], one[1] - other[1]);
  }
}
