package org.sbdc.bench.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sbdc.bench.rig.FiveRobots;
import org.sbdc.station.cli.Sbdc;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.ErrorCurve;
import org.sbdc.station.theory.Theory;

class SweepTest {
  private static final String FIVE = "../examples/paper/consensus-base-2.yaml";

  @TempDir Path folder;

  private static JsonNode json(String... arguments) throws IOException {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    assertThat(Sbdc.run(arguments, out, err)).as(err.toString()).isZero();
    return new ObjectMapper().readTree(out.toString());
  }

  private static Sweep sweep(String... lines) {
    Theory theory = RandomSwarms.checked(1, lines);
    return Sweep.search(theory, 0, Trials.of(theory, 0, OptionalLong.of(40)), done -> {});
  }

  @Test
  void findsBothEndsOfTheFiveRobotsInterval() throws IOException {
    JsonNode json = json("sweep", FIVE, "--edge", "4", "3", "--json", "--out", folder.toString());
    assertThat(json.at("/found_weights/0").asDouble())
        .isCloseTo(-3.333333333, withinPercentage(0.2));
    assertThat(json.at("/found_weights/1").asDouble())
        .isCloseTo(21.998832709, withinPercentage(0.2));
    assertThat(json.at("/found_deltas/0").asDouble())
        .isCloseTo(-1 - 10 * Math.log(2) / 3, withinPercentage(0.2));
    assertThat(json.at("/found_deltas/1").asDouble())
        .isCloseTo(Math.pow(2, 21.998832709) - 2, withinPercentage(0.2));
    assertThat(Files.readString(folder.resolve("report.html"))).contains("Against the tampering");
  }

  @Test
  void aSwarmBehindALeaderHasItsLimitAtMinusRho() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("follow.yaml"), FiveRobots.text("affine", "task: follow", "leader: 1"));
    JsonNode json = json("sweep", file.toString(), "--edge", "3", "4", "--json");
    assertThat(json.at("/found_deltas/0").asDouble()).isCloseTo(-13.0 / 3, withinPercentage(0.2));
    assertThat(json.at("/found_weights/1").asDouble())
        .isCloseTo(22.757521887, withinPercentage(0.2));
  }

  @Test
  void aDomainCanLeaveOneSideSafe() {
    // Two robots at ε = 1/2 agree for weights from 0 to 2, and this decoder stops at 1.5.
    Sweep sweep =
        sweep("edges: [{between: [a, b], decoder: {type: affine, slope: -1, domain: [-1.5, 9]}}]");
    assertThat(sweep.above()).isEmpty();
    assertThat(sweep.below().orElseThrow().delta()).isCloseTo(1, within(0.002));
  }

  @Test
  void anEdgeThatIsNotThereIsBadInput() {
    StringWriter err = new StringWriter();
    assertThat(Sbdc.run(new String[] {"sweep", FIVE, "--edge", "1", "5"}, new StringWriter(), err))
        .isEqualTo(2);
    assertThat(err.toString()).contains("no edge between");
  }

  @Test
  void ratesAreTheSameForASeedAndFallUnderAttack() throws IOException {
    String[] command = {
      "rates",
      "--graphs",
      "4",
      "--robots",
      "20",
      "--seconds",
      "10",
      "--json",
      "--out",
      folder.toString()
    };
    JsonNode json = json(command);
    assertThat(json(command)).isEqualTo(json);
    assertThat(json.get("graphs"))
        .hasSize(4)
        .anyMatch(graph -> graph.get("rate").asDouble() > 0)
        .allMatch(graph -> graph.get("tampered_rate").asDouble() < 0);
    assertThat(Files.readString(folder.resolve("report.html"))).contains("fitted");
  }

  @Test
  void theLineIsFittedOnlyToGraphsWhoseErrorDecays() {
    Rates rates =
        new Rates(
            List.of(
                new Rates.Graph(0, 1, -5, 0),
                new Rates.Graph(0, 2, 2, 0),
                new Rates.Graph(0, 4, 3, 0)));
    assertThat(rates.fit()).isEqualTo(new Rates.Line(0.5, 1));
  }

  @Test
  void theRateOfAnExponentialIgnoresWhatIsLeftOfRounding() {
    Theory pair =
        RandomSwarms.checked(
            1,
            "task: connectivity",
            "epsilon: 0.001",
            "gains: {alpha: 25, kp: 50, ki: 10}",
            "power_iteration: {k1: 6, k2: 1, k3: 20}",
            "edges: [[1, 2]]");
    ErrorCurve curve = new ErrorCurve(pair);
    for (int round = 0; round <= 20_000; round += 100) {
      double error = Math.exp(-3 * round * 0.001);
      curve.add(round, new double[][] {{2 + error}, {2 - error}});
    }
    assertThat(curve.rate().perSecond()).isCloseTo(3, within(1e-5));
    assertThat(curve.rate().toSeconds()).isCloseTo(8.4, within(1e-9));
  }

  @Test
  void aShapesLimitsAreThoseOfItsStiffness() {
    Theory theory = Theory.of(ScenarioReader.read(Path.of("../examples/distances.yaml"), 1));
    Sweep sweep = Sweep.search(theory, 0, Trials.of(theory, 0, OptionalLong.empty()), done -> {});
    assertThat(sweep.below().orElseThrow().delta()).isCloseTo(-12. / 11, withinPercentage(1));
    assertThat(sweep.above().orElseThrow().delta())
        .isCloseTo(sweep.margin().deltas().high(), withinPercentage(1));
  }
}
