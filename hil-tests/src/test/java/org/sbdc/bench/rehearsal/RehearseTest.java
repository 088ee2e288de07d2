package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.Ran;

class RehearseTest extends Site {
  static final String PAIR =
      """
      task: formation
      robots:
        - {id: a, start: [0.1, 0.1], offset: [0, 0]}
        - {id: b, start: [1.1, 0.1], heading_deg: 180, offset: [0.5, 0]}
      edges: [[a, b]]
      """;

  private Launched rehearse(String... flags) throws IOException {
    Files.writeString(work.resolve("pair.yaml"), PAIR);
    Stream<String> words = Stream.of("rehearse", "pair.yaml", "--port", "0", "--json");
    return launch(List.of(), Stream.concat(words, Stream.of(flags)).toArray(String[]::new));
  }

  private static double x(JsonNode status, int robot) {
    return status.at("/robots/" + robot + "/state/0").asDouble();
  }

  @Test
  @Tag("slow")
  void aBodyOutlastsItsRobotAndCtrlCEndsEverythingAndKeepsTheRun() throws Exception {
    Launched rehearsal = rehearse("--out", "run");
    Api console = Api.of(rehearsal);
    console.awaitStatus(status -> status.path("phase").asText().equals("ready"));
    console.post("start", "{}");
    console.awaitStatus(status -> Math.abs(x(status, 0) - 0.35) < 0.02);

    robot(rehearsal, "a").destroyForcibly();
    rehearsal.awaitSaying("Robot a has rebooted");
    JsonNode rejoined =
        console.awaitStatus(status -> status.at("/robots/0/supervisor").asText().equals("waiting"));
    assertThat(x(rejoined, 0)).isCloseTo(0.35, within(0.04));

    List<ProcessHandle> robots = rehearsal.children();
    Path floor = Path.of(arguments(robots.get(0)).get(arguments(robots.get(0)).size() - 1));
    rehearsal.interrupt();
    assertThat(rehearsal.json().get("rounds").asLong()).isPositive();
    assertThat(robots).hasSize(2).noneMatch(ProcessHandle::isAlive);
    assertThat(floor.getParent()).doesNotExist();
    assertThat(Ran.sbdc("replay", work.resolve("run"), "--json").out())
        .contains("\"exact\":true", "\"not_collected\":[]");
  }

  @Test
  @Tag("slow")
  void itsRobotsEndEvenIfItIsKilled() throws Exception {
    Launched rehearsal = rehearse().awaitSaying("Here: a, b");
    List<ProcessHandle> robots = rehearsal.children();

    rehearsal.kill();

    await()
        .atMost(Duration.ofSeconds(60))
        .untilAsserted(() -> assertThat(robots).hasSize(2).noneMatch(RehearseTest::runs));
  }

  /** An orphan that has ended has no program, even where nobody reaps it. */
  private static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  private static ProcessHandle robot(Launched rehearsal, String id) {
    return rehearsal.children().stream()
        .filter(child -> arguments(child).stream().anyMatch(word -> word.endsWith("/robots/" + id)))
        .findFirst()
        .orElseThrow();
  }

  /** Java's own list is cut off after the long class path. */
  private static List<String> arguments(ProcessHandle process) {
    try {
      return List.of(Files.readString(Path.of("/proc/" + process.pid() + "/cmdline")).split("\0"));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
