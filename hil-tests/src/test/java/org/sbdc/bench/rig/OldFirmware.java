package org.sbdc.bench.rig;

import java.util.BitSet;
import org.sbdc.bench.attacks.Tap;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Shape;
import org.sbdc.mqtt.frames.Status;
import org.sbdc.mqtt.link.Link;
import org.sbdc.mqtt.sealing.Envelope;
import org.sbdc.mqtt.sealing.Keys;
import org.sbdc.station.fleet.Fleet;

/** Makes the chosen robots, from their next boot, announce no abilities, as version 1 does. */
public final class OldFirmware implements CustomParts {
  public final BitSet robots = new BitSet();
  private final Fleet fleet;

  public OldFirmware(Fleet fleet) {
    this.fleet = fleet;
  }

  @Override
  public Link link(int node, Link link) {
    if (node == STATION || !robots.get(node)) {
      return link;
    }
    return new Tap(link) {
      @Override
      protected void received(String topic, byte[] message, Receiver receiver) {
        receiver.receive(topic, message);
      }

      @Override
      public void publish(String topic, byte[] message) {
        try {
          Bundle bundle = fleet.bundles().get(node);
          super.publish(topic, Kind.of(message) == Kind.STATUS ? plain(bundle, message) : message);
        } catch (Refused e) {
          throw new AssertionError(e);
        }
      }
    };
  }

  private static byte[] plain(Bundle bundle, byte[] message) throws Refused {
    Envelope envelope = Envelope.of(message);
    byte[] body = envelope.open(Keys.up(bundle.stationKey(), envelope.boot()), message);
    Status told = Status.read(body, Shape.of(bundle.newTask()), bundle.fingerprint());
    Status plain =
        new Status(
            told.challenge(),
            told.fingerprint(),
            told.orders(),
            told.run(),
            told.tick(),
            told.newestCodeword(),
            told.stop(),
            told.storageFailed(),
            told.counters(),
            told.firstEvent(),
            told.events());
    return envelope.seal(Keys.up(bundle.stationKey(), envelope.boot()), plain.write());
  }
}
