package org.sbdc.mqtt.link;

import java.util.List;

/** One client's connection to the swarm's broker. Everything is QoS 0 and nothing is retained. */
public interface Link extends AutoCloseable {
  /** Takes messages on the link's own thread. It must not block. */
  @FunctionalInterface
  interface Receiver {
    void receive(String topic, byte[] payload);
  }

  /**
   * Connects in the background and keeps trying until closed, subscribing anew on every connect.
   * Called once.
   *
   * @param topics topic names, where a last level of {@code +} matches any
   */
  void open(List<String> topics, Receiver receiver);

  /** Whether the link is connected and the broker has confirmed its subscriptions. */
  boolean isUp();

  /** Sends without blocking or throwing. What cannot go out soon is dropped. */
  void publish(String topic, byte[] payload);

  /** Runs some calls of {@link #publish}, whose messages then share a packet if they fit in one. */
  default void together(Runnable publishes) {
    publishes.run();
  }

  /**
   * Says that the messages of one of the opened topics are not needed for now, or are again. It
   * does not block, and a link may go on delivering them.
   */
  default void mute(String topic, boolean muted) {}

  @Override
  void close();
}
