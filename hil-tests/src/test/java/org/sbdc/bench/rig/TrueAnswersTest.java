package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.attacks.Tap;
import org.sbdc.bench.body.LoneBody;
import org.sbdc.bench.body.StillWorld;
import org.sbdc.board.loop.Latches;
import org.sbdc.board.loop.Platform;
import org.sbdc.board.loop.Recorder;
import org.sbdc.board.loop.Robot;
import org.sbdc.core.body.DriveState;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.mqtt.link.Link;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.manager.Listener;
import org.sbdc.station.manager.LiveView.LiveRobot;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.scenario.Change;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;

/** The manager neither hides what moves motors, nor raises an alarm with the wrong cause. */
class TrueAnswersTest {
  /** The leader a stays where it is, and the others drive about half a metre. */
  private static final String RING =
      """
      task: formation
      leader: a
      fixes: false
      rate_hz: 20
      robots:
        - {id: a, start: [0, 0], offset: [0, 0]}
        - {id: b, start: [1, 0], heading_deg: 180, offset: [0.5, 0]}
        - {id: c, start: [1, 1], heading_deg: 225, offset: [0.5, 0.5]}
        - {id: d, start: [0, 1], heading_deg: 270, offset: [0, 0.5]}
      edges: [[a, b], [b, c], [c, d], [d, a]]
      """;

  private static final int A = 0;
  private static final int B = 1;
  private static final int D = 3;

  private Trial trial = new Trial(ScenarioReader.read("ring.yaml", RING, 1));

  private DriveState supervisor(int robot) {
    return trial.telemetry(robot).actuation().state;
  }

  private LiveRobot live(int robot) {
    return trial.rig.manager().live().robots().get(robot);
  }

  @Test
  void aStartThatHasLapsedOrIsWithdrawnMovesNoRobotThatTurnsUpLater() {
    trial.rig.switchOn();
    trial.rig.kill(B);
    trial.controls().start(Duration.ofSeconds(5));
    assertThat(trial.runFor(4).rig.manager().live().startLapsesIn().orElseThrow())
        .isCloseTo(1, within(0.2));
    assertThat(trial.runFor(2).alertNames()).containsExactly("start_lapsed b");
    trial.controls().start();
    assertThat(trial.runFor(10).rig.manager().isStarting()).isTrue();
    trial.controls().withdrawStart();

    trial.rig.boot(B);

    assertThat(trial.runFor(7).view().phase()).isEqualTo(Phase.READY);
    assertThatThrownBy(trial.controls()::withdrawStart).hasMessageContaining("no start");
  }

  @Test
  void aRobotThatHasLeftItsStartOnOdometryNeedsItsPoseInANewRun() {
    trial.start().runFor(8).controls().stop();
    double x = trial.runFor(1).telemetry(B).state()[0];
    assertThat(x).isLessThan(0.8);

    trial.controls().newRun();

    assertThat(trial.runFor(2).alertNames())
        .containsExactly("needs_pose b", "needs_pose c", "needs_pose d");
    assertThat(live(B).lastSeen().orElseThrow().get(0)).isEqualTo(x);
    trial.controls().clear();
    trial.controls().fix(B, new PoseFix(x, 0, Math.PI, 0, true));
    trial.runFor(1).controls().start();
    trial.runTo(5);
    assertThat(IntStream.range(0, 4).mapToObj(this::supervisor))
        .containsExactly(
            DriveState.DRIVING, DriveState.DRIVING, DriveState.NEEDS_POSE, DriveState.NEEDS_POSE);
    assertThat(trial.telemetry(B).state()[0]).isCloseTo(x, within(0.05));
  }

  @Test
  @Tag("slow")
  void aRobotUnderATrackerNeedsNoSuchHelp() {
    trial = new Trial(ScenarioReader.read("ring.yaml", RING.replace("fixes: false", ""), 1));
    trial.start().runFor(8).controls().newRun();
    trial.runFor(3).controls().start();
    assertThat(trial.runTo(5).alertNames()).noneMatch(name -> name.startsWith("needs_pose"));
    assertThat(supervisor(B)).isEqualTo(DriveState.DRIVING);
  }

  @Test
  @Tag("slow")
  void aRobotThatIsItsOwnTrackerBeginsANewRunWithNoJump() {
    Scenario scenario = ScenarioReader.read("ring.yaml", RING.replace("fixes: false", ""), 1);
    Fleet fleet = Fleets.ephemeral(scenario, "memory");
    trial = new Trial(fleet, new StillWorld(scenario), CustomParts.NONE, Optional.empty()).start();
    for (Bundle bundle : fleet.bundles()) {
      trial.rig.kill(fleet.bundles().indexOf(bundle));
      LoneBody body = new LoneBody(bundle, trial.clock::nanos);
      Platform platform = trial.clock.platform(Latches.inMemory(), Recorder.NONE);
      Robot lone = Robot.boot(bundle, trial.network.link(bundle.name()), body, body, platform);
      body.trackFor(lone::locate);
      trial.clock.drive(bundle.name(), lone);
    }
    assertThat(trial.runFor(8).telemetry(B).state()[0]).isLessThan(0.8);
    trial.alerts.clear();

    trial.controls().newRun();

    assertThat(trial.runFor(2).alerts).isEmpty();
  }

