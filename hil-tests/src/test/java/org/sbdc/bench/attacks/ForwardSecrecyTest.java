package org.sbdc.bench.attacks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.body.StillWorld;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.FiveRobots;
import org.sbdc.bench.rig.ReleasedFleets;
import org.sbdc.bench.rig.Trial;
import org.sbdc.board.loop.Latches;
import org.sbdc.board.loop.Recorder;
import org.sbdc.board.loop.Robot;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.Challenge;
import org.sbdc.mqtt.frames.Hello;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.mqtt.frames.Topics;
import org.sbdc.mqtt.link.Link;
import org.sbdc.mqtt.sealing.Envelope;
import org.sbdc.mqtt.sealing.HandshakeKeys;
import org.sbdc.mqtt.sealing.Keys;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.manager.SwarmView.RobotView;
import org.sbdc.station.scenario.Scenario;

/** What a fleet's stored keys are worth to someone who has recorded all its traffic. */
class ForwardSecrecyTest implements CustomParts {
  private static final Scenario SCENARIO = FiveRobots.with("guard: observe");

  private final Fleet fleet = Fleets.ephemeral(SCENARIO, "memory");
  private final Topics topics = new Topics(fleet.id());
  private Predicate<byte[]> lost = message -> false;
  private Trial trial;
  private Eavesdropper radio;

  @Override
  public Link link(int node, Link link) {
    return new Tap(link) {
      @Override
      protected void received(String topic, byte[] message, Receiver receiver) {
        if (!lost.test(message)) {
          receiver.receive(topic, message);
        }
      }
    };
  }

  private void prepare(Fleet run) {
    trial = new Trial(run, new StillWorld(SCENARIO), this, Optional.empty());
    radio = new Eavesdropper(trial.network.link("radio"), run.id(), message -> {});
  }

  private KeyThief recordAWholeTrial(Fleet run) throws Refused {
    prepare(run);
    trial.start().runTo(20);
    trial.controls().rekey();
    trial.runTo(40).rig.boot(2);
    trial.runTo(80).rig.boot(CustomParts.STATION);
    trial.runFor(2);
    assertThat(trial.view().robots()).allMatch(robot -> robot.presence() == Presence.PRESENT);
    return new KeyThief(run, radio.heard);
  }

  @Test
  void theKeysOfAReleasedFleetOpenAllOfItsPast() throws Refused {
    KeyThief thief = recordAWholeTrial(ReleasedFleets.of(fleet));
    assertThat(thief.opened)
        .isEqualTo(thief.sealed)
        .containsKeys("STATUS", "LEASE", "ORDERS", "REPORTS", "slot");
  }

  @Test
  void theKeysOfANewFleetOpenOnlyItsHandshakes() throws Refused {
    KeyThief thief = recordAWholeTrial(fleet);
    assertThat(thief.sealed).containsKeys("STATUS", "LEASE", "ORDERS", "REPORTS", "slot");
    assertThat(thief.opened).containsOnlyKeys("HELLO", "OFFER");
  }

  /** The offers that a robot has answered so far, in order. */
  private List<Token> answered(int robot) throws Refused {
    HandshakeKeys keys = new HandshakeKeys(fleet.bundles().get(robot).stationKey());
    List<Token> offers = new ArrayList<>();
    for (Eavesdropper.Message message : radio.heard) {
      if (message.topic().equals(topics.status(robot)) && Kind.of(message.bytes()) == Kind.HELLO) {
        Envelope envelope = Envelope.of(message.bytes());
        offers.add(
            Hello.read(envelope.open(keys.hellos(envelope.boot()), message.bytes())).offer());
      }
    }
    return offers.stream().filter(offer -> !offer.equals(Token.NONE)).distinct().toList();
  }

