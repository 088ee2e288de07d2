package org.sbdc.mqtt.link;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * The messages that wait for the socket, in order. A message is dropped once it is stale and a
 * newer one has the same topic, so a stalled link keeps half a second of each topic at most. Any
 * thread may offer, and one thread takes.
 */
final class SendQueue {
  static final long STALE_NANOS = 500_000_000L;

  /** What has been taken can no longer be dropped, so little is taken at once. */
  private static final int BYTES_AT_ONCE = 8192;

  /** Not a record: two messages that look alike are still two. */
  private static final class Waiting {
    final String topic;
    final byte[] packet;
    final long sinceNanos;

    Waiting(String topic, byte[] packet, long sinceNanos) {
      this.topic = topic;
      this.packet = packet;
      this.sinceNanos = sinceNanos;
    }
  }

  private final LongSupplier clock;
  private final AtomicLong dropped;
  private final Set<Waiting> inOrder = new LinkedHashSet<>();
  private final Map<String, ArrayDeque<Waiting>> byTopic = new HashMap<>();
  private int holds;
  private boolean closed;

  SendQueue(LongSupplier clock, AtomicLong dropped) {
    this.clock = clock;
    this.dropped = dropped;
  }

  synchronized void offer(String topic, byte[] packet) {
    if (closed) {
      dropped.incrementAndGet();
      return;
    }
    Waiting message = new Waiting(topic, packet, clock.getAsLong());
    ArrayDeque<Waiting> sameTopic = byTopic.computeIfAbsent(topic, unused -> new ArrayDeque<>());
    sameTopic.addLast(message);
    inOrder.add(message);
    while (message.sinceNanos - sameTopic.getFirst().sinceNanos > STALE_NANOS) {
      inOrder.remove(sameTopic.removeFirst());
      dropped.incrementAndGet();
    }
    wakeTaker();
  }

  /** Keeps all messages back until {@link #release}, so that they are taken together. */
  synchronized void hold() {
    holds++;
  }

  synchronized void release() {
    holds--;
    wakeTaker();
  }

  private boolean isReady() {
    return holds == 0 && !inOrder.isEmpty();
  }

  private void wakeTaker() {
    if (isReady()) {
      notifyAll();
    }
  }

  /** Waits for messages, and returns the oldest few as one. Returns no bytes once all is over. */
  synchronized byte[] take() throws InterruptedException {
    while (!closed && !isReady()) {
      wait();
    }
    ByteArrayOutputStream taken = new ByteArrayOutputStream();
    for (Iterator<Waiting> each = inOrder.iterator();
        each.hasNext() && taken.size() < BYTES_AT_ONCE; ) {
      Waiting next = each.next();
      each.remove();
      Objects.requireNonNull(byTopic.get(next.topic)).removeFirst();
      taken.writeBytes(next.packet);
    }
    return taken.toByteArray();
  }

  /** Refuses all later messages. Those that wait can still be taken. */
  synchronized void close() {
    closed = true;
    notifyAll();
  }

  /** Drops what still waits. */
  synchronized void clear() {
    dropped.addAndGet(inOrder.size());
    inOrder.clear();
    byTopic.clear();
  }
}
