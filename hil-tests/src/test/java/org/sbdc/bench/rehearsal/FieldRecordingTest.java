package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.Ran;
import org.sbdc.bench.brokers.Mosquitto;
import org.sbdc.station.recording.FieldRun;

/** {@code station --out}, {@code collect} and {@code replay} on a rehearsal. */
@Tag("slow")
class FieldRecordingTest extends Site {
  private static final String PAIR =
      """
      epsilon: 0.02
      robots: [{id: a, start: 0}, {id: b, start: 2}]
      edges: [[a, b]]
      """;

  private JsonNode replay(Path run, int status) throws Exception {
    Ran ran = Ran.sbdc("replay", run, "--json");
    assertThat(ran.status()).as("%s", ran).isEqualTo(status);
    return ran.json();
  }

  private Launched rehearse(String scenario) throws Exception {
    provision(scenario, "tcp://localhost:" + Mosquitto.freePort());
    broker();
    robot("a");
    return robot("b");
  }

  @Test
  void aRunOpensAloneIsExactOnceCollectedAndDiffersFromAnotherRunsRecording() throws Exception {
    rehearse(PAIR);
    Path run = work.resolve("run");
    JsonNode result = station("--rounds", "60", "--out", "run").result();

    JsonNode alone = replay(run, 0);
    assertThat(alone.get("exact").isNull()).isTrue();
    assertThat(alone.get("not_collected")).hasSize(2);
    assertThat(alone.get("final")).isEqualTo(result.get("final"));
    assertThat(alone.get("rounds").asLong()).isEqualTo(60);

    // A later run, with another weight, must not be taken for this one.
    provision(PAIR.replace("[a, b]", "[a, b, 2]"), brokerUrl());
    station("--rounds", "30", "--out", "later").result();
    sbdc("collect", fleet().toString(), "--out", run.toString());
    JsonNode whole = replay(run, 0);
    assertThat(whole.get("exact").asBoolean()).isTrue();
    assertThat(whole.get("reports_checked")).isEqualTo(alone.get("reports"));
    assertThat(whole.get("final")).isEqualTo(result.get("final"));

    FieldRun later = new FieldRun(work.resolve("later"));
    sbdc("collect", fleet().toString(), "--out", later.folder().toString());
    Files.copy(
        later.robotFiles().get(1),
        new FieldRun(run).robotFiles().get(1),
        StandardCopyOption.REPLACE_EXISTING);
    assertThat(replay(run, 1).get("first_difference").toString())
        .contains("\"round\":1,\"robot\":\"b\",\"part\":\"report\"");

    Launched console = launch(List.of(), "replay", "later", "--console", "--port", "0");
    Api api = Api.of(console);
    await().atMost(Duration.ofSeconds(60)).until(() -> api.status().get("round").asLong() == 30);
  }

  @Test
  void aRevocationLeavesOneResultAndOneRecordingThatEndOnTheMeanOfTheRest() throws Exception {
    rehearse(
        """
        robots: [{id: a, start: 0}, {id: b, start: 2}, {id: c, start: 10}]
        edges: complete
        """);
    robot("c");
    Launched station = station("--rounds", "400", "--out", "run").awaitSaying("Running");
    FieldRun run = new FieldRun(work.resolve("run"));
    await().atMost(Duration.ofSeconds(60)).until(() -> run.mark().isPresent());
    sbdc("control", fleet().toString(), "revoke", "c");
    JsonNode result = station.result();
    assertThat(result.at("/revoked/0").asText()).isEqualTo("c");
    assertThat(result.at("/final/a/0").asDouble()).isCloseTo(1, within(1e-9));
    assertThat(result.get("alerts").findValuesAsText("kind"))
        .contains("revoked")
        .doesNotContain("lying", "disputed");

    sbdc("collect", fleet().toString(), "--out", run.folder().toString());
    assertThat(run.robotFiles()).hasSize(5);
    assertThat(replay(run.folder(), 0).get("exact").asBoolean()).isTrue();
  }

  @Test
  void aDrivingRunIsKeptThroughARobotsAndTheStationsRestart() throws Exception {
    Launched second =
        rehearse(
            """
            task: rendezvous
            robots: [{id: a, start: [0, 0]}, {id: b, start: [2, 0]}]
            edges: [[a, b]]
            """);
    Launched first = station("--rounds", "600", "--out", "run").awaitSaying("Running");
    FieldRun run = new FieldRun(work.resolve("run"));
    // Recordings are written once a second, and this is more than a heading.
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> run.mark().isPresent() && Files.size(run.stationFile()) > 4000);
    first.kill();
    second.kill();
    robot("b");
    JsonNode result =
        station("--rounds", "600", "--out", "run").awaitSaying("resume the run").result();

    sbdc("collect", fleet().toString(), "--out", run.folder().toString());
    assertThat(run.timelineFiles()).hasSize(2);
    assertThat(run.robotFiles()).hasSize(3);
    JsonNode replay = replay(run.folder(), 0);
    assertThat(replay.get("exact").asBoolean()).isTrue();
    assertThat(replay.get("reports_checked").asLong()).as("%s", replay).isPositive();
    assertThat(replay.get("rounds").asLong()).isGreaterThanOrEqualTo(result.get("rounds").asLong());
  }
}
