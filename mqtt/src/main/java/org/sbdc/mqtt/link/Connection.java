package org.sbdc.mqtt.link;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/** One Paho client on one socket. It is never reused, so nothing of a broken one lingers. */
final class Connection implements MqttCallback {
  private static final long ANSWER_MILLIS = 10_000;
  private static final long FAREWELL_MILLIS = 250;
  private static final int SUBSCRIPTION_DENIED = 0x80;

  /** Paho's sender, receiver and callback threads, and one that connects and disconnects. */
  private static final int THREADS = 4;

  private final BrokerSocket socket;

  private final ScheduledThreadPoolExecutor threads;
  private final Heartbeat heartbeat;
  private final MqttAsyncClient client;
  private final Publisher publisher;
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile @Nullable Throwable failure;
  private volatile @Nullable IMqttToken muting;

  Connection(BrokerSocket socket, String clientId, AtomicLong dropped) throws MqttException {
    this.socket = socket;

    heartbeat = new Heartbeat(socket.isLocal());
    threads = new ScheduledThreadPoolExecutor(THREADS, task -> PahoLink.daemon(task, clientId));
    client =
        new MqttAsyncClient(
            socket.peerUrl(), clientId, new MemoryPersistence(), heartbeat, threads);
    publisher = new Publisher(socket, clientId, dropped, this::connectionLost);
  }

  /** Connects and subscribes. */
  void establish(BrokerAccess access, List<String> topics) throws MqttException {
    MqttConnectOptions options = new MqttConnectOptions();
    if (!access.user().isEmpty()) {
      options.setUserName(access.user());
    }
    if (!access.password().isEmpty()) {
      options.setPassword(access.password().toCharArray());
    }
    options.setSocketFactory(socket.asFactory());
    // Unless a version is named, Paho hides a refusal behind a second try with MQTT 3.1.
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setKeepAliveInterval(Heartbeat.KEEP_ALIVE_SECONDS);

    client.setCallback(this);
    client.connect(options).waitForCompletion(ANSWER_MILLIS);
    if (!topics.isEmpty()) {
      subscribe(topics);
    }
    publisher.start();
  }

  private void subscribe(List<String> topics) throws MqttException {
    IMqttToken answer = client.subscribe(topics.toArray(String[]::new), new int[topics.size()]);
    answer.waitForCompletion(ANSWER_MILLIS);
    if (Arrays.stream(answer.getGrantedQos()).anyMatch(qos -> qos == SUBSCRIPTION_DENIED)) {
      throw new MqttException(MqttException.REASON_CODE_SUBSCRIBE_FAILED);
    }
  }

  /** A slow broker is not taken for one that denies: it must first answer a later request. */
  void require(Echo echo) throws MqttException, InterruptedException {
    subscribe(List.of(echo.topic));
    publish(echo.topic, new byte[0]);
    if (!echo.await()) {
      client.unsubscribe(echo.topic).waitForCompletion(ANSWER_MILLIS);
      if (!echo.await()) {
        throw new MqttException(MqttException.REASON_CODE_SUBSCRIBE_FAILED);
      }
    }
  }

  /** Keeps the connection alive until it breaks, and returns the cause. */
  Throwable awaitLoss() throws InterruptedException, MqttException {
    while (!ended.await(heartbeat.delayMillis(), MILLISECONDS) && client.isConnected()) {
      client.checkPing(null, null);
    }
    Throwable cause = failure;
    return cause == null ? new IOException("connection lost") : cause;
  }

  void publish(String topic, byte[] payload) {
    publisher.publish(topic, payload);
  }

  void together(Runnable publishes) {
    publisher.together(publishes);
  }

  /** If this fails, so does the connection, and the next one subscribes afresh. */
  void mute(String topic, boolean muted) {
    try {
      muting = muted ? client.unsubscribe(topic) : client.subscribe(topic, 0);
    } catch (MqttException e) {
      connectionLost(e);
    }
  }

  void awaitMuting() {
    IMqttToken answer = muting;
    try {
      if (answer != null) {
        answer.waitForCompletion(ANSWER_MILLIS);
      }
    } catch (MqttException e) {
      connectionLost(e);
    }
  }

  /** Ends the connection and its threads. A polite end first sends what is waiting. */
  void close(boolean politely) {
    try {
      publisher.close(politely ? FAREWELL_MILLIS : 0);
      if (politely) {
        client.disconnect(0).waitForCompletion(FAREWELL_MILLIS);
      }
    } catch (MqttException alreadyGone) {
      // The socket is closed below either way.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      // Paho's receiver sees the socket close, and winds up the other threads.
      socket.abort();
      threads.shutdown();
    }
  }

  @Override
  public void messageArrived(String topic, MqttMessage message) {
    // The sieve has taken all but retained messages. We retain none, so those are a stranger's.
  }

  @Override
  public void deliveryComplete(IMqttDeliveryToken token) {
    // Paho publishes nothing.
  }

  @Override
  public void connectionLost(Throwable cause) {
    failure = cause;
    ended.countDown();
  }
}
