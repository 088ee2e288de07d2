package org.sbdc.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.sbdc.bench.Ran.sbdc;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.bench.Ran;
import org.sbdc.bench.brokers.EmbeddedBroker;
import org.sbdc.bench.rig.FiveRobots;
import org.sbdc.mqtt.link.PahoLink;
import org.sbdc.station.cli.Sbdc;
import org.w3c.dom.Document;

class BenchCommandTest {

  @TempDir Path folder;

  private Path five(String name, String... lines) throws IOException {
    return Files.writeString(folder.resolve(name), FiveRobots.text(FiveRobots.LOG2, lines));
  }

  @Test
  void jsonHasThePromisedKeysAndExactlyTheRoundsAsked() throws IOException {
    JsonNode result =
        sbdc("bench", five("a.yaml", "rounds: 600"), "--broker", "memory", "--rounds", 10, "--json")
            .json();
    assertThat(result.fieldNames())
        .toIterable()
        .contains(
            "verdict",
            "rounds",
            "epsilon",
            "final",
            "spread",
            "model_error",
            "rejected",
            "lost",
            "alerts",
            "timing");
    assertThat(result.get("verdict").asText()).isEqualTo("undecided");
    assertThat(result.get("rounds").asInt()).isEqualTo(10);
    assertThat(result.at("/final/5/0").asDouble()).isCloseTo(-0.742295071, within(1e-9));
    assertThat(
            sbdc("bench", five("a.yaml"), "--broker", "memory", "--rounds", 0, "--json")
                .json()
                .at("/final/5/0")
                .asDouble())
        .isEqualTo(-4.3);
  }

