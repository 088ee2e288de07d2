package org.sbdc.station.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.wiring.Wiring;
import org.sbdc.station.input.Place;

/**
 * One robot of a scenario.
 *
 * @param offset its place in a formation; zeros in every other task
 * @param signal what its sensor reads in {@code estimate}; without one, its start
 * @param host where {@code flash} finds it
 * @param tracker its body's name in a motion-capture system, where that is not its id
 * @param mount how that body sits on it
 * @param hardware the scenario's {@code chassis} keys with its own on top, flattened with dots
 */
public record Robot(
    String id,
    List<Double> start,
    List<Double> offset,
    double headingDegrees,
    Optional<Signal> signal,
    Optional<String> host,
    Map<String, String> hardware,
    Place place,
    Optional<String> tracker,
    @Internal BodyMount mount) {

  /** A robot whose body is on the middle of its axle, and points ahead. */
  public Robot(
      String id,
      List<Double> start,
      List<Double> offset,
      double headingDegrees,
      Optional<Signal> signal,
      Optional<String> host,
      Map<String, String> hardware,
      Place place,
      Optional<String> tracker) {
    this(
        id,
        start,
        offset,
        headingDegrees,
        signal,
        host,
        hardware,
        place,
        tracker,
        BodyMount.ON_THE_AXLE);
  }

  /** A robot whose body has its id for a name. */
  public Robot(
      String id,
      List<Double> start,
      List<Double> offset,
      double headingDegrees,
      Optional<Signal> signal,
      Optional<String> host,
      Map<String, String> hardware,
      Place place) {
    this(id, start, offset, headingDegrees, signal, host, hardware, place, Optional.empty());
  }

  Robot withOffset(List<Double> newOffset) {
    return new Robot(
        id, start, newOffset, headingDegrees, signal, host, hardware, place, tracker, mount);
  }

  public double[] startArray() {
    return start.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** This robot on a board, which senses its start or a real sensor. */
  Robot inTheField() {
    Wiring wiring = Wiring.of(hardware, false);
    Optional<Signal> sensor =
        wiring.rangeIsSignal() || wiring.kind().readsSignal()
            ? Optional.of(new Signal.Measured())
            : Optional.empty();
    return new Robot(
        id, start, offset, headingDegrees, sensor, host, hardware, place, tracker, mount);
  }

  /** What the robot's sensor reads at this time after round 0. */
  public double[] sensed(double seconds) {
    double[] values = startArray();
    if (signal.isPresent()) {
      for (int d = 0; d < values.length; d++) {
        values[d] = signal.get().at(seconds, values[d]);
      }
    }
    return values;
  }
}
