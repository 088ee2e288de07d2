package org.sbdc.station.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sbdc.station.input.Fields;
import org.sbdc.station.input.Value;
import org.sbdc.station.topology.Ids;

/** A robot's {@code tracker}: its body's name alone, or a mapping that says how the body sits. */
final class TrackerKeys {
  private static final List<String> KEYS = List.of("body", "heading_deg", "pivot_m");
  private static final double FARTHEST_PIVOT_METRES = 1;

  private TrackerKeys() {}

  static Optional<String> body(Value tracker) {
    return fields(tracker).get("body").map(name -> Ids.checked(name.text(), name.place()));
  }

  static BodyMount mount(Value tracker) {
    Fields keys = fields(tracker);
    List<Double> pivot = keys.get("pivot_m").map(TrackerKeys::pivot).orElse(List.of(0.0, 0.0));
    double heading = keys.get("heading_deg").map(angle -> angle.between(-360, 360)).orElse(0.0);
    return new BodyMount(heading, pivot.get(0), pivot.get(1));
  }

  private static Fields fields(Value tracker) {
    return tracker.fieldsOr("body", KEYS);
  }

  private static List<Double> pivot(Value pivot) {
    return pivot.pair("[ahead, left], in metres").stream()
        .map(metres -> metres.between(-FARTHEST_PIVOT_METRES, FARTHEST_PIVOT_METRES))
        .toList();
  }

  /** The shortest form that says it all; empty for a robot that needs none. */
  static Optional<Object> write(Robot robot) {
    BodyMount mount = robot.mount();
    if (mount.equals(BodyMount.ON_THE_AXLE)) {
      return robot.tracker().map(Object.class::cast);
    }
    Map<String, Object> keys = new LinkedHashMap<>();
    robot.tracker().ifPresent(name -> keys.put("body", name));
    keys.put("heading_deg", mount.headingDegrees());
    keys.put("pivot_m", List.of(mount.pivotAheadMetres(), mount.pivotLeftMetres()));
    return Optional.of(keys);
  }
}
