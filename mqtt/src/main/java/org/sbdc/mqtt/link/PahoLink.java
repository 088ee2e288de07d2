package org.sbdc.mqtt.link;

import java.io.IOException;
import java.net.InetAddress;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.net.ssl.SSLContext;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;

/**
 * A link to a real broker, through Eclipse Paho. For any thread.
 *
 * <p>Paho takes 0.3 s to connect, nearly all of it asleep: open many links first, then await them.
 */
public final class PahoLink implements Link {
  /** Larger messages are dropped, going out and coming in. */
  public static final int MAX_PAYLOAD_BYTES = 1 << 20;

  private static final long RETRY_MILLIS = 250;

  /** A shared broker may ban an address that fails to log in too often. */
  private static final long REFUSED_MILLIS = 3000;

  private static final long CLOSE_MILLIS = 1000;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** Held, because a logger that nobody holds forgets its level. */
  private static final Logger PAHO_LOG = Logger.getLogger("org.eclipse.paho.client.mqttv3");

  static {
    PAHO_LOG.setLevel(Level.OFF);
  }

  private final BrokerAddress address;
  private final String clientId;
  private final Optional<Credentials> credentials;
  private final BrokerAccess access;
  private final AtomicLong dropped = new AtomicLong();
  private final Object changed = new Object();
  private final Set<String> mutedTopics = new HashSet<>();
  private volatile @Nullable Connection live;
  private volatile @Nullable BrokerSocket socket;
  private volatile @Nullable LinkFailure problem;
  private volatile @Nullable Thread keeper;
  private volatile boolean closed;
  private @Nullable SSLContext tls;

  /** A link with no certificate of its own. Over TLS it trusts what the JVM trusts. */
  public PahoLink(String brokerUrl, String name) {
    this(brokerUrl, name, Optional.empty());
  }

  /**
   * Prepares a link; {@link #open} connects it.
   *
   * @param name for the broker's log. A random part is added: two clients with one id would evict
   *     each other for ever
   * @throws IllegalArgumentException if {@link BrokerAddress#parse} refuses the URL
   */
  public PahoLink(String brokerUrl, String name, Optional<Credentials> credentials) {
    this(brokerUrl, name, credentials, BrokerAccess.NONE);
  }

  /** The same, with what a shared broker asks. */
  @Internal
  public PahoLink(
      String brokerUrl, String name, Optional<Credentials> credentials, BrokerAccess access) {
    this.access = access;
    this.address = BrokerAddress.parse(brokerUrl);
    this.credentials = credentials;
    String plain = name.replaceAll("[^A-Za-z0-9-]", "_");
    this.clientId =
        plain.substring(0, Math.min(plain.length(), 40))
            + "-"
            + HexFormat.of().toHexDigits(RANDOM.nextLong(), 12);
  }

  @Override
  public void open(List<String> topics, Receiver receiver) {
    if (keeper != null) {
      throw new IllegalStateException("a link is opened once");
    }
    List<String> subscriptions = List.copyOf(topics);
    Thread thread = daemon(() -> keepConnected(subscriptions, shielded(receiver)), clientId);
    keeper = thread;
    thread.start();
  }

  static Thread daemon(Runnable task, String clientId) {
    Thread thread = new Thread(task, "link " + clientId);
    thread.setDaemon(true);
    return thread;
  }

  /** Paho drops the connection when a callback throws. */
  private Receiver shielded(Receiver receiver) {
    return (topic, payload) -> {
      try {
        receiver.receive(topic, payload);
      } catch (RuntimeException e) {
        problem = new LinkFailure("a message could not be handled: " + e, false);
      }
    };
  }

