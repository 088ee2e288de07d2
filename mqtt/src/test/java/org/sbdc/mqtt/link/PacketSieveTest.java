package org.sbdc.mqtt.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttPublish;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Random streams of packets, which Paho writes and which arrive in pieces of any size. */
@Timeout(60)
class PacketSieveTest {
  private static final int[] SIZES = {0, 1, 100, 127, 128, 16_383, 16_384};

  private static final class Traffic {
    final ByteArrayOutputStream all = new ByteArrayOutputStream();
    final ByteArrayOutputStream forPaho = new ByteArrayOutputStream();
    final List<String> plain = new ArrayList<>();

    Traffic(Random random) throws MqttException {
      for (int packet = 0; packet < 8; packet++) {
        byte[] payload = new byte[SIZES[random.nextInt(SIZES.length)]];
        random.nextBytes(payload);
        MqttMessage message = new MqttMessage(payload);
        message.setQos(random.nextInt(4) / 3);
        message.setRetained(random.nextInt(4) == 0);
        String topic = "é/" + packet;
        MqttPublish publish = new MqttPublish(topic, message);
        all.writeBytes(publish.getHeader());
        all.writeBytes(payload);
        if (message.getQos() == 0 && !message.isRetained()) {
          plain.add(describe(topic, payload));
        } else {
          forPaho.writeBytes(publish.getHeader());
          forPaho.writeBytes(payload);
        }
      }
    }
  }

  @Test
  void plainMessagesReachTheReceiverAndAllElseReachesPaho() throws MqttException {
    Random random = new Random(1);
    for (int stream = 0; stream < 200; stream++) {
      Traffic traffic = new Traffic(random);
      List<String> received = new ArrayList<>();
      ByteArrayOutputStream passed = new ByteArrayOutputStream();
      InputStream sieve =
          new PacketSieve(
              inPieces(traffic.all.toByteArray(), random),
              (topic, payload) -> received.add(describe(topic, payload)));

      assertThatThrownBy(() -> sieve.transferTo(passed)).isInstanceOf(EOFException.class);

      assertThat(received).isEqualTo(traffic.plain);
      assertThat(passed.toByteArray()).isEqualTo(traffic.forPaho.toByteArray());
    }
  }

  @Test
  void damagedStreamsEndAsBrokenConnectionsDo() throws MqttException {
    Random random = new Random(2);
    byte[] whole = new Traffic(random).all.toByteArray();
    int refused = 0;
    for (int stream = 0; stream < 5000; stream++) {
      byte[] damaged = Arrays.copyOf(whole, 400);
      for (int edit = 0; edit < 4; edit++) {
        damaged[random.nextInt(8)] = (byte) new int[] {0x30, 0xff, 0, edit}[random.nextInt(4)];
      }
      InputStream sieve = new PacketSieve(inPieces(damaged, random), (topic, payload) -> {});
      try {
        sieve.readAllBytes();
      } catch (IOException broken) {
        refused += broken instanceof EOFException ? 0 : 1;
      }
    }
    assertThat(refused).as("streams refused as not MQTT").isPositive();
  }

  private static String describe(String topic, byte[] payload) {
    return topic + " " + payload.length + " " + Arrays.hashCode(payload);
  }

  private static InputStream inPieces(byte[] bytes, Random random) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, 1 + random.nextInt(300)));
      }

      @Override
      public synchronized int available() {
        return 0;
      }
    };
  }
}