  @Test
  void aRobotThatRestartsIsAskedForItsPoseWithWhereItWasLastSeen() {
    double x = trial.start().runFor(8).telemetry(B).state()[0];

    trial.rig.boot(B);

    assertThat(trial.runFor(3).alertNames()).contains("needs_pose b");
    assertThat(trial.telemetry(B).state()[0]).as("its start").isCloseTo(1, within(0.01));
    assertThat(live(B).lastSeen().orElseThrow().get(0)).isCloseTo(x, within(0.01));
  }

  @Test
  void aChangeThatWouldDoNothingIsRefusedWithItsCause() {
    Change goTo = new Change.GoTo(List.of(1.0, 1.0));
    trial.start().runTo(2).rig.kill(A);
    trial.runFor(2.5);
    assertThatThrownBy(() -> trial.controls().change(goTo))
        .hasMessageContaining("needs the leader, and robot a is missing");
    trial.controls().revoke(A);
    for (Change change :
        List.of(
            goTo, new Change.Restore(0), new Change.Cut(0), new Change.Weights(Map.of(0, 0.5)))) {
      assertThatThrownBy(() -> trial.controls().change(change))
          .hasMessageContaining("robot a is revoked");
    }
  }

  @Test
  void theWarningOfASplitCountsMissingRobotsAndTheLeader() {
    trial.start().runTo(2);
    assertThat(trial.controls().warningsOfRevoking(D)).isEmpty();
    assertThat(trial.controls().warningsOfRevoking(A))
        .singleElement()
        .asString()
        .contains("leader");
    trial.rig.kill(B);
    assertThat(trial.runFor(2.5).controls().warningsOfRevoking(D))
        .containsExactly("With b missing, that splits the swarm into pieces.");
    assertThat(trial.controls().warningsOfGoingOn()).isEmpty();
    trial.rig.kill(D);
    assertThat(trial.runFor(2.5).controls().warningsOfGoingOn())
        .containsExactly("Without b, d, the swarm splits into pieces.");
  }

  @Test
  void anHonestCodewordThatComesLateRaisesNoAlarm() {
    HeldMail held = new HeldMail((node, topic) -> node == 0 && topic.contains("/orders/"));
    trial = new Trial(FiveRobots.with(), held, Optional.empty()).start().runTo(5);
    held.holding = true;
    trial.controls().setWeights(Map.of(0, 4.0));
    trial.runTo(15);
    held.release(Integer.MAX_VALUE);
    assertThat(trial.runTo(30).alertNames()).isEmpty();
  }

  @Test
  void aRobotThatRestartsJustBeforeNewWeightsRaisesNoAlarm() {
    trial = new Trial(FiveRobots.with("network: {delay_ms: 100}", "late_frames: wait"));
    trial.start().runTo(5).controls().setWeights(Map.of(0, 4.0));
    trial.rig.boot(2);
    assertThat(trial.runTo(40).alertNames()).containsExactly("rebooted 3");
  }

  @Test
  void tamperingAtOneEndStillShowsAsAMismatch() {
    trial =
        new Trial(
            FiveRobots.with("attacks: [{edge: [3, 4], delta: 0.1, ends: first, from_round: 5}]"));
    assertThat(trial.start().runTo(10).alertNames()).contains("gain_mismatch 3", "gain_mismatch 4");
  }

  @Test
  @Tag("slow")
  void aStationThatStoodStillBlamesNeitherTheLinkNorTheRobots() {
    HeldMail backlog = new HeldMail((node, topic) -> node == CustomParts.STATION);
    trial = new Trial(FiveRobots.with("rate_hz: 10"), backlog, Optional.empty()).start().runTo(3);
    List<String> log = new ArrayList<>();
    trial
        .rig
        .manager()
        .listen(
            new Listener() {
              @Override
              public void command(String description) {
                log.add(description);
              }
            });
    // This polls the manager twice over, and so gives a way to end both.
    Runnable freeze = trial.clock.drive("station", trial.rig.manager());
    freeze.run();
    freeze.run();
    backlog.holding = true;
    trial.runFor(50).clock.drive("station", trial.rig.manager());
    // The broker takes some seconds to hand over what it has kept.
    int batch = backlog.held.size() / 30;
    while (backlog.holding) {
      backlog.release(batch);
      trial.runFor(0.1);
    }

    assertThat(trial.runFor(15).alertNames()).isEmpty();
    assertThat(log).singleElement().asString().contains("stood still for 50 s");
  }

  /** Keeps back the messages of some nodes and topics for a while. */
  private static final class HeldMail implements CustomParts {
    final Queue<Runnable> held = new ArrayDeque<>();
    boolean holding;
    private final BiPredicate<Integer, String> concerns;

    HeldMail(BiPredicate<Integer, String> concerns) {
      this.concerns = concerns;
    }

    @Override
    public Link link(int node, Link link) {
      return new Tap(link) {
        @Override
        protected void received(String topic, byte[] message, Receiver receiver) {
          if (holding && concerns.test(node, topic)) {
            held.add(() -> receiver.receive(topic, message));
          } else {
            receiver.receive(topic, message);
          }
        }
      };
    }

    /** Passes on the oldest messages. Once none is left, it holds no more. */
    void release(int most) {
      for (int left = most; left > 0 && !held.isEmpty(); left--) {
        held.remove().run();
      }
      holding = !held.isEmpty();
    }
  }
}
