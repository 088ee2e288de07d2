package org.sbdc.bench.benchmarks;

import static org.awaitility.Awaitility.await;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/**
 * Plain Paho clients that all hear each other. Each publishes its next round as soon as it has this
 * one from all the others, but at most once a period.
 */
final class BareSwarm implements AutoCloseable {
  private static final long LOOK_NANOS = 500_000;

  private final List<Client> clients = new ArrayList<>();
  private final Thread sender = new Thread(this::send, "bare-swarm");
  private final long periodNanos;

  private static final class Client {
    final MqttAsyncClient paho;
    final AtomicLongArray heard;
    final AtomicLong round = new AtomicLong();
    long dueNanos = System.nanoTime();

    Client(String url, int index, int count) throws MqttException {
      heard = new AtomicLongArray(count);
      heard.set(index, Long.MAX_VALUE);
      paho = new MqttAsyncClient(url, "bare-" + index, new MemoryPersistence());
      paho.connect(PahoRing.options()).waitForCompletion();
      for (int other = 0; other < count; other++) {
        int from = other;
        if (from != index) {
          paho.subscribe(
                  topic(from),
                  0,
                  (topic, frame) -> heard.set(from, ByteBuffer.wrap(frame.getPayload()).getLong()))
              .waitForCompletion();
        }
      }
    }

    boolean hasHeardAll() {
      return IntStream.range(0, heard.length()).allMatch(other -> heard.get(other) >= round.get());
    }
  }

  BareSwarm(String url, int count, double rateHz) throws MqttException {
    periodNanos = Math.round(1e9 / rateHz);
    for (int index = 0; index < count; index++) {
      clients.add(new Client(url, index, count));
    }
    sender.start();
  }

  private static String topic(int client) {
    return "bare/state/" + client;
  }

  long round() {
    return clients.stream().mapToLong(client -> client.round.get()).min().orElseThrow();
  }

  private void send() {
    while (!Thread.interrupted()) {
      LockSupport.parkNanos(LOOK_NANOS);
      long now = System.nanoTime();
      for (int index = 0; index < clients.size(); index++) {
        Client client = clients.get(index);
        if (now >= client.dueNanos && client.hasHeardAll()) {
          client.dueNanos = Math.max(now, client.dueNanos + periodNanos);
          long round = client.round.incrementAndGet();
          byte[] frame = ByteBuffer.allocate(PahoRing.FRAME_BYTES).putLong(round).array();
          try {
            client.paho.publish(topic(index), frame, 0, false);
          } catch (MqttException e) {
            throw new IllegalStateException("a bare client lost its broker", e);
          }
        }
      }
    }
  }

  @Override
  public void close() throws MqttException {
    sender.interrupt();
    await().until(() -> !sender.isAlive());
    for (Client client : clients) {
      client.paho.disconnect(0).waitForCompletion();
      client.paho.close();
    }
  }
}
