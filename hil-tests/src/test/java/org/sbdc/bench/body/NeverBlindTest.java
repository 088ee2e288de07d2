package org.sbdc.bench.body;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.bench.rig.Bench;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.station.chassis.KeepOut;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.Verdict;

/** What a robot does when it cannot know where another is. */
class NeverBlindTest {
  private static final double KEEP_OUT = 0.25;

  /** Two neighbours that would meet head on, and have only each other's word. */
  private static FloorTrial headOn(String keys) {
    return new FloorTrial(
        """
        task: formation
        rate_hz: 20
        keep_out_m: 0.25
        robots:
          - {id: west, start: [-0.6, 0], offset: [0.6, 0]}
          - {id: east, start: [0.6, 0], heading_deg: 180, offset: [-0.6, 0]}
        edges: [[west, east]]
        """
            + keys,
        1);
  }

  private static FloorTrial byWordAlone() {
    return headOn("chassis: turtlebot3\nfixes: false").start().runFor(1);
  }

  private static void assertPasses(FloorTrial swarm) {
    swarm.runUntil(() -> swarm.position(0)[0] > 0.4 || swarm.seconds() > 60);
    assertThat(swarm.position(0)[0]).isGreaterThan(0.4);
    assertThat(swarm.closestMetres).isGreaterThan(KEEP_OUT);
  }

  @Test
  void jammedNeighboursStandAndGoOnWhenTheyHearAgain() {
    FloorTrial swarm = byWordAlone();
    FloorTrial.Radio clear = swarm.radio;
    swarm.radio = (robot, fromNeighbour, deliver) -> swarm.later(fromNeighbour ? 1e6 : 0, deliver);

    assertThat(swarm.metresDriven(0, 0.5)).isGreaterThan(0.05);
    assertThat(swarm.runFor(4).metresDriven(0, 3)).isLessThan(0.002);
    swarm.radio = clear;
    assertPasses(swarm);
  }

  @Test
  void aFrameThatIsRepeatedMakesNoPositionYounger() {
    FloorTrial swarm = byWordAlone();
    Runnable[] last = new Runnable[2];
    swarm.radio =
        (robot, fromNeighbour, deliver) -> {
          if (fromNeighbour && last[robot] == null) {
            last[robot] = deliver;
          }
          (fromNeighbour ? last[robot] : deliver).run();
        };

    assertThat(swarm.runFor(5).metresDriven(0, 3)).isLessThan(0.002);
    assertThat(swarm.closestMetres).isGreaterThan(KEEP_OUT);
  }

  @Test
  void aDeadNeighbourHoldsTheOtherUntilTheOperatorGoesOn() {
    FloorTrial swarm = byWordAlone();
    swarm.wishes.put(0, (now, wish) -> wish.place(1.2, 0));
    swarm.trial.rig.kill(1);

    assertThat(swarm.runFor(5).metresDriven(0, 3)).isLessThan(0.002);
    swarm.trial.controls().goOnWithoutMissing();
    assertPasses(swarm);
  }

  @ParameterizedTest
  @ValueSource(strings = {"chassis: turtlebot3", "chassis: h-bridge\nfixes: false"})
  void aDeadNeighbourThatIsSeenHoldsNobody(String keys) {
    FloorTrial swarm = headOn(keys).start().runFor(0.5);
    swarm.wishes.put(0, (now, wish) -> wish.place(1.2, 0));
    swarm.trial.rig.kill(1);
    assertPasses(swarm);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixes: true", "fixes: false"})
  void aRevokedRobotIsStillOnTheFloor(String fixes) {
    FloorTrial swarm = headOn("chassis: turtlebot3\n" + fixes).start().runFor(1);
    swarm.wishes.put(0, (now, wish) -> wish.place(1.2, 0));
    swarm.trial.controls().revoke(1);
    assertPasses(swarm);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 400})
  @Tag("slow")
  void aSlowLinkOnlySlowsTheWheels(int delayMillis) {
    String keys = "chassis: turtlebot3\nnetwork: {delay_ms: %d}".formatted(delayMillis);
    RunResult result = Bench.run(headOn(keys).scenario, BenchOptions.on("memory"));

    assertThat(result.verdict()).isEqualTo(Verdict.CONSENSUS);
    assertThat(result.alerts()).isEmpty();
    assertThat(result.motion().orElseThrow().closestMetres()).isGreaterThan(KEEP_OUT);
  }

  @Test
  @Tag("slow")
  void sensorsThatSeeTooLittleGetTheTrackersListOrAWarning() {
    List<double[]> opposite =
        List.of(3, 4, 5, 0, 1, 2).stream().map(at -> Swarms.corner(at, 6, 0.25)).toList();
    String[] keys = {"chassis: pi-puck-2", "keep_out_m: 0.12", "rate_hz: 20", ""};
    Scenario tracked = Swarms.formation(1, opposite, at -> Swarms.corner(at, 6, 0.25), keys);
    keys[3] = "fixes: false";
    Scenario untracked = Swarms.formation(1, opposite, at -> Swarms.corner(at, 6, 0.25), keys);

    assertThat(new FloorTrial(tracked).start().runFor(12).closestMetres).isGreaterThan(0.12);
    assertThat(new KeepOut(untracked).warning().orElseThrow())
        .contains("robots 0 and 2", "reach 45 mm", "Fix: use a tracker");
  }
}
