package org.sbdc.mqtt.link;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;

/**
 * Holds messages back from Paho, whose own queue has no bound and cannot be pruned. A burst waits
 * its turn, in order. A message is dropped once it is stale and a newer one has the same topic, so
 * a stalled link keeps one second of each topic at most. For any thread.
 */
final class SendQueue {
  /** How many messages Paho may hold. */
  static final int WINDOW = 32;

  static final long STALE_NANOS = 1_000_000_000L;

  /** Not a record: two messages that look alike are still two. */
  private static final class Waiting {
    final String topic;
    final byte[] payload;
    final long sinceNanos;

    Waiting(String topic, byte[] payload, long sinceNanos) {
      this.topic = topic;
      this.payload = payload;
      this.sinceNanos = sinceNanos;
    }
  }

  private final BiConsumer<String, byte[]> sender;
  private final LongSupplier clock;
  private final AtomicLong dropped;
  private final Set<Waiting> inOrder = new LinkedHashSet<>();
  private final Map<String, ArrayDeque<Waiting>> byTopic = new HashMap<>();
  private int inFlight;
  private boolean closed;

  SendQueue(BiConsumer<String, byte[]> sender, LongSupplier clock, AtomicLong dropped) {
    this.sender = sender;
    this.clock = clock;
    this.dropped = dropped;
  }

  synchronized void offer(String topic, byte[] payload) {
    if (closed) {
      dropped.incrementAndGet();
    } else if (inFlight < WINDOW) {
      inFlight++;
      sender.accept(topic, payload);
    } else {
      Waiting message = new Waiting(topic, payload.clone(), clock.getAsLong());
      ArrayDeque<Waiting> sameTopic = byTopic.computeIfAbsent(topic, unused -> new ArrayDeque<>());
      sameTopic.addLast(message);
      inOrder.add(message);
      while (message.sinceNanos - sameTopic.getFirst().sinceNanos > STALE_NANOS) {
        inOrder.remove(sameTopic.removeFirst());
        dropped.incrementAndGet();
      }
    }
  }

  /** One message has left, which makes room for the next. */
  synchronized void sent() {
    if (inOrder.isEmpty()) {
      if (--inFlight == 0) {
        notifyAll();
      }
      return;
    }
    Waiting next = inOrder.iterator().next();
    inOrder.remove(next);
    byTopic.computeIfPresent(
        next.topic,
        (topic, sameTopic) -> {
          sameTopic.removeFirst();
          return sameTopic.isEmpty() ? null : sameTopic;
        });
    sender.accept(next.topic, next.payload);
  }

  /** Gives what is waiting this long to leave, and drops the rest and all that comes later. */
  synchronized void close(long graceMillis) throws InterruptedException {
    long deadline = clock.getAsLong() + graceMillis * 1_000_000;
    for (long left = graceMillis; inFlight > 0 && left > 0; ) {
      wait(left);
      left = (deadline - clock.getAsLong()) / 1_000_000;
    }
    dropped.addAndGet((long) inOrder.size() + Math.max(inFlight, 0));
    inOrder.clear();
    byTopic.clear();
    inFlight = 0;
    closed = true;
  }
}
