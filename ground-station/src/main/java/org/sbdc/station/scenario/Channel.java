package org.sbdc.station.scenario;

import java.util.Map;
import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Fields;
import org.sbdc.station.input.Numerals;

/**
 * The one radio channel of an access point. It carries one packet at a time, whichever way.
 *
 * @param packetMicros how long a packet holds the channel on top of its bytes
 */
@Internal
public record Channel(double mbitPerSecond, double packetMicros) {
  /** 802.11n at its best on a Raspberry Pi, with no aggregation and no collisions. */
  public static final Channel ORDINARY = new Channel(65, 200);

  /** How long this many packets, with this many bytes in all, hold the channel. */
  public double seconds(double packets, double bytes) {
    return 1e-6 * (packets * packetMicros + 8 * bytes / mbitPerSecond);
  }

  /** A key that is left out has the ordinary access point's value. */
  static Optional<Channel> read(Fields network) {
    return Optional.of(
        new Channel(
            network
                .get("mbit_s")
                .map(rate -> rate.between(0.001, 100_000))
                .orElse(ORDINARY.mbitPerSecond),
            network
                .get("packet_us")
                .map(time -> time.between(0, 1_000_000))
                .orElse(ORDINARY.packetMicros)));
  }

  void write(Map<String, Object> network) {
    network.put("mbit_s", mbitPerSecond);
    network.put("packet_us", packetMicros);
  }

  @Override
  public String toString() {
    return "%s Mbit/s and %s µs a packet"
        .formatted(Numerals.show(mbitPerSecond), Numerals.show(packetMicros));
  }
}
