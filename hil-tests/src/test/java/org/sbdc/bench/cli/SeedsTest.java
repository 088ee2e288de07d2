package org.sbdc.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.bench.Ran;

class SeedsTest {
  @TempDir Path folder;

  private Path scenario(String keys) throws IOException {
    return Files.writeString(
        folder.resolve("my lab.yaml"), "{edges: [[a, b], [b, c], [c, a]], " + keys + "}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "decoder: {type: random}, network: {loss: 0.2, delay_ms: 30, jitter_ms: 10},"
            + " attacks: [{attacker: outsider, type: forge, edge: [a, b]}]",
        "task: rendezvous"
      })
  void eachSeedGivesExactlyItsOwnResult(String keys) throws IOException {
    Path file = scenario(keys);
    JsonNode runs =
        Ran.sbdc("bench", file, "--seeds", "-1..2", "--rounds", 30, "--json").json().get("runs");
    assertThat(runs).extracting(run -> run.get("final")).hasSize(4).doesNotHaveDuplicates();
    for (int seed = -1; seed <= 2; seed += 3) {
      ObjectNode alone =
          (ObjectNode) Ran.sbdc("bench", file, "--seed", seed, "--rounds", 30, "--json").json();
      assertThat(((ObjectNode) runs.get(seed + 1)).<JsonNode>without("timing"))
          .isEqualTo(alone.put("seed", seed).without("timing"));
    }
  }

  /** A pair at ε = 1/4 halves its gap in a round, so in 12 rounds only close starts agree. */
  @Test
  void oddRunsComeWithTheirCommandsAndTheFilesHoldEveryRun() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("my lab.yaml"),
            "{edges: [[a, b]], epsilon: 0.25, tolerance: 0.001, rounds: 12, expect: consensus}");
    Path out = folder.resolve("out");
    Ran ran = Ran.sbdc("bench", file, "--seeds", "1..12", "--out", out, "--junit", out + "/j.xml");
    JsonNode all = Ran.sbdc("bench", file, "--seeds", "1..12", "--json").json();

    assertThat(ran.status()).isEqualTo(1);
    int undecided = all.get("verdicts").get("undecided").asInt();
    assertThat(all.get("verdicts").get("consensus").asInt()).isEqualTo(12 - undecided);
    assertThat(all.get("odd")).hasSize(undecided);
    List<String> rows = Files.readAllLines(out.resolve("summary.csv"));
    assertThat(rows).hasSize(13).first().asString().startsWith("seed,verdict,rounds,ticks,spread,");
    for (JsonNode run : all.get("runs")) {
      int seed = run.get("seed").asInt();
      String verdict = run.get("verdict").asText();
      assertThat(rows.get(seed))
          .startsWith("%d,%s,12,12,%s,".formatted(seed, verdict, run.get("spread").asDouble()));
      assertThat(ran.out().contains("sbdc bench '" + file + "' --seed " + seed + " "))
          .isEqualTo(verdict.equals("undecided"));
    }
    assertThat(out.resolve("report.html")).content().contains("Odd runs", "--seeds 1..12");
    assertThat(out.resolve("j.xml")).content().contains("failures=\"" + undecided, "--seed 12");
  }

  /** A robot whose weight is tampered down to 0 keeps its start, and the other comes to it. */
  @Test
  void anAgreementOffTheTrueAverageIsMarkedInTheTextTheTableAndThePage() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("deaf.yaml"),
            "{edges: [[a, b]], epsilon: 0.5, guard: observe, attacks: [{edge: [a, b], ends: first, delta: -1}]}");
    Path out = folder.resolve("out");

    Ran ran = Ran.sbdc("bench", file, "--seeds", "1..3", "--out", out);

    assertThat(ran.out()).contains("3 consensus", "WRONG AGREEMENT in 3");
    assertThat(out.resolve("report.html")).content().contains("WRONG AGREEMENT in 3");
    assertThat(Files.readAllLines(out.resolve("summary.csv")).get(1)).endsWith(",true");
    assertThat(Ran.sbdc("bench", file, "--broker", "memory").out()).contains("a WRONG AGREEMENT");
  }

  @Test
  void aFigureIsFarOutThreeQuartileRangesBeyondAQuartile() {
    Distribution rounds = new Distribution(DoubleStream.of(50, 10, Double.NaN, 30, 20, 40));
    assertThat(rounds.quantile(0.625)).isEqualTo(35);
    assertThat(Stream.of(-41, -40, 100, 101).map(rounds::isFarOut))
        .containsExactly(true, false, false, true);
  }

  @ParameterizedTest
  @CsvSource({
    "1-100, 1..100",
    "5..1, lower seed first",
    "1..100001, '100,000'",
    "1..2 --seed 3, neither",
    "1..2 --console, neither",
    "1..2 other.yaml, one file"
  })
  void aBadRangeIsBadInput(String words, String fix) throws IOException {
    Ran ran =
        Ran.sbdc(
            Stream.concat(Stream.of("bench", scenario(""), "--seeds"), Stream.of(words.split(" ")))
                .toArray());
    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.err()).contains("--seeds", fix);
  }
}
