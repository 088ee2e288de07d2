package org.sbdc.bench.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.SocketFactory;
import org.eclipse.paho.client.mqttv3.IMqttMessageListener;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** Plain Paho clients in a ring. Each publishes once a round; a round ends when all has arrived. */
final class PahoRing {
  /** A round's frame. It is fixed, so that the baseline cannot grow with our own frames. */
  static final int FRAME_BYTES = 100;

  private PahoRing() {}

  static MqttConnectOptions options() {
    MqttConnectOptions options = new MqttConnectOptions();
    options.setSocketFactory(new NoDelay());
    options.setMaxInflight(1000);
    return options;
  }

  static double roundsPerSecond(String url, int robots, int rounds) throws Exception {
    String prefix = "ring/" + UUID.randomUUID().toString().substring(20) + "/state/";
    List<MqttAsyncClient> clients = new ArrayList<>();
    List<IMqttToken> connecting = new ArrayList<>();
    for (int index = 0; index < robots; index++) {
      clients.add(new MqttAsyncClient(url, UUID.randomUUID().toString(), new MemoryPersistence()));
      connecting.add(clients.get(index).connect(options()));
    }
    int deliveries = robots * 2;
    Semaphore closed = new Semaphore(0);
    AtomicLong arrived = new AtomicLong();
    IMqttMessageListener count =
        (topic, message) -> {
          if (arrived.incrementAndGet() % deliveries == 0) {
            closed.release();
          }
        };
    for (int index = 0; index < clients.size(); index++) {
      connecting.get(index).waitForCompletion();
      for (int sender : List.of((index + 1) % robots, (index + robots - 1) % robots)) {
        clients.get(index).subscribe(prefix + sender, 0, count).waitForCompletion();
      }
    }
    byte[] frame = new byte[FRAME_BYTES];
    long began = System.nanoTime();
    for (int round = 0; round < rounds; round++) {
      for (int robot = 0; robot < robots; robot++) {
        clients.get(robot).publish(prefix + robot, frame, 0, false);
      }
      if (!closed.tryAcquire(10, TimeUnit.SECONDS)) {
        throw new IOException("the broker lost a frame in round " + round);
      }
    }
    double seconds = (System.nanoTime() - began) / 1e9;
    for (MqttAsyncClient client : clients) {
      client.disconnect(0).waitForCompletion();
      client.close();
    }
    return rounds / seconds;
  }

  /** Without this the baseline would be slowed by Nagle's algorithm, and flatter us. */
  private static final class NoDelay extends SocketFactory {
    @Override
    public Socket createSocket() throws IOException {
      Socket socket = new Socket();
      socket.setTcpNoDelay(true);
      return socket;
    }

    @Override
    public Socket createSocket(String host, int port) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
      throw new UnsupportedOperationException();
    }
  }
}
