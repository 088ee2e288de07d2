package org.sbdc.bench.network;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.link.BrokerAccess;
import org.sbdc.mqtt.link.Link;
import org.sbdc.mqtt.link.LinkException;
import org.sbdc.mqtt.link.PahoLink;
import org.sbdc.station.cli.RunException;

/** A real MQTT broker, with a Paho client for each link. */
public final class BrokerNetwork implements Network {
  private static final Duration GLANCE = Duration.ofSeconds(2);
  private static final int GLANCES_FOR_THE_FIRST = 4;
  private static final int GLANCES = 20;
  private static final Duration DELIVERY_PATIENCE = Duration.ofSeconds(10);

  // Nagle's algorithm against delayed acknowledgements stalls a round for about 40 ms.
  private static final long STALL_NANOS = 35_000_000;
  private static final int STALLS_TO_WARN = 12;

  private final String url;
  private final BrokerAccess access;
  private final boolean lockstep;
  private final Consumer<String> onSlow;
  private final List<Client> clients = new CopyOnWriteArrayList<>();
  private final Subscriptions<PendingDeliveries.Account> subscriptions = new Subscriptions<>();
  private final PendingDeliveries tally = new PendingDeliveries();
  private volatile boolean sent;
  private int stalls;

  /** Deliveries are counted only for a bench in lockstep. */
  public BrokerNetwork(String url, boolean lockstep, Consumer<String> onSlow) {
    this(url, BrokerAccess.NONE, lockstep, onSlow);
  }

  /** The same, on a shared broker. */
  @Internal
  public BrokerNetwork(String url, BrokerAccess access, boolean lockstep, Consumer<String> onSlow) {
    this.access = access;
    this.url = url;
    this.lockstep = lockstep;
    this.onSlow = onSlow;
  }

  @Override
  public String url() {
    return url;
  }

  @Override
  public Link link(String name) {
    Client client = new Client(new PahoLink(url, name, Optional.empty(), access));
    clients.add(client);
    return client;
  }

  @Override
  public void awaitUp() {
    try {
      for (Client client : clients) {
        awaitUp(client.paho);
      }
    } catch (LinkException e) {
      throw new RunException(String.valueOf(e.getMessage()), e);
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  /** An absent broker shows at once. One that has answered any client is only busy. */
  private void awaitUp(PahoLink link) throws LinkException, InterruptedException {
    for (int glance = 1; ; glance++) {
      try {
        link.awaitUp(GLANCE);
        return;
      } catch (LinkException e) {
        boolean answers = clients.stream().anyMatch(Link::isUp);
        if (e.isRefusal()
            || glance >= GLANCES
            || (!answers && (link.problem().isPresent() || glance >= GLANCES_FOR_THE_FIRST))) {
          throw e;
        }
      }
    }
  }

  @Override
  public boolean settle() {
    if (!sent) {
      return false;
    }
    sent = false;
    long began = System.nanoTime();
    awaitDeliveries();
    if (System.nanoTime() - began > STALL_NANOS && ++stalls == STALLS_TO_WARN) {
      onSlow.accept(
          "the broker at "
              + url
              + " is slow: rounds take over 35 ms. For Mosquitto, put 'set_tcp_nodelay true' in its configuration");
    }
    return true;
  }

  private void awaitDeliveries() {
    try {
      int missing = tally.await(DELIVERY_PATIENCE);
      if (missing > 0) {
        String cause =
            clients.stream()
                .map(client -> client.paho.problem())
                .flatMap(Optional::stream)
                .findFirst()
                .orElse(
                    "Check that its ACL lets clients read and write sbdc/#, and that it limits neither queues nor message size");
        throw new RunException(
            "the broker at %s lost %d messages: they had not arrived after %d s. %s"
                .formatted(url, missing, DELIVERY_PATIENCE.toSeconds(), cause));
      }
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  private static RunException interrupted(InterruptedException e) {
    Thread.currentThread().interrupt();
    return new RunException("interrupted", e);
  }

  @Override
  public void close() {
    clients.forEach(Client::close);
  }

  private final class Client implements Link {
    private final PahoLink paho;
    private final PendingDeliveries.Account account = tally.new Account();
    private List<String> topics = List.of();

    Client(PahoLink paho) {
      this.paho = paho;
    }

    @Override
    public void open(List<String> topics, Receiver receiver) {
      this.topics = topics;
      subscriptions.add(topics, account);
      paho.open(
          topics,
          (topic, payload) -> {
            receiver.receive(topic, payload);
            account.arrived(topic, payload);
          });
    }

    @Override
    public boolean isUp() {
      return paho.isUp();
    }

    @Override
    public void publish(String topic, byte[] payload) {
      if (lockstep) {
        sent = true;
        subscriptions.of(topic).forEach(subscriber -> subscriber.expect(topic, payload));
      }
      paho.publish(topic, payload);
    }

    @Override
    public void together(Runnable publishes) {
      paho.together(publishes);
    }

    /** In lockstep the broker and the tally must change at one moment, with nothing under way. */
    @Override
    public void mute(String topic, boolean muted) {
      if (lockstep) {
        awaitDeliveries();
        paho.mute(topic, muted);
        paho.awaitMuting();
        subscriptions.mute(topic, account, muted);
      } else {
        paho.mute(topic, muted);
      }
    }

    @Override
    public void close() {
      if (clients.remove(this)) {
        subscriptions.remove(topics, account);
        paho.close();
        account.close();
      }
    }
  }
}
