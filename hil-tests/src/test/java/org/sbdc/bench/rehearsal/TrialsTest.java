package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.bench.Ran;

/** A series of trials, rehearsed as a user would. */
class TrialsTest extends Site {
  private static final String AVERAGING =
      """
      epsilon: 0.01
      robots: [{id: a, start: 0}, {id: b, start: 2}]
      edges: [[a, b]]
      """;

  private Launched rehearse(String scenario, int rounds, int trials) throws IOException {
    Files.writeString(work.resolve("swarm.yaml"), scenario);
    String command = "rehearse swarm.yaml --port 0 --json --out out --rounds %d --trials %d";
    return launch(List.of(), command.formatted(rounds, trials).split(" "));
  }

  @Test
  @Tag("slow")
  void eachTrialOfAFormationBeginsAtTheStartsAndReplays() throws Exception {
    JsonNode runs = rehearse(RehearseTest.PAIR, 200, 2).result().get("runs");

    assertThat(runs.findValuesAsText("folder")).containsExactly("out/runs/001", "out/runs/002");
    Map<String, Double> startsX = Map.of("a", 0.1, "b", 1.1);
    for (JsonNode run : runs) {
      Path folder = work.resolve(run.get("folder").asText());
      assertThat(run.get("rounds").asInt()).isEqualTo(200);
      assertThat(run.at("/final/a/0").asDouble()).isGreaterThan(0.25);
      for (String line : Files.readAllLines(folder.resolve("trajectory.csv")).subList(1, 3)) {
        String[] cells = line.split(",", -1);
        double x = Double.parseDouble(cells[2]) - startsX.get(cells[1]);
        assertThat(Math.hypot(x, Double.parseDouble(cells[3]) - 0.1)).as(line).isLessThan(0.03);
      }
      assertThat(Ran.sbdc("replay", folder, "--json").out())
          .contains("\"exact\":true", "\"not_collected\":[]");
    }
    assertThat(work.resolve("out/summary.csv")).content().hasLineCount(3);
    assertThat(work.resolve("out/trials.html")).content().contains("2 of 2 trials", "trial 2");
  }

  @Test
  @Tag("slow")
  void aStopHoldsTheSeriesAndNewWeightsDoNotOutlastTheirTrial() throws Exception {
    Launched series = rehearse(AVERAGING, 200, 2);
    Api console = Api.of(series);
    series.awaitSaying("Trial 2 of 2");
    console.awaitStatus(status -> status.path("phase").asText().equals("running"));
    console.post("weights", "{'weights': [{'edge': ['a', 'b'], 'weight': 5}]}");
    console.post("stop", "{}");
    series.awaitSaying("held with 1 of 2 trials finished");
    assertThat(work.resolve("out/runs/001/report.html")).exists();

    console.post("clear", "{'wait_seconds': 30}");
    assertThat(console.status().get("condition").asText()).isEqualTo("series held");
    console.post("start", "{}");

    JsonNode result = series.result();
    assertThat(result.get("runs").findValuesAsText("folder"))
        .containsExactly("out/runs/001", "out/runs/003");
    assertThat(result.at("/abandoned/0/verdict").asText()).isEqualTo("stopped");
    assertThat(work.resolve("out/runs/003/trajectory.csv"))
        .hasSameBinaryContentAs(work.resolve("out/runs/001/trajectory.csv"));
  }

  @ParameterizedTest
  @CsvSource({
    "--trials=3, --json, add --rounds",
    "--trials=0, --rounds=5, from 1 to 100",
    "--trials=101, --rounds=5, from 1 to 100",
    "--rounds=-1, --json, not a number of rounds"
  })
  void badFlagsAreRefusedBeforeAnythingStarts(String flag, String other, String words)
      throws IOException {
    Ran ran =
        Ran.sbdc("rehearse", Files.writeString(work.resolve("s.yaml"), AVERAGING), flag, other);

    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.err()).hasLineCount(1).contains(words, "Fix: ");
  }
}
