package org.sbdc.bench.attacks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.bundle.Secret;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Offer;
import org.sbdc.mqtt.frames.Orders;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Shape;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.mqtt.frames.Topics;
import org.sbdc.mqtt.sealing.Envelope;
import org.sbdc.mqtt.sealing.Frame;
import org.sbdc.mqtt.sealing.Handshake;
import org.sbdc.mqtt.sealing.HandshakeKeys;
import org.sbdc.mqtt.sealing.Keys;
import org.sbdc.mqtt.sealing.Seal;
import org.sbdc.mqtt.sealing.Signatures;
import org.sbdc.station.fleet.Fleet;

/**
 * Goes through recorded traffic with every key of the fleet. It plays each robot's part again,
 * handshakes included, and tries all that this gives on every later message.
 */
final class KeyThief {
  /** How many of each sort of sealed text there were, and how many of them it read. */
  final Map<String, Integer> sealed = new HashMap<>();

  final Map<String, Integer> opened = new HashMap<>();

  private interface Attempt {
    byte[] open(Seal seal) throws Refused;
  }

  /** What it has found out of one robot. */
  private static final class Known {
    final Set<Token> boots = new HashSet<>();
    final Set<Secret> roots = new HashSet<>();

    /** For the slots that are addressed to it. */
    final List<Seal> edges = new ArrayList<>();
  }

  private final Map<Integer, Known> known = new HashMap<>();

  KeyThief(Fleet fleet, List<Eavesdropper.Message> traffic) throws Refused {
    fleet.bundles().forEach(bundle -> of(bundle.number()).roots.add(bundle.stationKey()));
    Topics topics = new Topics(fleet.id());
    for (Eavesdropper.Message message : traffic) {
      for (Bundle bundle : fleet.bundles()) {
        if (message.topic().equals(topics.status(bundle.number()))) {
          fromRobot(bundle, message.bytes());
        } else if (message.topic().equals(topics.orders(bundle.number()))) {
          fromStation(bundle, message.bytes());
        } else if (message.topic().equals(topics.state(bundle.number()))) {
          frame(bundle, Frame.of(message.bytes()));
        }
      }
    }
  }

  private Known of(int robot) {
    return known.computeIfAbsent(robot, unused -> new Known());
  }

  private List<Seal> upKeys(Bundle bundle) {
    Known robot = of(bundle.number());
    List<Seal> seals = new ArrayList<>();
    for (Token boot : robot.boots) {
      seals.add(new HandshakeKeys(bundle.stationKey()).hellos(boot));
      robot.roots.forEach(root -> seals.add(Keys.up(root, boot)));
    }
    return seals;
  }

  private void fromRobot(Bundle bundle, byte[] message) throws Refused {
    Envelope envelope = Envelope.of(message);
    of(bundle.number()).boots.add(envelope.boot());
    tryAll(envelope.kind().name(), upKeys(bundle), seal -> envelope.open(seal, message));
  }

  private void fromStation(Bundle bundle, byte[] message) throws Refused {
    Envelope envelope = Envelope.of(message);
    Known robot = of(bundle.number());
    HandshakeKeys handshake = new HandshakeKeys(bundle.stationKey());
    sealed.merge(envelope.kind().name(), 1, Integer::sum);
    for (Token boot : robot.boots) {
      List<Seal> seals = new ArrayList<>(List.of(handshake.offers(envelope.boot(), boot)));
      robot.roots.forEach(root -> seals.add(Keys.down(root, envelope.boot(), boot)));
      Optional<byte[]> body =
          first(envelope.kind().name(), seals, seal -> envelope.open(seal, message));
      if (body.isPresent() && envelope.kind() == Kind.OFFER) {
        Handshake.Agreed agreed =
            handshake.answer(envelope.boot(), Offer.read(body.get()).message()).agreed();
        robot.roots.addAll(List.of(agreed.fromOfferer(), agreed.toOfferer()));
      } else if (body.isPresent() && envelope.kind() == Kind.ORDERS) {
        byte[] text =
            Signatures.verify(bundle.managerKey(), envelope, bundle.number(), boot, body.get());
        takeSalts(bundle, boot, Orders.read(text, Shape.of(bundle.newTask())));
      }
    }
  }

  private void takeSalts(Bundle bundle, Token boot, Orders orders) {
    for (int at = 0; at < orders.edges().size(); at++) {
      Orders.Edge edge = orders.edges().get(at);
      Secret key = bundle.neighbours().get(at).key();
      of(bundle.number())
          .edges
          .add(0, Keys.edge(key, orders.run().id(), edge.salt(), edge.neighbourBoot(), boot));
    }
  }

  private void frame(Bundle bundle, Frame frame) {
    for (Bundle.Neighbour neighbour : bundle.neighbours()) {
      tryAll(
          "slot", of(neighbour.number()).edges, seal -> frame.openSlot(neighbour.number(), seal));
    }
  }

  private void tryAll(String sort, List<Seal> seals, Attempt attempt) {
    sealed.merge(sort, 1, Integer::sum);
    first(sort, seals, attempt);
  }

  private Optional<byte[]> first(String sort, List<Seal> seals, Attempt attempt) {
    for (Seal seal : seals) {
      try {
        byte[] body = attempt.open(seal);
        opened.merge(sort, 1, Integer::sum);
        return Optional.of(body);
      } catch (Refused wrongKey) {
        // On to the next.
      }
    }
    return Optional.empty();
  }
}
