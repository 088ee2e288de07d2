package org.sbdc.station.attacks;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.link.Link;
import org.sbdc.mqtt.sealing.Envelope;
import org.sbdc.mqtt.sealing.Frame;
import org.sbdc.mqtt.sealing.Seal;
import org.sbdc.mqtt.timing.Node;
import org.sbdc.station.scenario.Attack;

/**
 * A client with no key that listens, and in each round puts messages of its own beside the true.
 */
@Internal
public final class Injector implements Node {
  public static final Set<Attack.Type> TYPES =
      Set.of(
          Attack.Type.OFFSET,
          Attack.Type.FLIP,
          Attack.Type.REPLAY,
          Attack.Type.FORGE,
          Attack.Type.FLOOD);

  // The wire format as docs/protocol.md publishes it, which is all that an outsider has.
  private static final int COUNTER_AT = 2;
  private static final int TICK_AT = 10;
  private static final int FRAME_HEADER_BYTES = 22;
  private static final int FIRST_SEALED_SLOT_AT = FRAME_HEADER_BYTES + Character.BYTES;
  private static final int ENVELOPE_BYTES = 34;
  private static final int SIGNATURE_BYTES = 64;

  /** The newest true message on a topic, and the one before it. */
  private static final class Overheard {
    final String topic;
    long counter = -1;
    byte[] newest = new byte[0];
    byte[] previous = new byte[0];

    Overheard(String topic) {
      this.topic = topic;
    }
  }

  private static final class Assault {
    final Attack attack;
    final int sender;
    final Overheard frames;
    final Overheard orders;
    long lastRound = -1;

    Assault(Attack attack, int sender, Overheard frames, Overheard orders) {
      this.attack = attack;
      this.sender = sender;
      this.frames = frames;
      this.orders = orders;
    }
  }

  private final Targets targets;
  private final Link link;
  private final List<Assault> assaults = new ArrayList<>();
  private final SplittableRandom random;
  private final Map<String, Overheard> overheard = new HashMap<>();
  private final Set<ByteBuffer> own = new HashSet<>();
  private volatile Runnable wake = () -> {};
  private long runId;

  private Injector(Targets targets, Link link) {
    this.targets = targets;
    this.link = link;
    random = new SplittableRandom(targets.scenario.seed());
    for (Attack attack : targets.attacks(TYPES)) {
      for (Targets.Arc arc : targets.arcs(attack)) {
        assaults.add(
            new Assault(
                attack,
                arc.sender(),
                overheard.computeIfAbsent(targets.stateTopic(arc.sender()), Overheard::new),
                overheard.computeIfAbsent(targets.ordersTopic(arc.receiver()), Overheard::new)));
      }
    }
  }

  public static Injector open(Targets targets, Link link) {
    Injector injector = new Injector(targets, link);
    link.open(List.copyOf(injector.overheard.keySet()), injector::overhear);
    return injector;
  }

  @Override
  public void onMail(Runnable wake) {
    this.wake = wake;
  }

  private void overhear(String topic, byte[] message) {
    try {
      Kind kind = Kind.of(message);
      boolean frame = kind == Kind.STATE || kind == Kind.COMPACT_STATE;
      long counter = frame ? Frame.of(message).counter() : Envelope.of(message).counter();
      synchronized (overheard) {
        Overheard known = overheard.get(topic);
        boolean ours = own.remove(ByteBuffer.wrap(message));
        if (known == null || ours || counter <= known.counter || (!frame && kind != Kind.ORDERS)) {
          return;
        }
        known.counter = counter;
        known.previous = known.newest;
        known.newest = message;
      }
      wake.run();
    } catch (Refused junk) {
      // Most likely its own.
    }
  }

  @Override
  public long poll() {
    targets.watch();
    if (runId != targets.runId()) {
      runId = targets.runId();
      assaults.forEach(assault -> assault.lastRound = -1);
    }
    for (Assault assault : assaults) {
      String stateTopic = assault.frames.topic;
      String ordersTopic = assault.orders.topic;
      byte[] frame;
      byte[] earlierFrame;
      byte[] orders;
      synchronized (overheard) {
        frame = assault.frames.newest;
        earlierFrame = assault.frames.previous;
        orders = assault.orders.newest;
      }
      long round = targets.roundOf(assault.sender, frame);
      if (round <= assault.lastRound || !assault.attack.activeIn(round) || orders.length == 0) {
        continue;
      }
      assault.lastRound = round;
      switch (assault.attack.type()) {
        case OFFSET -> link.publish(ordersTopic, offset(orders, assault.attack.delta()));
        case FLIP -> {
          link.publish(stateTopic, flip(frame));
          link.publish(ordersTopic, flip(orders));
        }
        case REPLAY -> {
          link.publish(stateTopic, earlierFrame);
          link.publish(ordersTopic, orders);
        }
        case FORGE -> {
          link.publish(stateTopic, forge(frame, earlierFrame));
          link.publish(ordersTopic, scramble(orders.clone(), orders.length / 2));
        }
        default -> flood(assault.attack.copies(), stateTopic, frame, ordersTopic, orders);
      }
    }
    return Long.MAX_VALUE;
  }

  /** Adds δ to the bytes where the last subcodeword would be, were they not sealed. */
  private static byte[] offset(byte[] orders, double delta) {
    ByteBuffer copy = ByteBuffer.wrap(orders.clone());
    int at = orders.length - Seal.TAG_BYTES - SIGNATURE_BYTES - Double.BYTES;
    return copy.putLong(at, copy.getLong(at) + (Double.doubleToLongBits(delta) | 1)).array();
  }

  /** Flips a bit past the header, so that the copy still looks like the true message. */
  private byte[] flip(byte[] message) {
    byte[] copy = message.clone();
    // The frame of a robot that has no neighbour left is all header.
    int first = Math.min(ENVELOPE_BYTES, copy.length - 1);
    copy[random.nextInt(first, copy.length)] ^= (byte) (1 << random.nextInt(8));
    return copy;
  }

  /** The sender's next frame, with its very nonce, ahead of the true one. */
  private byte[] forge(byte[] frame, byte[] earlier) {
    ByteBuffer forged = ByteBuffer.wrap(frame.clone());
    // The sender's reports take counters too, so the next frame's is as far on as the last was.
    long counter = forged.getLong(COUNTER_AT);
    long stride = earlier.length == 0 ? 1 : counter - ByteBuffer.wrap(earlier).getLong(COUNTER_AT);
    forged.putLong(COUNTER_AT, counter + stride).putLong(TICK_AT, forged.getLong(TICK_AT) + 1);
    synchronized (overheard) {
      own.add(forged.asReadOnlyBuffer());
    }
    return forged.array();
  }

  private void flood(
      int copies, String stateTopic, byte[] frame, String ordersTopic, byte[] orders) {
    for (int copy = 0; copy < copies; copy++) {
      switch (copy % 3) {
        case 0 -> link.publish(stateTopic, scramble(frame.clone(), FIRST_SEALED_SLOT_AT));
        case 1 -> link.publish(ordersTopic, scramble(orders.clone(), orders.length / 2));
        default ->
            link.publish(
                stateTopic,
                scramble(Arrays.copyOf(frame, random.nextInt(1, FRAME_HEADER_BYTES)), 0));
      }
    }
  }

  private byte[] scramble(byte[] message, int from) {
    for (int at = from; at < message.length; at++) {
      message[at] = (byte) random.nextInt();
    }
    return message;
  }
}
