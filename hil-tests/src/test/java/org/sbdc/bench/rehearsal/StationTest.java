package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.StringWriter;
import java.nio.file.Files;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.brokers.Mosquitto;
import org.sbdc.station.cli.Sbdc;

class StationTest extends Site {
  private static final String PAIR =
      """
      epsilon: 0.25
      robots: [{id: a, start: 0}, {id: b, start: 2}]
      edges: [[a, b]]
      """;

  private static String failure(int status, String... args) {
    StringWriter out = new StringWriter();
    assertThat(Sbdc.run(args, out, out)).as("%s", out).isEqualTo(status);
    return out.toString();
  }

  private void rehearse(String scenario) throws Exception {
    provision(scenario, "tcp://localhost:" + Mosquitto.freePort());
    broker();
    robot("a");
    robot("b");
  }

  @Test
  void aDamagedBundleOrAWrongFolderIsBadInput() throws Exception {
    provision(PAIR, "tcp://localhost:" + Mosquitto.freePort());
    Files.writeString(fleet().resolve("robots/a/robot.bundle"), "sbdc bundle 1\nname = a\n");
    assertThat(failure(2, "robot", fleet().resolve("robots/a").toString()))
        .contains("cut short", "provision");
    assertThat(failure(2, "robot", fleet().toString())).contains("no such file", "under robots/");
    assertThat(failure(2, "station", work.toString())).contains("not a fleet's folder");
    assertThat(failure(2, "station", fleet().toString(), "--rounds", "-1")).contains("--rounds");
  }

  @Test
  void aBrokerThatRefusesFailsTheStationWithTheCause() throws Exception {
    provision(PAIR, untilTheEnd(Mosquitto.start(Mosquitto.freePort())).url());
    assertThat(failure(1, "station", fleet().toString())).contains("refuses anonymous clients");
  }

  @Test
  @Tag("slow")
  void aBrokerWithNaglesAlgorithmIsNoticedAndASecondStationIsRefused() throws Exception {
    provision(
        PAIR, untilTheEnd(Mosquitto.start(Mosquitto.freePort(), "allow_anonymous true")).url());
    station().awaitSaying("The broker is slow.*set_tcp_nodelay true");
    assertThat(failure(1, "station", fleet().toString())).contains("already running");
  }

  @Test
  @Tag("slow")
  void aCloneIsNamedCtrlCStillWritesTheRunAndTheSameRobotsRunAgain() throws Exception {
    rehearse(PAIR);
    Launched station = station("--rounds", "1000000", "--out", "run").awaitSaying("Running");
    Launched clone = robot("b");
    station.awaitSaying("Robot b is running twice");
    clone.kill();
    station.interrupt();
    long rounds = station.json().get("rounds").asLong();
    assertThat(Files.readString(work.resolve("run/trajectory.csv")))
        .contains("\n0,a,0", "\n" + rounds + ",b,");

    JsonNode again = station("--rounds", "100").result();
    assertAgreesOn(1, again);
    assertThat(again.get("rounds").asLong()).isEqualTo(100);
  }

  @Test
  @Tag("slow")
  void theOperatorGoesOnWithoutARobotAndTheirStopOutlastsEveryRestart() throws Exception {
    rehearse(PAIR.replace("2}]", "2}, {id: c, start: 9}]").replace("[a, b]", "[a, b], [b, c]"));
    String fleet = fleet().toString();
    Launched station = station().awaitSaying("Here: a, b. Missing: c.*sbdc control fleet go-on");
    sbdc("control", fleet, "go-on", "--wait", "60");
    station.awaitSaying("To start: sbdc control fleet start");
    sbdc("control", fleet, "start", "--wait", "60");
    robot("c");
    station.awaitSaying("Running. Here: a, b, c\\.");
    sbdc("control", fleet, "stop", "--wait", "60");
    station.kill();
    assertThat(failure(1, "station", fleet, "--rounds", "5")).contains("is stopped", "clear");

    // With the station's memory gone and the robot rebooted, its card still knows.
    endProcesses();
    Files.delete(fleet().resolve("station/plan.txt"));
    broker();
    robot("c");
    assertThat(station("--rounds", "5", "--out", "run").result().get("verdict").asText())
        .isEqualTo("stopped");
    assertThat(work.resolve("run/report.html")).exists();
  }

  @Test
  @Tag("slow")
  void rehearsedRobotsDriveIntoFormationWithNoTracker() throws Exception {
    rehearse(
        """
        task: formation
        robots:
          - {id: a, start: [-0.5, 0], offset: [-0.3, 0]}
          - {id: b, start: [0.5, 0], offset: [0.3, 0], heading_deg: 180}
        edges: [[a, b]]
        """);
    JsonNode ends = station("--rounds", "300").result().get("final");
    assertThat(ends.get("b").get(0).asDouble() - ends.get("a").get(0).asDouble())
        .isBetween(0.57, 0.63);
  }

  @Test
  @Tag("slow")
  void aRehearsingRobotTakesAConfirmedPoseThoughItIsItsOwnTracker() throws Exception {
    rehearse(
        """
        task: rendezvous
        robots: [{id: a, start: [0, 0]}, {id: b, start: [1, 0]}]
        edges: [[a, b]]
        """);
    Launched station = station("--port", "0", "--fixes", "udp://127.0.0.1:0");
    Api api = Api.of(station);
    station.awaitSaying("Here: a, b");
    api.post("start", "{}");
    api.awaitRunning();

    api.post("pose", "{'robot': 'a', 'x': -3, 'y': 2, 'heading_deg': 0, 'wait_seconds': 0}");

    // Only a robot that has taken the false pose finds its true one a jump.
    station.awaitSaying("Robot a refused a pose fix that jumped");
  }
}
