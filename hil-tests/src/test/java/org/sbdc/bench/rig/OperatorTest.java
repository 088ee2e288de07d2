package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sbdc.bench.attacks.Tap;
import org.sbdc.board.loop.Latches;
import org.sbdc.board.loop.Recorder;
import org.sbdc.board.loop.Robot;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.link.Link;
import org.sbdc.station.input.InputException;
import org.sbdc.station.manager.CommandRefused;
import org.sbdc.station.manager.Listener;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.scenario.ScenarioReader;

/** The manager's commands and its view of the swarm, through reboots and restarts. */
class OperatorTest {
  private static final int EDGE_3_4 = 3;
  private static final int EDGE_4_5 = 4;

  @TempDir Path folder;
  private final Set<Integer> outOfReach = new HashSet<>();

  private Trial trial;

  @BeforeEach
  void build() {
    CustomParts customParts =
        new CustomParts() {
          @Override
          public Link link(int node, Link link) {
            return new Tap(link) {
              @Override
              protected void received(String topic, byte[] message, Receiver receiver) {
                if (!outOfReach.contains(node) || (node != STATION && topic.contains("/state/"))) {
                  receiver.receive(topic, message);
                }
              }
            };
          }
        };
    trial = new Trial(FiveRobots.with(), customParts, Optional.of(folder));
  }

  private void restartStation() {
    trial.rig.boot(CustomParts.STATION);
    trial.runFor(1);
  }

  private void assertStandsStill() {
    List<Double> before = trial.states();
    assertThat(trial.runFor(1).states()).hasSize(5).isEqualTo(before);
    assertThat(trial.view().phase()).isEqualTo(Phase.STOPPED);
  }

  @Test
  void swarmWaitsForTheStart() {
    trial.rig.switchOn();
    assertThat(trial.runFor(3).view().phase()).isEqualTo(Phase.READY);
    assertThat(trial.states()).containsExactly(-3.2, -1.0, 3.3, 3.0, -4.3);
  }

  @Test
  void stopOutlastsRebootsAndAStationRestoredFromAnOlderBackup() throws IOException {
    trial.start().runTo(3).controls().stop();
    trial.runFor(0.1);
    trial.rig.boot(1);
    restartStation();
    assertStandsStill();
    assertThatThrownBy(trial.controls()::start)
        .isInstanceOf(CommandRefused.class)
        .hasMessageContaining("clear");

    Files.delete(folder.resolve("plan.txt"));
    restartStation();
    assertStandsStill();
    assertThat(trial.alerts).anyMatch(alert -> alert.kind().equals("stop_latched"));

    trial.controls().clear();
    trial.runFor(5).assertAllAt(FiveRobots.AVERAGE);
  }

  @Test
  void stopThatCannotBeStoredStillStopsAndSaysSo() throws IOException {
    trial.start().runTo(3);
    Files.createDirectories(folder.resolve("plan.txt/in-the-way"));
    assertThatThrownBy(trial.controls()::stop)
        .isInstanceOf(CommandRefused.class)
        .hasMessageContaining("is in effect");
    trial.runFor(0.1);
    assertStandsStill();
  }

  @Test
  void restartedStationTakesOverTheRunWithItsWeightsAndCuts() {
    trial.start().runTo(3).controls().setWeights(Map.of(0, 4.0));
    trial.controls().cut(EDGE_3_4);
    long run = trial.runTo(8).rig.manager().run().id();
    restartStation();
    assertThat(trial.rig.manager().run().id()).isEqualTo(run);
    assertThat(trial.view().edges().get(0).decodedByFirst()).isEqualTo(4);
    // A path with Ψ = 20, whose heaviest edge has 1/R = 10.
    assertThat(trial.telemetry(2).used().gain)
        .containsExactly(new double[] {10 / 30.0, 0}, within(1e-15));
    trial.rig.boot(2);
    trial.runFor(10).assertAllAt(FiveRobots.AVERAGE);
  }

