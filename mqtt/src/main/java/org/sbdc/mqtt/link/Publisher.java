package org.sbdc.mqtt.link;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.sbdc.mqtt.frames.Varints;

/**
 * Writes messages to the broker on a thread of its own, past Paho. Paho gives each message a packet
 * of its own, and on Wi-Fi a packet costs as much as 1,600 bytes. Here, all that waits shares one.
 */
final class Publisher {
  private static final int MOST_HEADER_BYTES = 7;

  private final SendQueue queue;
  private final Thread thread;

  Publisher(BrokerSocket socket, String clientId, AtomicLong dropped, Consumer<Throwable> onLoss) {
    queue = new SendQueue(System::nanoTime, dropped);
    thread = PahoLink.daemon(() -> writeUntilClosed(socket, onLoss), clientId);
  }

  void start() {
    thread.start();
  }

  void publish(String topic, byte[] payload) {
    queue.offer(topic, packet(topic, payload));
  }

  void together(Runnable publishes) {
    queue.hold();
    try {
      publishes.run();
    } finally {
      queue.release();
    }
  }

  /** MQTT's PUBLISH at QoS 0: its type, the length of the rest, the topic and the payload. */
  private static byte[] packet(String topic, byte[] payload) {
    byte[] name = topic.getBytes(StandardCharsets.UTF_8);
    ByteBuffer out = ByteBuffer.allocate(MOST_HEADER_BYTES + name.length + payload.length);
    out.put((byte) PacketSieve.PLAIN_MESSAGE);
    Varints.put(out, (long) Short.BYTES + name.length + payload.length);
    return Varints.written(out.putChar((char) name.length).put(name).put(payload));
  }

  private void writeUntilClosed(BrokerSocket socket, Consumer<Throwable> onLoss) {
    try {
      OutputStream out = socket.getOutputStream();
      for (byte[] packets = queue.take(); packets.length > 0; packets = queue.take()) {
        out.write(packets);
      }
    } catch (IOException | InterruptedException e) {
      onLoss.accept(e);
    }
  }

  /** Gives what is waiting this long to leave, and drops the rest and all that comes later. */
  void close(long graceMillis) throws InterruptedException {
    queue.close();
    try {
      TimeUnit.MILLISECONDS.timedJoin(thread, graceMillis);
    } finally {
      queue.clear();
    }
  }
}
