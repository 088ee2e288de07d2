package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.Ran;
import org.sbdc.bench.brokers.Mosquitto;
import org.sbdc.bench.rig.FiveRobots;
import org.sbdc.station.trial.RunArchive;

/** What the bench and the station keep of their runs, through the commands as a user runs them. */
@Tag("slow")
class RunsTest extends Site {
  private static final String PAIR =
      "robots: [{id: a, start: 0}, {id: b, start: 2}]\nedges: [[a, b]]\n";

  private Path out() {
    return work.resolve("out");
  }

  private Launched benchConsole(String scenario) throws IOException {
    Files.writeString(work.resolve("swarm.yaml"), scenario);
    return launch(
        List.of(),
        "bench",
        "swarm.yaml",
        "--broker",
        "memory",
        "--console",
        "--port",
        "0",
        "--json",
        "--out",
        out().toString());
  }

  private static void runOn(Api api, long rounds) {
    long until = api.awaitRunning().get("round").asLong() + rounds;
    api.awaitStatus(status -> status.get("round").asLong() >= until);
  }

  private JsonNode endOfReplay() throws IOException {
    Api api = Api.of(launch(List.of(), "replay", "out", "--console", "--port", "0"));
    api.post("replay/pause", "{}");
    api.post("replay/seek", "{'round': 1000000}");
    return api.status();
  }

  @Test
  void aReplayHasTheRunsAlertsMarksAndPresence() throws Exception {
    Path file =
        Files.writeString(
            work.resolve("liar.yaml"),
            FiveRobots.text(
                FiveRobots.LOG2,
                "on_liar: revoke\non_tamper: rebroadcast",
                "attacks: [{edge: [1, 2], delta: 1, from_round: 5}, {attacker: captured, robot: 3, type: bias, delta: 0.01, from_round: 20}]"));
    JsonNode result =
        Ran.sbdc("bench", file, "--broker", "memory", "--out", out(), "--json").json();

    JsonNode replay = endOfReplay();

    assertThat(replay.get("alerts").findValuesAsText("message"))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(result.get("alerts").findValuesAsText("message"));
    assertThat(replay.get("attacks").findValuesAsText("description"))
        .as("the insider tampers again when the rest start over")
        .containsExactly("insider offset on 1–2", "captured bias at 3", "insider offset on 1–2");
    assertThat(result.get("alerts"))
        .filteredOn(alert -> alert.get("kind").asText().equals("tampered"))
        .extracting(alert -> alert.get("round"))
        .containsOnly(replay.at("/attacks/0/from_round"), replay.at("/attacks/2/from_round"));
    assertThat(replay.get("robots").findValuesAsText("presence"))
        .containsExactly("present", "present", "revoked", "present", "present");
    assertThat(replay.get("spread")).isEqualTo(result.get("spread"));
  }

  @Test
  void weightsFromTheConsoleAreHonestInTheReplay() throws Exception {
    Launched bench = benchConsole(FiveRobots.text(FiveRobots.LOG2));
    Api api = Api.of(bench);
    api.awaitRunning();
    api.post(
        "weights",
        "{'weights': [{'edge': ['3', '4'], 'weight': 8}, {'edge': ['1', '2'], 'weight': 5}]}");
    runOn(api, 40);
    bench.interrupt();
    bench.exitStatus();

    JsonNode edges = endOfReplay().get("edges");

    assertThat(edges.findValuesAsText("weight"))
        .containsExactly("5.0", "10.0", "10.0", "8.0", "10.0");
    assertThat(edges.findValuesAsText("margin_used")).containsOnly("0.0");
  }

  @Test
  void theReportShowsWhatTheOperatorDidAndItsCommandRepeatsThat() throws Exception {
    Launched bench =
        benchConsole(
            FiveRobots.text(
                "{type: affine}",
                "guard: observe\nepsilon: 0.0005\nlate_frames: wait\npatience_s: 60"));
    Api api = Api.of(bench);
    api.awaitRunning();
    api.post("cut", "{'edge': ['1', '2']}");
    runOn(api, 30);
    api.post("bench/attack", "{'edge': ['3', '4'], 'delta': 0.5}");
    runOn(api, 40);
    bench.interrupt();
    JsonNode result = bench.json();

    ReportData report = ReportData.of(out(), 0);
    long last = result.get("rounds").asLong();
    assertThat(report.edgeIn(0, 0).isMissingNode()).isTrue();
    assertThat(report.edgeIn(0, last).get("cut").asBoolean()).isTrue();
    assertThat(report.edgeIn(3, last).get("used").asDouble()).isPositive();
    assertThat(report.run().at("/plots/0/bands/0/label").asText())
        .isEqualTo("insider offset on 3–4, δ = 0.5");

    String[] words =
        (report.run().get("command").asText() + " --broker memory --json").split(" ", -1);
    JsonNode again = Ran.sbdc((Object[]) Arrays.copyOfRange(words, 1, words.length)).json();
    assertThat(again.get("alerts").findValuesAsText("kind")).contains("tampered");
    for (String id : List.of("1", "2", "3", "4", "5")) {
      assertThat(again.at("/final/" + id + "/0").asDouble())
          .isCloseTo(result.at("/final/" + id + "/0").asDouble(), within(1e-9));
    }
  }

