package org.sbdc.station.scenario;

import java.util.Map;
import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Fields;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Value;

/**
 * How long a message takes from one client of the bench to another.
 *
 * @param jitterMillis the most by which each one differs from that, either way
 */
@Internal
public record Delay(double millis, double jitterMillis) {
  public static final Delay NONE = new Delay(0, 0);

  /** A lease lasts 2 s from the status that it answers, and the next status is 400 ms later. */
  private static final double MAX_MILLIS = 800;

  public double longestMillis() {
    return millis + jitterMillis;
  }

  static Delay read(Fields network) {
    double millis = millis(network.get("delay_ms"), 0);
    return new Delay(millis, millis(network.get("jitter_ms"), millis));
  }

  void write(Map<String, Object> network) {
    network.put("delay_ms", millis);
    network.put("jitter_ms", jitterMillis);
  }

  private static double millis(Optional<Value> given, double already) {
    if (given.isPresent() && already + given.get().number() > MAX_MILLIS) {
      throw given
          .get()
          .error(
              "makes the link too slow for the leases, which last 2 s: a message could take %s ms each way, and the limit is %s"
                  .formatted(
                      Numerals.show(already + given.get().number()), Numerals.show(MAX_MILLIS)),
              "lower delay_ms or jitter_ms");
    }
    return given.map(value -> value.between(0, MAX_MILLIS)).orElse(0.0);
  }
}