  @Test
  void storedCutAndWeightThatAChangedScenarioCannotBearAreUndoneAndLogged() {
    trial.start().runTo(3).controls().setWeights(Map.of(0, 400.0));
    trial.controls().cut(EDGE_3_4);
    String changed =
        FiveRobots.text(FiveRobots.LOG2, "epsilon: 0.03")
            .replace("- {between: [2, 4], weight: 10}", "");
    trial =
        new Trial(
            ScenarioReader.read("five.yaml", changed, 1), CustomParts.NONE, Optional.of(folder));
    List<String> commands = new ArrayList<>();
    trial.rig.listen(
        new Listener() {
          @Override
          public void command(String description) {
            commands.add(description);
          }
        });

    trial.start().runTo(1500).assertAllAt(FiveRobots.AVERAGE);

    assertThat(commands)
        .satisfiesExactlyInAnyOrder(
            first -> assertThat(first).isEqualTo("start"),
            cut -> assertThat(cut).startsWith("restore the cut edge 3-4"),
            weights -> assertThat(weights).startsWith("return to the scenario's weights"));
  }

  @Test
  void cutOutlastsARestartThoughARevocationHasSinceSplitTheSwarm() {
    trial.start().runTo(3).controls().cut(EDGE_3_4);
    trial.controls().revoke(0);
    trial.runFor(1);
    restartStation();
    assertThat(trial.view().edges().get(EDGE_3_4).live()).isFalse();
  }

  @Test
  void weightIsRefusedThatWouldBreakTheGuardOnceAMissingRobotJoins() {
    trial = new Trial(FiveRobots.with("epsilon: 0.03")).start();
    trial.rig.kill(4);
    trial.runFor(1).controls().goOnWithoutMissing();
    // Robot 4's weights sum to 25 without robot 5 and to 35 with it, and 1/ε is 33.3.
    assertThatThrownBy(() -> trial.controls().setWeights(Map.of(EDGE_3_4, 15.0)))
        .isInstanceOf(InputException.class);
  }

  @Test
  void receiptLeftOverFromAnEarlierRunIsNotTakenForTampering() {
    trial.start().runTo(3);
    outOfReach.add(CustomParts.STATION);
    trial.controls().setWeights(Map.of(0, 4.0));
    trial.runFor(0.1).controls().newRun();
    trial.controls().setWeights(Map.of(0, 5.0));
    trial.runFor(0.1);
    outOfReach.clear();
    trial.controls().start();
    assertThat(trial.runTo(5).alerts).isEmpty();
  }

  @Test
  void robotThatMissedANewRunDoesNotDragARestartedStationBack() {
    long abandoned = trial.start().runTo(3).rig.manager().run().id();
    outOfReach.add(0);
    trial.controls().newRun();
    trial.runFor(0.1);
    outOfReach.clear();
    restartStation();
    assertThat(trial.rig.manager().run().id()).isNotIn(0L, abandoned);
    trial.controls().start();
    trial.runTo(200).assertAllAt(FiveRobots.AVERAGE);
  }