  @Test
  void idsStayAsTypedOverMqttAndStayTextInTheCsv() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("ids.yaml"),
            """
        robots: [{id: 007, start: [1, 2]}, {id: no, start: [3, 4]}, {id: Zoë, start: [5, 6]}, {id: "a/b+#", start: [7, 8]}, {id: "=1+1", start: [9, 10]}, {id: 'x,"y"', start: [0, 0]}]
        edges: [[007, no], [no, Zoë], [Zoë, "a/b+#"], ["a/b+#", "=1+1"], ["=1+1", 'x,"y"']]
        """);
    Ran ran = sbdc("bench", file, "--rounds", 2, "--json", "--out", folder.resolve("run"));
    assertThat(ran.json().get("final").fieldNames())
        .toIterable()
        .containsExactly("007", "no", "Zoë", "a/b+#", "=1+1", "x,\"y\"");
    assertThat(Files.readAllLines(folder.resolve("run/trajectory.csv")))
        .hasSize(1 + 3 * 6)
        .startsWith(
            "round,robot,x1,x2",
            "0,007,1.0,2.0",
            "0,no,3.0,4.0",
            "0,Zoë,5.0,6.0",
            "0,a/b+#,7.0,8.0",
            "0,'=1+1,9.0,10.0",
            "0,\"x,\"\"y\"\"\",0.0,0.0");
  }

  @Test
  void severalFilesGiveAJunitTestEachAndAnUnmetExpectationFails() throws Exception {
    Ran ran =
        sbdc(
            "bench",
            five("good.yaml", "expect: consensus"),
            five("bad.yaml", "expect: diverged"),
            "--broker",
            "memory",
            "--json",
            "--junit",
            folder.resolve("ci/junit.xml"),
            "--out",
            folder.resolve("runs"));
    assertThat(ran.status()).isEqualTo(1);
    assertThat(ran.err()).contains("bad.yaml:13: expected diverged, but the verdict is consensus");
    assertThat(ran.json().get("runs")).hasSize(2);
    assertThat(folder.resolve("runs/bad/report.html")).exists();
    Document junit =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("ci/junit.xml").toFile());
    assertThat(junit.getElementsByTagName("testcase").getLength()).isEqualTo(2);
    assertThat(junit.getElementsByTagName("failure").getLength()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "--rounds, -1, --rounds must be",
    "--rounds, 1000000001, --rounds must be from 0 to 1000000000",
    "--broker, memroy, 'embedded, memory or a URL'",
    "--broker, http://x, --broker",
    "--external, 9, no robot",
    "--clock, fast, --clock"
  })
  void badFlagIsOneMessageAndStatusTwo(String flag, String value, String message)
      throws IOException {
    Ran ran = sbdc("bench", five("a.yaml"), flag, value);
    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.err()).contains(message).doesNotContain("\tat ");
    assertThat(ran.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1001, false, embedded, lockstep, '1,001 robots are more than the 1,000'",
    "20001, false, memory, lockstep, '20,001 robots are more than the 20,000'",
    "1001, false, memory, real, '1,001 robots are more than the 1,000'",
    "1002, true, memory, lockstep, 'robot 0 has more than 1,000 neighbours'"
  })
  void aSwarmPastALimitIsRefused(
      int robots, boolean star, String broker, String clock, String message) throws IOException {
    Path file =
        Files.write(
            folder.resolve("large.txt"),
            IntStream.range(1, robots)
                .mapToObj(robot -> (star ? 0 : robot - 1) + " " + robot)
                .toList());

    Ran ran = sbdc("bench", file, "--broker", broker, "--clock", clock);

    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.err()).contains("large.txt", message, "Fix:").hasLineCount(1);
  }

  @Test
  void moreRoundsThanOutHoldsAreRefusedBeforeAnythingIsWritten() throws IOException {
    Ran ran = sbdc("bench", five("a.yaml"), "--rounds", 10_000_000, "--out", folder.resolve("run"));

    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.err()).containsPattern("which is 9.999.999 rounds");
    assertThat(folder.resolve("run")).doesNotExist();
  }

  @Test
  void filesOfOneNameGetAFolderEach() throws IOException {
    Path out = folder.resolve("runs");
    sbdc(
        "bench",
        five("a.yaml"),
        five("a-3.yaml"),
        five("a.yml"),
        five("A.yml"),
        "--broker",
        "memory",
        "--rounds",
        1,
        "--out",
        out);

    assertThat(out.toFile().list()).containsExactlyInAnyOrder("a", "a-2", "a-3", "A-4");
  }

  @Test
  void signalEndsTheRunAndStillWritesItsFiles() throws Exception {
    AtomicInteger frames = new AtomicInteger();
    try (EmbeddedBroker broker = EmbeddedBroker.start();
        PahoLink watcher = new PahoLink(broker.url(), "watcher")) {
      watcher.open(List.of("#"), (topic, message) -> frames.incrementAndGet());
      Process bench =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  Sbdc.class.getName(),
                  "bench",
                  five("a.yaml").toString(),
                  "--broker",
                  broker.url(),
                  "--rounds",
                  "5000000",
                  "--out",
                  folder.resolve("run").toString())
              .redirectErrorStream(true)
              .redirectOutput(folder.resolve("output").toFile())
              .start();
      try {
        await().atMost(Duration.ofMinutes(1)).until(() -> frames.get() > 300);
        bench.destroy();
        await().atMost(Duration.ofMinutes(1)).until(() -> !bench.isAlive());
      } finally {
        bench.destroyForcibly();
      }
    }
    assertThat(Files.readAllLines(folder.resolve("run/trajectory.csv"))).hasSizeGreaterThan(100);
    assertThat(folder.resolve("run/report.html")).isNotEmptyFile();
    assertThat(folder.resolve("output")).content().contains("Report:");
  }

  @Test
  void demoTellsItsStoryAsPredicted() throws IOException {
    Ran ran = sbdc("demo", "--json", "--out", folder);
    assertThat(ran.status()).isZero();
    JsonNode acts = ran.json().get("acts");
    assertThat(acts.findValuesAsText("verdict"))
        .containsExactly(
            "consensus",
            "consensus",
            "diverged",
            "consensus",
            "consensus",
            "consensus",
            "consensus",
            "consensus",
            "consensus");
    assertThat(acts.at("/8/revoked/0").asText()).isEqualTo("a");
    assertThat(acts.findValuesAsText("predicted"))
        .startsWith("consensus", "consensus", "diverged", "consensus", "consensus");
    assertThat(acts.at("/4/rejected").asInt()).isPositive();
    assertThat(acts.at("/5/final/1/0").asDouble()).isCloseTo(-4.3, within(1e-3));
    assertThat(acts.at("/7/revoked/0").asText()).isEqualTo("3");
    assertThat(acts.at("/7/final/1/0").asDouble()).isCloseTo(-1.375, within(1e-5));
    assertThat(acts.at("/6/distance_from_average").asDouble()).isLessThan(1e-6);
    assertThat(folder.resolve("report.html")).isNotEmptyFile();
  }
}