  @Test
  void rekeyRenewsEveryHandshakeBeforeAnySaltAndLosesNothing() throws Refused {
    prepare(fleet);
    trial.start().runTo(20);
    int before = radio.heard.size();
    lost = message -> message[1] == Kind.OFFER.code();
    trial.controls().rekey();
    trial.runFor(1);
    assertThat(radio.heard.subList(before, radio.heard.size()))
        .noneMatch(message -> message.bytes()[1] == Kind.ORDERS.code());
    assertThat(trial.view().robots()).noneMatch(RobotView::acknowledged);

    lost = message -> false;
    trial.runTo(250).assertAllAt(FiveRobots.AVERAGE);
    assertThat(radio.heard.subList(before, radio.heard.size()))
        .anyMatch(message -> message.bytes()[1] == Kind.ORDERS.code());
    assertThat(trial.view().robots()).allMatch(RobotView::acknowledged);
    for (int robot = 0; robot < fleet.bundles().size(); robot++) {
      assertThat(answered(robot)).hasSize(2);
    }
    assertThat(trial.counters().lost() + trial.counters().rejected()).isZero();
    assertThat(trial.view().refusals()).isEmpty();
  }

  @Test
  void aStopGetsThroughWhileTheAnswersAreLost() {
    prepare(fleet);
    trial.start().runTo(20);
    lost = message -> message[1] == Kind.HELLO.code();
    trial.controls().rekey();
    trial.runFor(0.1).controls().stop();
    trial.runFor(0.1);
    // A station that has forgotten the stop can learn of it only from a robot.
    trial.rig.boot(CustomParts.STATION);
    lost = message -> false;
    assertThat(trial.runFor(1).view().phase()).isEqualTo(Phase.STOPPED);
  }

  @Test
  void replayedHandshakesChangeNoKey() throws Refused {
    prepare(fleet);
    trial.start().runTo(20).rig.boot(0);
    trial.runTo(60);
    List<Token> before = answered(0);
    for (Eavesdropper.Message old : List.copyOf(radio.heard)) {
      if (Set.of(Kind.HELLO, Kind.OFFER).contains(Kind.of(old.bytes()))) {
        radio.link.publish(old.topic(), old.bytes());
      }
    }
    trial.runTo(150);
    assertThat(answered(0)).isEqualTo(before);
    assertThat(trial.view().robots()).allMatch(robot -> robot.presence() == Presence.PRESENT);
    assertThat(trial.alertNames()).containsOnlyOnce("rebooted 1").doesNotContain("cloned 1");
  }

  @Test
  void theStationNamesARobotWithTheOldHandshakeAndNeverAnswersIt() {
    prepare(fleet);
    trial.rig.leaveOut(0);
    Bundle old = ReleasedFleets.of(fleet).bundles().get(0);
    trial.clock.drive(
        "old",
        Robot.boot(
            old,
            trial.network.link("old"),
            readings -> {},
            actuation -> {},
            trial.clock.platform(Latches.inMemory(), Recorder.NONE)));
    trial.start().runFor(3);
    assertThat(trial.alertNames()).containsExactly("outdated_bundle 1");
    assertThat(trial.presence(0)).isEqualTo(Presence.MISSING);
    assertThat(radio.heard).noneMatch(message -> message.topic().equals(topics.orders(0)));
  }

  @Test
  void aRobotTakesNothingUnderItsBundlesKeyEvenBeforeItsFirstHandshake() throws Refused {
    prepare(fleet);
    lost = message -> message[1] == Kind.OFFER.code();
    trial.start().runFor(1);
    Envelope hello = Envelope.of(radio.last(topics.status(0)));
    Token station = Token.random();
    byte[] challenge =
        new Envelope(Kind.CHALLENGE, station, 1, hello.counter())
            .seal(
                Keys.down(fleet.bundles().get(0).stationKey(), station, hello.boot()),
                new Challenge(Token.random()).write());
    radio.link.publish(topics.orders(0), challenge);
    trial.runFor(1);
    assertThat(radio.heard).noneMatch(message -> message.bytes()[1] == Kind.STATUS.code());
    lost = message -> false;
    trial.runUntil(() -> trial.presence(0) == Presence.PRESENT);
    assertThat(trial.refused(0, Refusal.NO_SESSION)).isOne();
  }
}
