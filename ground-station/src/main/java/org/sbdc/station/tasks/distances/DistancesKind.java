package org.sbdc.station.tasks.distances;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.core.tasks.Settings;
import org.sbdc.station.input.Fields;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.tasks.motion.Bodies;
import org.sbdc.station.tasks.motion.DrivingKind;
import org.sbdc.station.tasks.motion.FloorKeys;
import org.sbdc.station.theory.Plots;
import org.sbdc.station.theory.RobotSettings;
import org.sbdc.station.theory.TaskParts;
import org.sbdc.station.theory.Theory;

/** The task {@code distances}. It has the floor's keys, and an {@code offset} for each robot. */
@Internal
public final class DistancesKind extends DrivingKind<DistancesKind.Spec> {

  record Spec(String name, Optional<TaskSpec.Motion> motion) implements TaskSpec {
    @Override
    public boolean keepsLengths() {
      return true;
    }
  }

  public DistancesKind() {
    super("distances");
  }

  @Override
  protected Spec read(Fields top, SplittableRandom random) {
    return new Spec(name(), Optional.of(FloorKeys.read(top, true)));
  }

  @Override
  protected Map<String, Object> write(Spec task) {
    return FloorKeys.write(task.motion().orElseThrow());
  }

  @Override
  protected List<String> robotKeys() {
    return Stream.concat(Stream.of("offset"), super.robotKeys().stream()).toList();
  }

  @Override
  protected Theory theory(Scenario scenario, Spec task) {
    return Theory.composed(scenario, DistancesKind::parts);
  }

  private static TaskParts parts(Theory theory) {
    Scenario scenario = theory.scenario();
    Lazy<Bodies> bodies = new Lazy<>(() -> new Bodies(scenario));
    WantedShape shape = new WantedShape(scenario);
    ShapeStability stability = new ShapeStability(theory, bodies, shape);
    return new TaskParts(
        stability,
        new Offsets(scenario, bodies),
        start -> new DistanceModel(scenario, start),
        new ShapeGoal(theory, bodies, stability, shape),
        Plots.USUAL,
        new ShapeWording(scenario, shape));
  }

  /** A robot is told its own offset alone. It learns each edge's length from the neighbour's. */
  private record Offsets(Scenario scenario, Lazy<Bodies> bodies) implements RobotSettings {
    @Override
    public Settings addTo(int robot, Settings common) {
      return bodies.get().addTo(robot, common.with("offset_m", setpoint(robot)));
    }

    @Override
    public double[] setpoint(int robot) {
      return scenario.robots().get(robot).offset().stream().mapToDouble(metres -> metres).toArray();
    }
  }
}
