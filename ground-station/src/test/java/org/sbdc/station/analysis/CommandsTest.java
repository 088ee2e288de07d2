package org.sbdc.station.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.station.cli.Sbdc;

class CommandsTest {
  private static final String PAPER = "../examples/paper/";
  private static final String BASE_2 = PAPER + "consensus-base-2.yaml";

  @TempDir Path folder;

  private static String run(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    assertThat(Sbdc.run(arguments, out, err)).as(err.toString()).isZero();
    return out.toString();
  }

  private static JsonNode json(String... arguments) throws IOException {
    return new ObjectMapper().readTree(run(arguments));
  }

  @Test
  void analyzeGivesScriptsEveryFigureWithTheWeakestEdgeFirst() throws IOException {
    JsonNode json = json("analyze", BASE_2, "--json");
    assertThat(json.fieldNames())
        .toIterable()
        .contains(
            "epsilon_star",
            "epsilon",
            "max_weighted_degree",
            "lambda_2",
            "lambda_max",
            "convergence_factor");
    assertThat(json.get("joint_margin").asDouble()).isCloseTo(3.003637782, within(1e-9));
    JsonNode weakest = json.at("/edges/0");
    assertThat(weakest.get("between")).hasToString("[\"3\",\"4\"]");
    assertThat(weakest.fieldNames())
        .toIterable()
        .contains("weight", "resistance", "lipschitz", "rho", "xi", "epsilon_star");
    assertThat(weakest.at("/weight_interval/1").asDouble()).isCloseTo(21.998832709, within(1e-9));
    assertThat(json.at("/attacks/0/phi").asDouble())
        .isCloseTo(21 + 4.7 / Math.log(2), within(1e-12));
    assertThat(json.at("/attacks/0/observe/verdict").asText()).isEqualTo("diverged");
    assertThat(json.at("/attacks/0/enforce/verdict").asText()).isEqualTo("consensus");
  }

  @Test
  void analyzeTakesABareTopology() throws IOException {
    Path file = Files.writeString(folder.resolve("pair.txt"), "a b 4\n");
    JsonNode json = json("analyze", file.toString(), "--json");
    assertThat(json.get("joint_margin").isNull()).isTrue();
    assertThat(json.get("epsilon_star").asDouble()).isEqualTo(0.125);
    assertThat(json.at("/edges/0/weight_interval/0").asDouble()).isZero();
    assertThat(json.at("/edges/0/weight_interval/1").asDouble()).isCloseTo(8, within(1e-12));
  }

  @Test
  void analyzeGivesAnEstimatorsGainMargins() throws IOException {
    JsonNode json = json("analyze", PAPER + "estimator.yaml", "--json");
    assertThat(json.at("/gain_margins/alpha").asDouble()).isEqualTo(5);
    assertThat(json.at("/gain_margins/ki").asDouble()).isEqualTo(100);
    assertThat(json.at("/edges/0/rho").asDouble()).isCloseTo(25, within(1e-12));
  }

  @Test
  void analyzeStatesItsAssumptionsAndPlotsTheTradeOffs() throws IOException {
    assertThat(run("analyze", BASE_2, "--out", folder.toString()))
        .containsSubsequence(
            "3-4", "4-5", "no frame is lost", "diverged", "consensus", "report.html");
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("Margin against K", "A larger step is faster");
  }

  @Test
  void predictMapsEachIdToItsState() throws IOException {
    assertThat(json("predict", BASE_2, "--rounds", "10", "--json").at("/final/3/0").asDouble())
        .isCloseTo(2.545329612, within(1e-9));
    assertThat(json("predict", BASE_2, "--seconds", "1", "--json").at("/final/3/0").asDouble())
        .isCloseTo(21.016287513, within(1e-9));
    assertThat(json("predict", BASE_2, "--rounds", "20000", "--json").at("/final/3/0").isNull())
        .isTrue();
    assertThat(
            json("predict", PAPER + "opinion-past-the-margin.yaml", "--json")
                .at("/final/3/0")
                .asDouble())
        .isCloseTo(10.749808869, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "--json, --rounds N or --seconds T",
    "--rounds=1 --seconds=1, not both",
    "--rounds=-1, from 0 to",
    "--rounds=1000000001, from 0 to 1000000000",
    "--seconds=NaN, from 0 to"
  })
  void predictNeedsOneSensibleHorizon(String flags, String message) {
    StringWriter err = new StringWriter();
    assertThat(
            Sbdc.run(("predict " + BASE_2 + " " + flags).split(" ", -1), new StringWriter(), err))
        .isEqualTo(2);
    assertThat(err.toString()).contains(message);
  }
}