  @Test
  void weightsThatCannotRunAndCutsThatSplitAreRefused() {
    trial = new Trial(FiveRobots.with("epsilon: 0.03")).start().runTo(3);
    assertThatThrownBy(() -> trial.controls().setWeights(Map.of(0, 400.0)))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> trial.controls().setWeights(Map.of(0, 0.0)))
        .isInstanceOf(CommandRefused.class);
    assertThatThrownBy(() -> trial.controls().cut(EDGE_4_5)).hasMessageContaining("split");
    assertThat(trial.runTo(10).view().codeword()).isEqualTo(1);
  }

  @Test
  void revocationIsPendingUntilEveryNeighbourHasIt() {
    trial.start().runTo(3);
    outOfReach.add(4);
    trial.controls().revoke(3);
    assertThat(trial.runFor(1).presence(3)).isEqualTo(Presence.REVOKING);
    assertThat(trial.alertNames()).contains("revoked 4", "split 4");
    outOfReach.clear();
    assertThat(trial.runFor(1.5).presence(3)).isEqualTo(Presence.REVOKED);
    trial.controls().stop();
    assertThat(trial.presence(3))
        .as("while later orders are under way")
        .isEqualTo(Presence.REVOKED);
  }

  @Test
  void swarmGoesOnWithoutAMissingRobotWhichJoinsLater() {
    trial.start().rig.kill(4);
    assertThat(trial.runFor(1).view().phase()).isEqualTo(Phase.GATHERING);
    assertThat(trial.presence(4)).isEqualTo(Presence.MISSING);
    trial.controls().goOnWithoutMissing();
    assertThat(trial.runTo(200).states())
        .hasSize(4)
        .allMatch(state -> Math.abs(state - 0.525) < 1e-9);
    assertThatThrownBy(() -> trial.controls().cut(EDGE_4_5)).hasMessageContaining("split");
    trial.rig.boot(4);
    trial.runTo(450).assertAllAt(FiveRobots.AVERAGE);
  }

  @Test
  void silentRobotIsNamedAndItsReturnLosesNothing() {
    trial.start().runTo(2).rig.kill(3);
    assertThat(trial.runFor(3).alertNames()).contains("missing 4");
    trial.rig.boot(3);
    trial.runFor(5).assertAllAt(FiveRobots.AVERAGE);
  }

  @Test
  void robotCallsTheStationAsSoonAsItsLinkIsUp() {
    AtomicBoolean up = new AtomicBoolean();
    List<String> heard = new ArrayList<>();
    Link late =
        new Tap(trial.network.link("late")) {
          @Override
          protected void received(String topic, byte[] message, Receiver receiver) {}

          @Override
          public boolean isUp() {
            return up.get();
          }

          @Override
          public void publish(String topic, byte[] payload) {
            heard.add(topic);
          }
        };
    bootCopy(trial.start().fleet.bundles().get(0), late);
    trial.runFor(0.1);
    heard.clear();
    up.set(true);
    trial.runFor(0.04);
    assertThat(heard).isNotEmpty();
  }

  private Runnable bootCopy(Bundle bundle) {
    return bootCopy(bundle, trial.network.link("copy"));
  }

  private Runnable bootCopy(Bundle bundle, Link link) {
    Robot copy =
        Robot.boot(
            bundle,
            link,
            readings -> {},
            actuation -> {},
            trial.clock.platform(Latches.inMemory(), Recorder.NONE));
    return trial.clock.drive("copy", copy);
  }

  @Test
  void clonedCardIsNamedAndEitherCopyMayBeTurnedOff() {
    trial.start().runTo(2);
    Runnable turnOffCopy = bootCopy(trial.fleet.bundles().get(2));
    assertThat(trial.runFor(3).presence(2)).isEqualTo(Presence.CLONED);
    assertThat(trial.alertNames()).containsOnlyOnce("cloned 3");
    turnOffCopy.run();
    for (int round = 0; round < 500; round++) {
      assertThat(trial.runFor(0.02).states().get(0)).isCloseTo(FiveRobots.AVERAGE, within(1e-6));
    }
    trial.assertAllAt(FiveRobots.AVERAGE);
    assertThat(trial.presence(2)).isEqualTo(Presence.PRESENT);

    bootCopy(trial.fleet.bundles().get(1));
    trial.runFor(2).rig.kill(1);
    assertThat(trial.runFor(3).presence(1)).isEqualTo(Presence.PRESENT);
  }

  @Test
  void robotWithAnOutdatedBundleIsNamedAndKeptOut() {
    trial.start().rig.kill(0);
    Bundle was = trial.fleet.bundles().get(0);
    bootCopy(
        new Bundle(
            was.fleet(),
            was.number(),
            was.name(),
            was.broker(),
            was.stationKey(),
            was.managerKey(),
            was.rateHz(),
            was.guard(),
            was.task(),
            was.settings(),
            was.neighbours().subList(0, 1),
            was.sharedDecoders(),
            was.hardware(),
            was.credentials(),
            was.access(),
            was.forwardSecret()));
    assertThat(trial.runFor(1).presence(0)).isEqualTo(Presence.OUTDATED_BUNDLE);
    assertThat(trial.view().phase()).isEqualTo(Phase.GATHERING);

    trial.controls().goOnWithoutMissing();
    assertThat(trial.runTo(5).presence(0)).isEqualTo(Presence.LEFT_OUT);
  }
}
