package org.sbdc.mqtt.link;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * Stands between a broker and Paho's reader. It hands each plain QoS 0 message straight to the
 * receiver, skips packets that are too large, and leaves the rest to Paho. Left to itself Paho
 * makes five system calls and a change of thread for a message, and allocates whatever size a
 * packet announces, up to 256 MB.
 */
final class PacketSieve extends InputStream {
  private static final int MAX_PACKET_BYTES = PahoLink.MAX_PAYLOAD_BYTES + 1024;
  private static final int MAX_HEADER_BYTES = 5;

  /** A packet's first byte: PUBLISH at QoS 0, not retained. */
  static final int PLAIN_MESSAGE = 0x30;

  private final DataInputStream in;
  private final Link.Receiver receiver;
  private int leftInPacket;

  PacketSieve(InputStream in, Link.Receiver receiver) {
    this.in = new DataInputStream(new BufferedInputStream(in));
    this.receiver = receiver;
  }

  @Override
  public int read() throws IOException {
    findPacket();
    leftInPacket--;
    return in.read();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    findPacket();
    int count = in.read(into, offset, Math.min(length, leftInPacket));
    leftInPacket -= Math.max(count, 0);
    return count;
  }

  /** A packet starts with its type, then the length of the rest in groups of seven bits. */
  private void findPacket() throws IOException {
    while (leftInPacket <= 0) {
      in.mark(MAX_HEADER_BYTES);
      int type = in.readUnsignedByte();
      int header = 1;
      int rest = 0;
      for (int group = 0x80; group >= 0x80; header++) {
        requireMqtt(header < MAX_HEADER_BYTES);
        group = in.readUnsignedByte();
        rest |= (group & 0x7f) << (7 * (header - 1));
      }
      if (rest > MAX_PACKET_BYTES) {
        in.skipNBytes(rest);
      } else if (type == PLAIN_MESSAGE) {
        deliver(rest);
      } else {
        in.reset();
        leftInPacket = header + rest;
      }
    }
  }

  private void deliver(int bytes) throws IOException {
    byte[] topic = new byte[in.readUnsignedShort()];
    requireMqtt(Short.BYTES + topic.length <= bytes);
    byte[] payload = new byte[bytes - Short.BYTES - topic.length];
    in.readFully(topic);
    in.readFully(payload);
    receiver.receive(new String(topic, StandardCharsets.UTF_8), payload);
  }

  private static void requireMqtt(boolean wellFormed) throws IOException {
    if (!wellFormed) {
      throw new IOException("what it sent is not MQTT");
    }
  }
}
