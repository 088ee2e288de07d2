package org.sbdc.bench.soak;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.LongSupplier;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.link.Link;

/**
 * The last hop to one robot or the station, for messages of every kind. It outlasts its node's
 * reboots, and goes on replaying old messages even after the faults have ended.
 */
final class Radio {
  private static final double REPLAYS = 0.02;

  /** The share of messages that meet each fate. Delays reorder them. */
  record Weather(double loss, double duplicates, double delays, long mostDelayNanos) {
    static final Weather CALM = new Weather(0, 0, 0, 0);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Message(String topic, byte[] bytes, long sentNanos) {}

  private final Timeline time;
  private final LongSupplier nodeClock;
  private final SplittableRandom random;
  private final List<Message> overheard = new ArrayList<>();
  private final Map<Byte, Long> newestSentNanos = new HashMap<>();
  private final List<IntPredicate> partitions = new ArrayList<>();
  private Weather weather = Weather.CALM;
  private Link.Receiver receiver;

  Radio(Timeline time, LongSupplier nodeClock, SplittableRandom random) {
    this.time = time;
    this.nodeClock = nodeClock;
    this.random = random;
  }

  void set(Weather next) {
    weather = next;
  }

  /** Hears nothing from these senders until the returned action is run. */
  Runnable deafenTo(IntPredicate senders) {
    partitions.add(senders);
    return () -> partitions.remove(senders);
  }

  /** How long ago, by the node's clock, the newest of a kind that it was handed had been sent. */
  long ageOfNewest(Kind kind) {
    Long sent = newestSentNanos.get(kind.code());
    return sent == null ? Long.MAX_VALUE : nodeClock.getAsLong() - sent;
  }

  Link around(Link link) {
    return new Link() {
      @Override
      public void open(List<String> topics, Receiver node) {
        receiver = node;
        link.open(topics, (topic, bytes) -> hear(new Message(topic, bytes, nodeClock.getAsLong())));
      }

      @Override
      public boolean isUp() {
        return link.isUp();
      }

      @Override
      public void publish(String topic, byte[] payload) {
        link.publish(topic, payload);
      }

      @Override
      public void close() {
        receiver = (topic, bytes) -> {};
        link.close();
      }
    };
  }

  private void hear(Message message) {
    overheard.add(message);
    if (random.nextDouble() < REPLAYS) {
      // Recent messages are the likeliest to be taken for new.
      int back = (int) StrictMath.pow(overheard.size(), random.nextDouble());
      deliver(overheard.get(overheard.size() - back));
    }
    if (isPartitioned(message.topic) || random.nextDouble() < weather.loss) {
      return;
    }
    for (int copies = random.nextDouble() < weather.duplicates ? 2 : 1; copies > 0; copies--) {
      if (random.nextDouble() < weather.delays) {
        time.at(time.now() + random.nextLong(weather.mostDelayNanos), () -> deliver(message));
      } else {
        deliver(message);
      }
    }
  }

  private boolean isPartitioned(String topic) {
    if (partitions.isEmpty()) {
      return false;
    }
    int sender =
        topic.contains("/orders/")
            ? CustomParts.STATION
            : Integer.parseInt(topic.substring(topic.lastIndexOf('/') + 1));
    return partitions.stream().anyMatch(partition -> partition.test(sender));
  }

  private void deliver(Message message) {
    if (message.bytes.length > 1) {
      newestSentNanos.merge(message.bytes[1], message.sentNanos, Math::max);
    }
    receiver.receive(message.topic, message.bytes);
  }
}
