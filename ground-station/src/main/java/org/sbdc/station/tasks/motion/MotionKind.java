package org.sbdc.station.tasks.motion;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Fields;
import org.sbdc.station.input.Value;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.LinearModel;
import org.sbdc.station.theory.Links;
import org.sbdc.station.theory.Plots;
import org.sbdc.station.theory.TaskKind;
import org.sbdc.station.theory.TaskParts;
import org.sbdc.station.theory.Theory;

/** The keys and defaults of {@code rendezvous} and {@code formation}. */
@Internal
public final class MotionKind extends TaskKind<TaskSpec.Motion> {
  private static final List<String> KEYS = List.of("keep_out_m", "max_speed_m_s", "fence", "fixes");
  private static final double MIN_CELL_METRES = 0.5;
  private static final double CELL_IN_KEEP_OUTS = 3;

  private final boolean formation;

  public MotionKind(String name, boolean formation) {
    super(
        name,
        Stream.concat(KEYS.stream(), Stream.of("leader").filter(key -> formation))
            .toArray(String[]::new));
    this.formation = formation;
  }

  @Override
  protected TaskSpec.Motion read(Fields top, SplittableRandom random) {
    return new TaskSpec.Motion(
        formation,
        top.get("keep_out_m").map(metres -> metres.between(0, 1000)).orElse(0.15),
        top.get("max_speed_m_s").map(Value::positive).orElse(0.5),
        top.get("fence").filter(fence -> !fence.is("none")).map(MotionKind::fence),
        top.get("fixes").map(Value::truth).orElse(true),
        top.get("leader").map(Value::text));
  }

  private static TaskSpec.Fence fence(Value fence) {
    if (!fence.isMapping()) {
      throw fence.mustBe("a rectangle", "write fence: {x: [-2, 2], y: [-2, 2]}, in metres");
    }
    Fields sides = fence.fields(List.of("x", "y"));
    double[] x = range(sides.require("x", "[-2, 2]"));
    double[] y = range(sides.require("y", "[-2, 2]"));
    return new TaskSpec.Fence(x[0], x[1], y[0], y[1]);
  }

  private static double[] range(Value side) {
    double[] ends = side.pair("[min, max]").stream().mapToDouble(Value::number).toArray();
    if (ends[0] >= ends[1]) {
      throw side.error("leaves no room inside the fence", "write [min, max] with min below max");
    }
    return ends;
  }

  @Override
  protected Map<String, Object> write(TaskSpec.Motion task) {
    Map<String, Object> keys = new HashMap<>();
    keys.put("keep_out_m", task.keepOutMetres());
    keys.put("max_speed_m_s", task.maxSpeedMetresPerSecond());
    keys.put("fixes", task.fixes());
    task.leader().ifPresent(id -> keys.put("leader", id));
    task.fence()
        .ifPresent(
            box ->
                keys.put(
                    "fence",
                    Map.of(
                        "x",
                        List.of(box.minX(), box.maxX()),
                        "y",
                        List.of(box.minY(), box.maxY()))));
    return keys;
  }

  @Override
  protected List<String> robotKeys() {
    return formation
        ? List.of("offset", "heading_deg", "tracker")
        : List.of("heading_deg", "tracker");
  }

  /** Each robot is in the middle half of a cell of its own, and so clear of the others. */
  @Override
  protected List<List<Double>> drawStarts(
      TaskSpec.Motion task, int robots, SplittableRandom random) {
    int side = (int) Math.ceil(Math.sqrt(robots));
    double half = side * Math.max(MIN_CELL_METRES, CELL_IN_KEEP_OUTS * task.keepOutMetres()) / 2;
    TaskSpec.Fence area = task.fence().orElse(new TaskSpec.Fence(-half, half, -half, half));
    List<List<Double>> starts = new ArrayList<>();
    for (int robot = 0; robot < robots; robot++) {
      int row = robot / side;
      double across = (robot % side + random.nextDouble(0.25, 0.75)) / side;
      double up = (row + random.nextDouble(0.25, 0.75)) / side;
      starts.add(
          List.of(
              area.minX() + across * (area.maxX() - area.minX()),
              area.minY() + up * (area.maxY() - area.minY())));
    }
    return starts;
  }

  @Override
  protected double defaultTolerance() {
    return 0.02;
  }

  @Override
  protected Theory theory(Scenario scenario, TaskSpec.Motion task) {
    return Theory.composed(scenario, theory -> parts(theory, task));
  }

  /**
   * The model is the paper's step on position less offset, for robots with no lag, speed limit or
   * size.
   */
  private static TaskParts parts(Theory theory, TaskSpec.Motion task) {
    Scenario scenario = theory.scenario();
    Lazy<Layout> layout = new Lazy<>(() -> new Layout(scenario, task));
    MotionStability stability = new MotionStability(theory, layout);
    return new TaskParts(
        stability,
        new MotionSettings(theory, task, layout, stability.leader()),
        start -> new LinearModel(new Links(scenario), start, scenario, stability.leader()),
        new MotionGoal(theory, task, layout, stability),
        Plots.USUAL,
        new MotionWording(task, stability.leader()));
  }
}
