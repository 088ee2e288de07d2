package org.sbdc.station.manager;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sbdc.mqtt.bundle.BadFileException;
import org.sbdc.mqtt.bundle.CheckedText;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Objective;

/**
 * The keys of an objective in the plan's file. They name robots by number, because a robot keeps
 * its number when the scenario changes.
 */
record ObjectiveKeys(Fleet fleet, String prefix) {
  void write(Objective objective, Map<String, String> values) {
    objective.cut().forEach(edge -> values.put(cutKey(edge), "yes"));
    objective.weights().forEach((edge, weight) -> values.put(weightKey(edge), weight.toString()));
    objective.destination().ifPresent(point -> values.put(prefix + "goto", text(point)));
    objective.offsets().forEach((robot, point) -> values.put(offsetKey(robot), text(point)));
  }

  Objective read(CheckedText text) throws BadFileException {
    Set<Integer> cut = new HashSet<>();
    Map<Integer, Double> weights = new HashMap<>();
    for (int edge = 0; edge < fleet.scenario().edges().size(); edge++) {
      if (text.has(cutKey(edge))) {
        cut.add(edge);
      }
      if (text.has(weightKey(edge))) {
        weights.put(edge, text.get(weightKey(edge), Double::valueOf));
      }
    }
    Map<Integer, List<Double>> offsets = new HashMap<>();
    for (int robot = 0; robot < fleet.bundles().size(); robot++) {
      if (text.has(offsetKey(robot))) {
        offsets.put(robot, text.get(offsetKey(robot), ObjectiveKeys::point));
      }
    }
    Optional<List<Double>> destination =
        text.has(prefix + "goto")
            ? Optional.of(text.get(prefix + "goto", ObjectiveKeys::point))
            : Optional.empty();
    return new Objective(Map.copyOf(weights), Set.copyOf(cut), destination, Map.copyOf(offsets));
  }

  private static String text(List<Double> point) {
    return point.get(0) + " " + point.get(1);
  }

  private static List<Double> point(String text) {
    return Stream.of(text.split(" ", 2)).map(Double::valueOf).toList();
  }

  private String offsetKey(int robot) {
    return prefix + "offset." + fleet.bundles().get(robot).number();
  }

  private String cutKey(int edge) {
    return prefix + "cut." + name(edge);
  }

  /** The key holds the scenario's weight, so it no longer matches once another is provisioned. */
  private String weightKey(int edge) {
    return prefix
        + "weight."
        + name(edge)
        + ".instead-of."
        + fleet.scenario().edges().get(edge).weight();
  }

  String name(int index) {
    Edge edge = fleet.scenario().edges().get(index);
    int first = fleet.bundles().get(edge.first()).number();
    int second = fleet.bundles().get(edge.second()).number();
    return Math.min(first, second) + "-" + Math.max(first, second);
  }
}
