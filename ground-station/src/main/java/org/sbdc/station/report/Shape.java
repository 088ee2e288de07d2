package org.sbdc.station.report;

import java.util.List;
import java.util.Map;
import org.sbdc.core.Internal;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.Theory;

/** What a page needs in order to draw a swarm. */
public final class Shape {
  private Shape() {}

  public static Map<String, Object> of(Scenario scenario) {
    return Map.of(
        "robots", scenario.robots().stream().map(Robot::id).toList(),
        "edges",
            scenario.edges().stream()
                .map(edge -> Map.of("first", edge.first(), "second", edge.second()))
                .toList(),
        "arena", scenario.task().motion().map(motion -> arena(scenario, motion)));
  }

  /** Whether the convergence factor tells how the spread of this task falls. */
  public static boolean decays(Scenario scenario) {
    return Theory.of(scenario).plots().decaysByFactor();
  }

  /** The share of an edge's margin ξ that a δ uses, kept finite for JSON. */
  public static double used(double delta, EdgeMargin margin) {
    return delta == 0 ? 0 : Math.min(Double.MAX_VALUE, Math.abs(delta) / margin.xi());
  }

  /** The places and the destination that the scenario of a phase gives a formation. */
  @Internal
  public static Map<String, Object> course(Scenario phase) {
    return Map.of(
        "offsets",
        phase.robots().stream().map(Robot::offset).toList(),
        "destination",
        phase.options().destination());
  }

  private static Map<String, Object> arena(Scenario scenario, TaskSpec.Motion motion) {
    return Map.of(
        "keep_out_m",
        motion.keepOutMetres(),
        "fence",
        motion.fence().map(box -> List.of(box.minX(), box.maxX(), box.minY(), box.maxY())),
        "obstacles",
        motion.obstacles().stream()
            .map(disc -> List.of(disc.x(), disc.y(), disc.radiusMetres()))
            .toList(),
        "turns",
        scenario.task().keepsLengths(),
        "offsets",
        scenario.robots().stream().map(Robot::offset).toList());
  }
}
