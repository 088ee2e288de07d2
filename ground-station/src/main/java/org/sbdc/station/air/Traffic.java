package org.sbdc.station.air;

import java.util.LinkedHashMap;
import java.util.Map;
import org.sbdc.core.Internal;
import org.sbdc.station.scenario.Channel;
import org.sbdc.station.theory.Figures;

/** Packets on the channel, and their bytes with all headers. */
@Internal
public record Traffic(double packets, double bytes) {
  public static final Traffic NONE = new Traffic(0, 0);

  /** MQTT's own header, without the topic. */
  private static final int MQTT_BYTES = 5;

  /** A TLS 1.3 record. */
  private static final int TLS_BYTES = 22;

  /** TCP with timestamps, IPv4 and Ethernet. */
  private static final int PACKET_HEADER_BYTES = 66;

  private static final int SEGMENT_BYTES = 1448;

  /** Most of TCP's acknowledgements ride with data. This many go alone for each packet. */
  private static final double LONE_ACKNOWLEDGEMENTS = 0.1;

  /** The bytes that one message takes in its connection. */
  public static double messageBytes(String topic, double payloadBytes) {
    return MQTT_BYTES + topic.length() + payloadBytes;
  }

  /** One send or delivery, of messages that have this many {@link #messageBytes} in all. */
  public static Traffic ofWrite(double messageBytes) {
    double bytes = messageBytes + TLS_BYTES;
    double packets = Math.ceil(bytes / SEGMENT_BYTES) * (1 + LONE_ACKNOWLEDGEMENTS);
    return new Traffic(packets, bytes + packets * PACKET_HEADER_BYTES);
  }

  public Traffic plus(Traffic other) {
    return new Traffic(packets + other.packets, bytes + other.bytes);
  }

  public Traffic times(double factor) {
    return new Traffic(packets * factor, bytes * factor);
  }

  /** One robot's round, under the keys that scripts depend on. */
  public Map<String, Object> perRoundJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("bytes_per_round", bytes);
    json.put("packets_per_round", packets);
    return json;
  }

  /** The same, in words. */
  public String perRoundWords() {
    return "%d bytes in %s packets for one robot's round, both ways"
        .formatted(Math.round(bytes), Figures.of(packets, 2));
  }

  public double secondsOn(Channel channel) {
    return channel.seconds(packets, bytes);
  }
}
