package org.sbdc.bench.attacks;

import java.util.List;
import org.sbdc.mqtt.link.Link;

/** A link with somebody on it, who decides what becomes of each message that arrives. */
public abstract class Tap implements Link {
  private final Link link;

  protected Tap(Link link) {
    this.link = link;
  }

  /** Takes a message on its way to the link's user, and may pass it on now, later or never. */
  protected abstract void received(String topic, byte[] message, Receiver receiver);

  @Override
  public void open(List<String> topics, Receiver receiver) {
    link.open(topics, (topic, message) -> received(topic, message, receiver));
  }

  @Override
  public boolean isUp() {
    return link.isUp();
  }

  @Override
  public void publish(String topic, byte[] payload) {
    link.publish(topic, payload);
  }

  @Override
  public void together(Runnable publishes) {
    link.together(publishes);
  }

  @Override
  public void mute(String topic, boolean muted) {
    link.mute(topic, muted);
  }

  @Override
  public void close() {
    link.close();
  }
}
