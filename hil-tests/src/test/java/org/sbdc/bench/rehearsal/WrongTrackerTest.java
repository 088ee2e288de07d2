package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.rehearsal.LabTracker.Pose;
import org.sbdc.station.cli.Sbdc;
import org.sbdc.station.scenario.ScenarioReader;

/**
 * Three robot processes with no range sensors, on one floor, under a tracker that is set up
 * wrongly.
 */
@Tag("slow")
class WrongTrackerTest extends Site {
  private static final double KEEP_OUT = 0.25;
  private static final String CROSSING =
      """
      task: formation
      chassis: turtlebot3
      keep_out_m: 0.25
      rate_hz: 25
      robots:
        - {id: a, start: [0.5, 0.1], heading_deg: 100, offset: [-0.3, 0]}
        - {id: b, start: [-0.2, 0.5], heading_deg: -150, offset: [0.15, -0.26]}
        - {id: c, start: [-0.3, -0.4], heading_deg: 0, offset: [0.15, 0.26]}
      edges: ring
      """;

  private Rehearsal rehearsal;
  private LabTracker tracker;
  private Launched station;

  @BeforeEach
  void putRobotsOnTheFloor() throws IOException {
    rehearsal = untilTheEnd(new Rehearsal());
    rehearsal.begin(ScenarioReader.read("crossing.yaml", CROSSING, 1), line -> {});
    tracker = untilTheEnd(new LabTracker(rehearsal, work.resolve("lines")));
    await().atMost(Duration.ofSeconds(90)).until(tracker::seesAll);
  }

  @AfterEach
  void noRobotHasBrokenTheKeepOut() {
    assertThat(tracker.closestMetres).isGreaterThan(KEEP_OUT);
  }

  private void runStation(String... flags) throws IOException {
    Stream<String> usual = Stream.of("station", rehearsal.fleet().toString(), "--json", "--port=0");
    station = launch(List.of(), Stream.concat(usual, Stream.of(flags)).toArray(String[]::new));
    await().atMost(Duration.ofSeconds(90)).until(() -> station.said().contains("Connected to"));
  }

  private void clearAndEndStation() throws Exception {
    control("clear");
    station.interrupt();
    station.exitStatus();
  }

  private void control(String verb, String... flags) {
    Stream<String> usual = Stream.of("control", rehearsal.fleet().toString(), verb, "--wait=60");
    sbdc(Stream.concat(usual, Stream.of(flags)).toArray(String[]::new));
  }

  private void assertRefused(String regex) {
    station.awaitSaying(regex);
    StringWriter said = new StringWriter();
    String[] start = {"control", rehearsal.fleet().toString(), "start"};
    assertThat(Sbdc.run(start, said, said)).as("%s", said).isOne();
    assertThat(said.toString()).containsPattern(regex).contains("Fix:", "--force");
  }

  /** The station sees that the tracker is mended only with its next pictures. */
  private void startOnceMended() {
    await().atMost(Duration.ofSeconds(90)).untilAsserted(() -> control("start"));
  }

  @Test
  void motionCaptureIsRefusedUntilItIsRightAndASwapIsNoPass() throws Exception {
    tracker.positionsYUp = true;
    tracker.attitudesYUp = true;
    runStation(tracker.vrpn());
    assertRefused("has y up, and not z.*--fix-axes x,-z");
    tracker.positionsYUp = false;
    assertRefused("positions have z up and the attitudes y up");
    tracker.attitudesYUp = false;
    tracker.bodies = id -> id.equals("b") ? "a" : id;
    assertRefused("a and b at one place");
    Map<String, String> swapped = Map.of("a", "b", "b", "a", "c", "c");
    tracker.bodies = swapped::get;
    assertRefused("a and b are swapped");

    tracker.bodies = id -> id;
    startOnceMended();
    await().atMost(Duration.ofSeconds(60)).until(() -> tracker.closestMetres < 0.6);
    tracker.bodies = swapped::get;
    assertRefused("a and b are swapped");
    station.awaitSaying("lost its pose");
    // Forced, the robots take each other's poses, and so seem to pass through each other.
    control("start", "--force");
    station.awaitSaying("moves as the wheels of another");
    station.interrupt();
    assertThat(station.json().get("closest_m").asDouble()).isGreaterThan(KEEP_OUT);
  }

  @Test
  void drivingTellsAHeadingFromRadiansAndAPivot() throws Exception {
    tracker.errorOfA = pose -> new Pose(pose.x(), pose.y(), pose.radians() + Math.PI);
    runStation("--fixes=lines");
    control("start");
    assertRefused("robot a is 180° off.*tracker: \\{heading_deg: 180}");
    clearAndEndStation();

    tracker.errorOfA =
        pose ->
            new Pose(
                pose.x() + 0.04 * Math.cos(pose.radians()),
                pose.y() + 0.04 * Math.sin(pose.radians()),
                pose.radians());
    tracker.linesInRadians = true;
    runStation("--fixes=lines");
    control("start");
    assertRefused("in radians.*--fix-angles rad");
    clearAndEndStation();

    runStation("--fixes=lines", "--fix-angles=rad");
    control("start");
    station.awaitSaying("robot a turns.*pivot_m: \\[0\\.0[345]\\d, -?0\\.0[01]\\d]");
    await().atMost(Duration.ofSeconds(60)).until(() -> tracker.closestMetres < 0.53);
  }

  @Test
  void aRunThatStartsByItselfFailsUnlessItIsForced() throws Exception {
    tracker.bodies = id -> "a";
    runStation("--fixes=lines", "--rounds=50");
    assertThat(station.exitStatus()).isOne();
    assertThat(station.said()).contains("the run did not start", "a, b and c at one place");

    tracker.bodies = id -> id;
    tracker.errorOfA = pose -> new Pose(pose.x(), pose.y(), pose.radians() + Math.PI);
    runStation("--fixes=lines", "--rounds=25", "--force");
    assertThat(station.result().get("rounds").asInt()).isEqualTo(25);
    runStation("--fixes=lines", "--rounds=500");
    assertThat(station.exitStatus()).isOne();
    assertThat(station.said()).contains("the station stopped the swarm", "180° off");
  }
}