  private void keepConnected(List<String> topics, Receiver receiver) {
    try {
      for (int attempt = 0; !closed; attempt++) {
        connectOnce(topics, receiver, attempt);
        announce();
        if (!closed) {
          LinkFailure latest = problem;
          Thread.sleep(latest != null && latest.refusal() ? REFUSED_MILLIS : RETRY_MILLIS);
        }
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  private void connectOnce(List<String> topics, Receiver receiver, int attempt)
      throws InterruptedException {
    // A fleet's topics are all under sbdc/FLEET, and a broker's ACL may allow only those.
    String root = topics.isEmpty() ? "sbdc" : topics.get(0).replaceFirst("([^/]*/[^/]*)/.*", "$1");
    Echo echo = new Echo(root + "/probe/" + clientId, receiver);
    LinkFailure.Attempt asked =
        new LinkFailure.Attempt(address, access.user(), credentials.isPresent(), root);
    BrokerSocket next = new BrokerSocket(access.isShared() ? echo : receiver);
    socket = next;
    Connection connection = null;
    try {
      // A name may have several addresses, such as ::1 and 127.0.0.1, and a broker on only one.
      InetAddress[] hosts = InetAddress.getAllByName(address.host());
      next.dial(address, hosts[Math.floorMod(attempt, hosts.length)], tlsContext());
      connection = new Connection(next, clientId, dropped);
      connection.establish(access, topics);
      if (access.isShared()) {
        connection.require(echo);
      }
      problem = null;
      goLive(connection);
      announce();
      if (!closed) {
        problem = LinkFailure.of(connection.awaitLoss(), asked, true);
      }
    } catch (IOException | GeneralSecurityException | MqttException | RuntimeException e) {
      problem = LinkFailure.of(e, asked, live != null);
    } finally {
      boolean politely = closed && live != null;
      live = null;
      if (connection != null) {
        Thread.interrupted();
        connection.close(politely);
      }
      next.close();
    }
  }

  private void goLive(Connection connection) {
    synchronized (mutedTopics) {
      mutedTopics.forEach(topic -> connection.mute(topic, true));
      live = connection;
    }
  }

  private @Nullable SSLContext tlsContext() throws GeneralSecurityException, IOException {
    if (tls == null && address.tls()) {
      tls =
          credentials.isPresent()
              ? credentials.get().context()
              : BrokerTrust.context(access.authorities());
    }
    return tls;
  }

  private void announce() {
    synchronized (changed) {
      changed.notifyAll();
    }
  }

  @Override
  public boolean isUp() {
    return live != null;
  }

  /**
   * Waits until the link is up. The link itself keeps trying, whatever the outcome.
   *
   * @throws LinkException when the time is over, or as soon as the broker refuses
   */
  public void awaitUp(Duration patience) throws LinkException, InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    synchronized (changed) {
      while (!isUp()) {
        LinkFailure latest = problem;
        long left = deadline - System.nanoTime();
        if (left <= 0 || closed || (latest != null && latest.refusal())) {
          throw new LinkException(
              latest == null
                  ? new LinkFailure("the broker at " + address + " does not answer", false)
                  : latest);
        }
        TimeUnit.NANOSECONDS.timedWait(changed, left);
      }
    }
  }

  /** The latest thing that went wrong, in plain words. Cleared when the link comes up. */
  public Optional<String> problem() {
    return Optional.ofNullable(problem).map(LinkFailure::text);
  }

  /** How many publishes never left, because the link was down or stalled, or they were too big. */
  public long dropped() {
    return dropped.get();
  }

  /** The payload is copied, so the caller may use its array again. */
  @Override
  public void publish(String topic, byte[] payload) {
    Connection connection = live;
    if (connection == null || payload.length > MAX_PAYLOAD_BYTES) {
      dropped.incrementAndGet();
    } else {
      connection.publish(topic, payload);
    }
  }

  @Override
  public void together(Runnable publishes) {
    Connection connection = live;
    if (connection == null) {
      publishes.run();
    } else {
      connection.together(publishes);
    }
  }

  @Override
  public void mute(String topic, boolean muted) {
    synchronized (mutedTopics) {
      Connection connection = live;
      if ((muted ? mutedTopics.add(topic) : mutedTopics.remove(topic)) && connection != null) {
        connection.mute(topic, muted);
      }
    }
  }

  /** Waits until the broker has carried out the last {@link #mute}. */
  @Internal
  public void awaitMuting() {
    Connection connection = live;
    if (connection != null) {
      connection.awaitMuting();
    }
  }

  BrokerAddress address() {
    return address;
  }

  /** The socket of the latest attempt. */
  @Nullable BrokerSocket socket() {
    return socket;
  }

  /** Gives what has been published a moment to leave, and ends the link's threads. */
  @Override
  public void close() {
    Thread thread = keeper;
    boolean again = closed;
    closed = true;
    if (thread == null || again) {
      return;
    }
    BrokerSocket latest = socket;
    if (latest != null && !isUp()) {
      latest.close();
    }
    thread.interrupt();
    try {
      thread.join(CLOSE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