  @Test
  void eachRunOfTheBenchsConsoleHasItsFolder() throws Exception {
    Launched bench = benchConsole(PAIR);
    Api api = Api.of(bench);
    runOn(api, 5);
    api.post("bench/restart", "{'guard': 'observe'}");
    api.awaitStatus(status -> status.get("guard").asText().equals("observe"));
    runOn(api, 5);
    bench.interrupt();
    bench.exitStatus();

    assertKept(2);
    assertThat(Ran.sbdc("replay", out().resolve("runs/001")).out()).contains("Exact");
    assertThat(out().resolve("runs/002/repeat.yaml")).content().contains("guard: observe");
  }

  @Test
  void twelveRunsOfAStationAreAllKeptAndCollected() throws Exception {
    Launched station = rehearse();
    Api api = Api.of(station);
    for (int run = 1; run <= 12; run++) {
      api.awaitStatus(status -> status.get("phase").asText().equals("ready"));
      api.post("start", "{}");
      runOn(api, 3);
      api.post("new-run", "{}");
    }
    station.interrupt();
    assertAgreesOn(1, station.json());

    sbdc("collect", fleet().toString(), "--out", out().toString());

    assertKept(12);
    for (Path run :
        Stream.concat(RunArchive.foldersIn(out()).stream(), Stream.of(out())).toList()) {
      assertThat(Ran.sbdc("replay", run, "--json").out())
          .as("%s", run)
          .contains("\"exact\":true", "\"not_collected\":[]");
    }
  }

  @Test
  void aRunWhoseStationWasKilledGetsItsReportFromTheNextStation() throws Exception {
    Launched first = rehearse();
    Api api = Api.of(first);
    api.post("start", "{}");
    runOn(api, 100);
    first.kill();

    station("--rounds", "10", "--out", "out").result();

    assertKept(2);
    assertThat(Files.readAllLines(out().resolve("runs/001/trajectory.csv")))
        .hasSizeGreaterThan(2 * 20);
  }

  @Test
  void robotsThatComeTooCloseAreToldOfAtOnce() throws Exception {
    provision(
        "task: rendezvous\nkeep_out_m: 0.3\nrobots: [{id: a, start: [0, 0]}, {id: b, start: [2, 0]}]\nedges: [[a, b]]\nfixes: false\n",
        "tcp://localhost:" + Mosquitto.freePort());
    broker();
    robot("a");
    robot("b");
    Launched station = station("--port", "0");
    Api api = Api.of(station);
    api.post("start", "{}");
    api.awaitRunning();
    api.post("stop", "{}");

    JsonNode place = api.status().at("/robots/0/state");
    api.post(
        "pose",
        "{'robot': 'b', 'x': %s, 'y': %s, 'heading_deg': 0}"
            .formatted(place.get(0).asDouble() + 0.1, place.get(1)));

    api.awaitStatus(status -> status.get("alerts").findValuesAsText("kind").contains("too_close"));
    station.awaitSaying("came nearer than the keep-out");
  }

  private Launched rehearse() throws IOException {
    provision("epsilon: 0.5\nguard: observe\n" + PAIR, "tcp://localhost:" + Mosquitto.freePort());
    broker();
    robot("a");
    robot("b");
    return station("--port", "0", "--out", "out");
  }

  private void assertKept(int runs) throws IOException {
    List<Path> folders = RunArchive.foldersIn(out());
    assertThat(folders).hasSize(runs).startsWith(out().resolve("runs/001"));
    List<String> summary = Files.readAllLines(out().resolve("summary.csv"));
    assertThat(summary).hasSize(1 + runs).first().asString().startsWith("run,verdict,rounds,");
    for (int run = 1; run <= runs; run++) {
      List<String> trajectory = Files.readAllLines(folders.get(run - 1).resolve("trajectory.csv"));
      String lastRound = trajectory.get(trajectory.size() - 1).split(",", -1)[0];
      assertThat(summary.get(run)).matches(run + ",\\w+," + lastRound + ",.*");
    }
    for (String name : List.of("report.html", "trajectory.csv", "run.recording")) {
      assertThat(out().resolve(name)).hasSameBinaryContentAs(folders.get(runs - 1).resolve(name));
    }
  }
}
