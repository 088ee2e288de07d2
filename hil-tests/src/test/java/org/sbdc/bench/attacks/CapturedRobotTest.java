package org.sbdc.bench.attacks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.security.KeyPairGenerator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.body.StillWorld;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.FiveRobots;
import org.sbdc.bench.rig.ReleasedFleets;
import org.sbdc.bench.rig.Trial;
import org.sbdc.board.loop.Latches;
import org.sbdc.board.loop.Recorder;
import org.sbdc.board.loop.Robot;
import org.sbdc.core.rounds.Slot;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.bundle.Secret;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Orders;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.frames.Shape;
import org.sbdc.mqtt.frames.Slots;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.mqtt.frames.Topics;
import org.sbdc.mqtt.sealing.Envelope;
import org.sbdc.mqtt.sealing.Frame;
import org.sbdc.mqtt.sealing.Keys;
import org.sbdc.mqtt.sealing.Seal;
import org.sbdc.mqtt.sealing.Signatures;
import org.sbdc.mqtt.sealing.StateFrame;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.scenario.Scenario;

/**
 * What a thief can do with the bundle of robot 3, whose neighbours are 1 and 4, and all traffic.
 * The fleet has no forward secrecy, so the bundle gives all that the running robot knows.
 */
class CapturedRobotTest {
  private static final int ONE = 0;
  private static final int TWO = 1;
  private static final int STOLEN = 2;
  private static final Scenario SCENARIO = FiveRobots.with("guard: observe");

  private final Trial trial =
      new Trial(
          ReleasedFleets.of(SCENARIO),
          new StillWorld(SCENARIO),
          CustomParts.NONE,
          Optional.empty());
  private final Bundle bundle = trial.fleet.bundles().get(STOLEN);
  private final Topics topics = new Topics(trial.fleet.id());
  private final Eavesdropper thief =
      new Eavesdropper(trial.network.link("thief"), trial.fleet.id(), message -> {});
  private Orders orders;
  private Envelope ordersEnvelope;

  @BeforeEach
  void readTheStolenRobotsOrders() throws Refused {
    trial.start().runTo(3);
    for (Eavesdropper.Message message : thief.heard) {
      if (message.topic().equals(topics.orders(STOLEN))
          && Kind.of(message.bytes()) == Kind.ORDERS) {
        ordersEnvelope = Envelope.of(message.bytes());
        byte[] signed =
            ordersEnvelope.open(
                Keys.down(bundle.stationKey(), ordersEnvelope.boot(), boot(STOLEN)),
                message.bytes());
        orders =
            Orders.read(
                Signatures.verify(
                    bundle.managerKey(), ordersEnvelope, STOLEN, boot(STOLEN), signed),
                Shape.of(bundle.newTask()));
      }
    }
  }

  private Token boot(int robot) throws Refused {
    return Envelope.of(thief.last(topics.status(robot))).boot();
  }

  /** Every edge key that the thief can derive for this direction. */
  private List<Seal> guesses(int sender, int receiver) throws Refused {
    List<Secret> keys = new ArrayList<>(List.of(bundle.stationKey()));
    bundle.neighbours().forEach(neighbour -> keys.add(neighbour.key()));
    List<Seal> seals = new ArrayList<>();
    for (Secret key : keys) {
      for (Orders.Edge edge : orders.edges()) {
        seals.add(Keys.edge(key, orders.run().id(), edge.salt(), boot(sender), boot(receiver)));
      }
    }
    return seals;
  }

  private int slotsOpened(int sender, int receiver) throws Refused {
    int opened = 0;
    for (Seal seal : guesses(sender, receiver)) {
      try {
        Frame.of(thief.last(topics.state(sender))).openSlot(receiver, seal);
        opened++;
      } catch (Refused e) {
        assertThat(e.refusal()).isIn(Refusal.FORGED, Refusal.NO_SESSION);
      }
    }
    return opened;
  }

  /** Sends the next round's frame under every key, with a state far from the swarm's. */
  private void speakAs(int sender, int receiver) throws Refused {
    Slot slot = new Slot(1);
    slot.round = trial.round() + 1;
    slot.gain = 0.1;
    slot.values[0] = 1e6;
    for (Seal seal : guesses(sender, receiver)) {
      ByteBuffer text = ByteBuffer.allocate(Slots.bytes(1));
      Slots.write(slot, text);
      StateFrame frame =
          StateFrame.begin(1 << 20, trial.rig.manager().tick() + 1, 1, text.capacity(), 0);
      frame.addSlot(receiver, seal, text);
      thief.link.publish(
          topics.state(sender),
          frame.finish(Keys.up(bundle.stationKey(), boot(sender)), ByteBuffer.allocate(0)));
    }
  }

