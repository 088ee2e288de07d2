package org.sbdc.station.manager;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.sbdc.mqtt.bundle.BadFileException;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.bundle.CheckedText;
import org.sbdc.mqtt.bundle.PrivateFiles;
import org.sbdc.station.fleet.FleetFolder;
import org.sbdc.station.scenario.Edge;

/** The plan on disk. It names robots by their numbers, which outlast a change of the scenario. */
final class PlanFile {
  private static final String REVOKED = "revoked.";
  private static final CheckedText.Kind KIND =
      new CheckedText.Kind(
          "plan",
          1,
          1 << 26,
          "restore it from a backup, or delete it and repeat any revocations, cuts and new weights");

  private final Path file;
  private final List<Bundle> bundles;

  /**
   * Also those of robots that have left the scenario, which would come back with their old keys.
   */
  private final Set<String> revokedKeys = new TreeSet<>();

  PlanFile(Path file, List<Bundle> bundles) {
    this.file = file;
    this.bundles = bundles;
  }

  Path file() {
    return file;
  }

  void load(Plan plan) {
    if (!Files.exists(file)) {
      return;
    }
    try {
      CheckedText text = CheckedText.read(KIND, file);
      plan.stop = text.get("stop", Long::parseLong);
      load(text, "cleared.", plan.cleared);
      load(text, "ended.", plan.endedRuns);
      text.keysUnder(REVOKED).forEach(number -> revokedKeys.add(REVOKED + number));
      for (int robot = 0; robot < bundles.size(); robot++) {
        plan.revoked.set(robot, text.has(revokedKey(robot)));
      }
      for (int index = 0; index < plan.scenario.edges().size(); index++) {
        Edge edge = plan.scenario.edges().get(index);
        plan.cut.set(index, text.has(cutKey(edge)));
        if (text.has(weightKey(edge))) {
          plan.weights.put(index, text.get(weightKey(edge), Double::valueOf));
        }
      }
    } catch (BadFileException e) {
      throw FleetFolder.badInput(e);
    }
  }

  void save(Plan plan) throws IOException {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("stop", Long.toString(plan.stop));
    save(values, "cleared.", plan.cleared);
    save(values, "ended.", plan.endedRuns);
    plan.revoked.stream().mapToObj(this::revokedKey).forEach(revokedKeys::add);
    revokedKeys.forEach(key -> values.put(key, "yes"));
    plan.cut.stream().forEach(edge -> values.put(cutKey(plan.scenario.edges().get(edge)), "yes"));
    plan.weights.forEach(
        (edge, weight) ->
            values.put(weightKey(plan.scenario.edges().get(edge)), weight.toString()));
    PrivateFiles.write(file, CheckedText.format(KIND, "Written by the station.", values));
  }

  private static void load(CheckedText text, String prefix, List<Long> ids)
      throws BadFileException {
    for (String index : text.keysUnder(prefix)) {
      ids.add(text.get(prefix + index, Long::valueOf));
    }
  }

  private static void save(Map<String, String> values, String prefix, List<Long> ids) {
    for (int index = 0; index < ids.size(); index++) {
      values.put(prefix + index, ids.get(index).toString());
    }
  }

  private String revokedKey(int robot) {
    return REVOKED + bundles.get(robot).number();
  }

  private String cutKey(Edge edge) {
    return "cut." + name(edge);
  }

  /** It holds the scenario's weight, so that provisioning another takes precedence. */
  private String weightKey(Edge edge) {
    return "weight." + name(edge) + ".instead-of." + edge.weight();
  }

  private String name(Edge edge) {
    int first = bundles.get(edge.first()).number();
    int second = bundles.get(edge.second()).number();
    return Math.min(first, second) + "-" + Math.max(first, second);
  }
}
