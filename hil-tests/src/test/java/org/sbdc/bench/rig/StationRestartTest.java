package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.CommandRefused;
import org.sbdc.station.manager.Controls;
import org.sbdc.station.manager.Listener;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.scenario.Change;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;

/** What a station knows when it comes back. {@code -Dseeds=1-500} picks other seeds. */
class StationRestartTest {
  private static final String SQUARE =
      """
      task: formation
      leader: a
      robots:
        - {id: a, start: [0, 0], offset: [0, 0]}
        - {id: b, start: [1, 0], offset: [1, 0]}
        - {id: c, start: [1, 1], offset: [1, 1]}
        - {id: d, start: [0, 1], offset: [0, 1]}
      edges: [[a, b], [b, c], [c, d], [d, a], [a, c]]
      """;
  private static final String DISPUTED_RING =
      """
      robots: [{id: a, start: 1}, {id: b, start: 2}, {id: c, start: 3}, {id: d, start: 10}]
      edges: [[a, b], [b, c], [c, d], [d, a]]
      on_liar: revoke
      attacks: [{attacker: captured, robot: a, type: framing, delta: 0.5, from_round: 5}]
      """;

  @TempDir Path folder;
  private Trial trial;

  private void begin(Scenario scenario) {
    trial = new Trial(scenario, CustomParts.NONE, Optional.of(folder)).start();
  }

  private void restartStation() {
    trial.rig.boot(CustomParts.STATION);
    trial.runFor(1.2);
  }