  @Test
  void readsItsOwnEdgeAndNoOther() throws Refused {
    assertThat(slotsOpened(ONE, STOLEN)).isEqualTo(1);
    assertThat(slotsOpened(ONE, TWO)).isZero();
    byte[] others = thief.last(topics.orders(ONE));
    Seal guess = Keys.down(bundle.stationKey(), ordersEnvelope.boot(), boot(ONE));
    assertThatThrownBy(() -> Envelope.of(others).open(guess, others)).hasMessage("FORGED");
  }

  @Test
  void canLieOnItsOwnEdgeUntilItIsRevoked() throws Refused {
    speakAs(STOLEN, ONE);
    assertThat(trial.runTo(5).states().get(ONE)).isGreaterThan(1000);
  }

  @Test
  void cannotPassAsAnotherRobot() throws Refused {
    speakAs(TWO, ONE);
    Envelope report = new Envelope(Kind.REPORTS, boot(TWO), 1 << 20, 0);
    thief.link.publish(
        topics.status(TWO), report.seal(Keys.up(bundle.stationKey(), boot(TWO)), new byte[] {1}));
    trial.runTo(200).assertAllAt(FiveRobots.AVERAGE);
    assertThat(trial.refused(ONE, Refusal.FORGED)).isEqualTo(6);
    assertThat(trial.view().refusals()).containsEntry(Refusal.FORGED, 1L);
  }

  @Test
  void cannotPassAsTheManagerEvenToItsOwnRobot() throws Exception {
    byte[] stop = new Orders(1, Run.NONE, 0, 99, 0, 0, List.of(), List.of(), List.of()).write();
    for (int victim : new int[] {STOLEN, ONE}) {
      long echo = Frame.of(thief.last(topics.state(victim))).counter();
      Envelope envelope =
          new Envelope(Kind.ORDERS, ordersEnvelope.boot(), ordersEnvelope.counter() + 20, echo);
      byte[] signed =
          Signatures.sign(
              KeyPairGenerator.getInstance("Ed25519").generateKeyPair().getPrivate(),
              envelope,
              victim,
              boot(victim),
              stop);
      thief.link.publish(
          topics.orders(victim),
          envelope.seal(Keys.down(bundle.stationKey(), envelope.boot(), boot(victim)), signed));
    }
    trial.runTo(200).assertAllAt(FiveRobots.AVERAGE);
    assertThat(trial.view().phase()).isEqualTo(Phase.RUNNING);
    assertThat(trial.refused(STOLEN, Refusal.UNSIGNED)).isEqualTo(1);
    assertThat(trial.refused(ONE, Refusal.FORGED)).isEqualTo(1);
  }

  @Test
  void canDoNothingOnceRevoked() throws Refused {
    trial.controls().revoke(STOLEN);
    trial.runTo(5);
    assertThat(trial.presence(STOLEN)).isEqualTo(Presence.REVOKED);
    assertThat(slotsOpened(ONE, STOLEN)).isZero();
    speakAs(STOLEN, ONE);
    trial.clock.drive(
        "copy",
        Robot.boot(
            bundle,
            trial.network.link("copy"),
            readings -> {},
            actuation -> {},
            trial.clock.platform(Latches.inMemory(), Recorder.NONE)));
    trial.rig.boot(ONE);
    trial.runTo(400);
    speakAs(STOLEN, ONE);
    trial.runTo(430);
    assertThat(trial.states().get(ONE))
        .isBetween(-4.3, 3.3)
        .isCloseTo(trial.states().get(4), within(1e-9));
    assertThat(trial.refused(ONE, Refusal.REVOKED)).isPositive();
    assertThat(trial.alertNames()).doesNotContain("rebooted 3", "cloned 3");
  }

  @Test
  void rekeyRetiresTheSessionsThatItHasSeenAndLosesNoFrame() throws Refused {
    trial.controls().rekey();
    trial.runTo(50);
    assertThat(slotsOpened(ONE, STOLEN)).isZero();
    assertThat(trial.counters().lost() + trial.counters().rejected()).isZero();
  }
}
