package org.sbdc.bench.network;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.sbdc.mqtt.link.Link;

/** A network inside the process. A message arrives at once, on its sender's thread. */
public final class MemoryNetwork implements Network {
  private final Subscriptions<Link.Receiver> subscriptions = new Subscriptions<>();
  private final AtomicBoolean sent = new AtomicBoolean();

  @Override
  public String url() {
    return "memory";
  }

  @Override
  public Link link(String name) {
    return new MemoryLink();
  }

  @Override
  public void awaitUp() {}

  @Override
  public boolean settle() {
    return sent.getAndSet(false);
  }

  @Override
  public void close() {}

  private final class MemoryLink implements Link {
    private List<String> topics = List.of();
    private Receiver receiver = (topic, payload) -> {};
    private volatile boolean up;

    @Override
    public void open(List<String> topics, Receiver receiver) {
      subscriptions.add(topics, receiver);
      this.topics = topics;
      this.receiver = receiver;
      up = true;
    }

    @Override
    public boolean isUp() {
      return up;
    }

    @Override
    public void publish(String topic, byte[] payload) {
      if (up) {
        sent.set(true);
        for (Receiver subscriber : subscriptions.of(topic)) {
          subscriber.receive(topic, payload);
        }
      }
    }

    @Override
    public void mute(String topic, boolean muted) {
      subscriptions.mute(topic, receiver, muted);
    }

    @Override
    public void close() {
      up = false;
      subscriptions.remove(topics, receiver);
    }
  }
}