  static IntStream seeds() {
    String[] range = System.getProperty("seeds", "1-3").split("-", 2);
    return IntStream.rangeClosed(
        Integer.parseInt(range[0]), Integer.parseInt(range[range.length - 1]));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aStationKilledAfterAnyCommandComesBackWithTheSameState(int seed) {
    Random random = new Random(new Random(seed).nextLong());
    String events = "events: [{at_round: 2, weights: [{between: [%s], weight: 0.8}]}]";
    Scenario scenario =
        seed % 3 == 0
            ? ScenarioReader.read("square.yaml", SQUARE + events.formatted("a, b"), 1)
            : new RandomSwarm(random, 5, 8).with(events.formatted("0, 1"), "rate_hz: 20");
    begin(scenario);
    trial.runTo(4);
    List<String> given = new ArrayList<>();
    for (int step = 0; step < 6; step++) {
      try {
        given.add(command(random, scenario));
      } catch (CommandRefused refused) {
        given.add(String.valueOf(refused.getMessage()));
      }
      // Half of the time, the station dies before any order of the command has left it.
      trial.runFor(random.nextBoolean() ? 0 : 0.1);
      List<Object> before = decided();
      boolean underWay = trial.rig.manager().run().started();
      long run = trial.rig.manager().run().id();

      restartStation();

      assertThat(decided()).as("after %s", given).isEqualTo(before);
      if (underWay) {
        assertThat(trial.rig.manager().run().id()).as("after %s", given).isEqualTo(run);
      } else if (trial.view().phase() == Phase.READY && random.nextBoolean()) {
        trial.controls().start();
        trial.runTo(4);
      }
    }
  }

  private String command(Random random, Scenario scenario) {
    Controls controls = trial.controls();
    int edge = random.nextInt(scenario.edges().size());
    int robot = random.nextInt(2, scenario.robots().size());
    List<Double> point = List.of(random.nextDouble(2, 3), random.nextDouble(2, 3));
    int choice = random.nextInt(scenario.task().motion().isPresent() ? 12 : 9);
    switch (choice) {
      case 0 -> controls.stop();
      case 1 -> controls.clear();
      case 2 -> controls.cut(edge);
      case 3 -> controls.change(new Change.Restore(edge));
      case 4 -> controls.setWeights(Map.of(edge, random.nextDouble(0.5, 1)));
      case 5 -> controls.revoke(robot);
      case 6 -> controls.newRun();
      case 7 -> controls.rekey();
      case 8 -> {
        trial.rig.kill(robot);
        trial.runFor(2.2).controls().goOnWithoutMissing();
      }
      case 9 -> controls.change(new Change.Offsets(Map.of(robot, List.of(2.0 * robot, 0.0))));
      default -> controls.change(new Change.GoTo(point));
    }
    return "command %d on edge %d or robot %d".formatted(choice, edge, robot);
  }

  /** All that the station shows of its own decisions. */
  private List<Object> decided() {
    SwarmView view = trial.view();
    Scenario now = view.theory().scenario();
    return List.of(
        view.phase() == Phase.STOPPED,
        view.epsilon(),
        view.edges().stream().map(edge -> List.of(edge.live(), edge.weight())).toList(),
        view.robots().stream().map(robot -> fate(robot.presence())).toList(),
        now.robots(),
        now.options());
  }

  private static Presence fate(Presence presence) {
    return switch (presence) {
      case REVOKING, REVOKED -> Presence.REVOKED;
      case LEFT_OUT -> Presence.LEFT_OUT;
      default -> Presence.PRESENT;
    };
  }

  @Test
  void theRestEndOnTheirOwnMeanThoughTheStationDiesAsItRevokes() {
    begin(FiveRobots.with());
    trial.runTo(3).controls().revoke(4);
    restartStation();
    assertThat(trial.view().phase()).isEqualTo(Phase.RUNNING);
    assertThat(trial.runFor(5).states()).hasSize(4).allMatch(x -> Math.abs(x - 0.525) < 1e-9);
  }

  @Test
  void aClosedEdgeStaysClosedUntilItIsRestored() throws IOException {
    begin(ScenarioReader.read("ring.yaml", DISPUTED_RING, 1));
    trial.runUntil(() -> trial.alertNames().stream().anyMatch(name -> name.startsWith("cut ")));
    trial.runFor(3).assertAllAt(4);
    int closed = IntStream.range(0, 4).filter(at -> !trial.view().edges().get(at).live()).sum();
    int alerts = trial.alerts.size();

    restartStation();

    trial.runFor(3).assertAllAt(4);
    assertThat(trial.alerts).hasSize(alerts);
    assertThat(Files.readString(folder.resolve("plan.txt"))).contains("closed.");
    trial.controls().change(new Change.Restore(closed));
    trial.controls().cut(closed);
    assertThat(Files.readString(folder.resolve("plan.txt"))).doesNotContain("closed.");
  }

  @Test
  void aRobotThatIsLeftOutStaysSoAndTheSplitIsToldAgain() {
    begin(FiveRobots.with());
    trial.runTo(3).rig.kill(3);
    trial.runFor(3).controls().goOnWithoutMissing();
    trial.runFor(1).alerts.clear();

    restartStation();

    assertThat(trial.presence(3)).isEqualTo(Presence.LEFT_OUT);
    assertThat(trial.alertNames()).containsExactly("split 4");
    trial.rig.boot(3);
    trial.runFor(10).assertAllAt(FiveRobots.AVERAGE);
  }

  @Test
  void aListenersCommandWaitsItsTurnAndARefusedOneIsLogged() {
    begin(FiveRobots.with());
    List<String> log = new ArrayList<>();
    trial
        .rig
        .manager()
        .listen(
            new Listener() {
              @Override
              public void telemetry(int robot, Telemetry telemetry) {
                if (robot == 0 && telemetry.round() == 3 && log.isEmpty()) {
                  trial.controls().clear();
                  trial.controls().stop();
                  log.add("given");
                }
              }

              @Override
              public void command(String description) {
                log.add(description);
              }
            });
    trial.runUntil(() -> trial.view().phase() == Phase.STOPPED);
    restartStation();
    assertThat(log).containsExactly("given", "the swarm is not stopped", "stop");
    assertThat(trial.alerts).isEmpty();
    assertThat(trial.view().phase()).isEqualTo(Phase.STOPPED);
  }
}
