package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.bench.Ran;

/** Swarms on the bench's channel, and what the commands say of it beforehand. */
class ChannelTest {
  private static final String ORDINARY = "network: {mbit_s: 65, packet_us: 200}";

  /** Five robots on this stand for fifty on an ordinary access point. */
  private static final String A_TENTH = "network: {mbit_s: 6.5, packet_us: 2000}";

  @TempDir Path work;

  /** A ring in which each robot also hears the next but one, and so has four neighbours. */
  private Path swarm(int robots, String keys) throws IOException {
    List<List<Integer>> edges =
        IntStream.range(0, 2 * robots)
            .mapToObj(edge -> List.of(edge / 2, (edge / 2 + 1 + edge % 2) % robots))
            .toList();
    String text = "name: swarm\nrounds: 40\nedges: %s\n%s\n".formatted(edges, keys);
    return Files.writeString(Files.createTempFile(work, "swarm", ".yaml"), text);
  }

  private JsonNode bench(Path scenario, String out) throws IOException {
    Ran ran =
        Ran.sbdc("bench", scenario, "--broker", "memory", "--out", work.resolve(out), "--json");
    assertThat(ran.status()).as(ran.err()).isZero();
    return ran.json();
  }

  private static double pace(JsonNode result) {
    return 50 * result.get("rounds").asDouble() / result.get("ticks").asDouble();
  }

  private JsonNode assertOnlySlowedAsPredicted(int robots, String task, String network)
      throws IOException {
    Path scenario = swarm(robots, task + "\n" + network);
    JsonNode result = bench(scenario, "crowded");
    bench(swarm(robots, task), "perfect");
    JsonNode predicted = Ran.sbdc("analyze", scenario, "--json").json().get("air");

    assertThat(work.resolve("crowded/trajectory.csv"))
        .hasSameBinaryContentAs(work.resolve("perfect/trajectory.csv"));
    assertThat(result.get("alerts")).isEmpty();
    assertThat(result.at("/link/summary").asText()).contains("The channel sets the pace");
    assertThat(predicted.get("rounds_per_second").asDouble())
        .isCloseTo(pace(result), withinPercentage(25));
    for (String key : List.of("bytes_per_round", "packets_per_round")) {
      assertThat(predicted.get(key).asDouble())
          .as(key)
          .isCloseTo(result.get("air").get(key).asDouble(), withinPercentage(25));
    }
    return result;
  }

  @ParameterizedTest
  @ValueSource(strings = {"task: average", "task: estimate\ngains: {alpha: 1, kp: 1, ki: 1}"})
  void aFullChannelCostsOnlyTimeAndAnalyzeSaysHowMuch(String task) throws IOException {
    assertOnlySlowedAsPredicted(5, task, A_TENTH);
  }

  @Test
  @Tag("slow")
  void fiftyRobotsOnAnOrdinaryAccessPointMakeTenRoundsASecond() throws IOException {
    JsonNode result = assertOnlySlowedAsPredicted(50, "task: average", ORDINARY);

    assertThat(pace(result)).isGreaterThan(10);
    assertThat(result.at("/air/bytes_per_round").asDouble()).isLessThan(3000);
  }

  @Test
  @Tag("slow")
  void aRunOnTheChannelIsTheSameOnARealBroker() throws IOException {
    Path scenario = swarm(5, A_TENTH);

    JsonNode embedded = Ran.sbdc("bench", scenario, "--json").json();

    assertThat(embedded.get("ticks")).isEqualTo(bench(scenario, "memory").get("ticks"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ORDINARY,
        "network: {mbit_s: 65, delay_ms: 60}",
        "network: {mbit_s: 65, loss: 0.3}"
      })
  void aChannelWithRoomIsNotBlamed(String network) throws IOException {
    assertThat(bench(swarm(5, network), "run").at("/link/channel_sets_pace").toString())
        .isEqualTo("false");
  }

  @Test
  void aChannelTooSlowForTheLeasesIsRefusedWithTheFigures() throws IOException {
    Ran ran = Ran.sbdc("bench", swarm(5, "network: {packet_us: 50000}"), "--broker", "memory");

    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.err())
        .hasLineCount(1)
        .containsPattern("yaml:4: .*50000 µs.* even for the leases.* 5 robots need 14\\d%.*Fix: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"15000|2|too slow for the leases", "2000|0.1|raise patience_s to 0.3"})
  void aChannelThatMayBreakTheRunGetsAWarning(int micros, double patience, String words)
      throws IOException {
    Path scenario =
        swarm(5, "network: {packet_us: %d}\npatience_s: %s".formatted(micros, patience));

    assertThat(Ran.sbdc("analyze", scenario).err()).contains("warning: ", words, "Fix: ");
  }

  @Test
  void robotsThatSkipAreWarnedOfTheChannel() throws IOException {
    Ran ran = Ran.sbdc("bench", swarm(5, ORDINARY + "\nlate_frames: skip"), "--broker", "memory");

    assertThat(ran.err()).contains("warning: robots that skip", "late_frames: wait");
  }

  @Test
  void provisionWarnsOnlyOfAFleetThatWouldCrowdAnAccessPoint() throws IOException {
    assertThat(Ran.sbdc("provision", swarm(10, ""), "--out", work.resolve("ten")).err()).isEmpty();
    assertThat(Ran.sbdc("provision", swarm(20, ""), "--out", work.resolve("twenty")).err())
        .containsPattern("20 robots would crowd an ordinary access point.*expect 3\\d");
  }
}
