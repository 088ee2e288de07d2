package org.sbdc.station.tasks.motion;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Fields;
import org.sbdc.station.input.Value;
import org.sbdc.station.scenario.TaskSpec;

/** The keys and defaults that every task that drives has. */
@Internal
public final class FloorKeys {
  public static final List<String> KEYS =
      List.of("keep_out_m", "max_speed_m_s", "fence", "fixes", "obstacles");
  public static final List<String> ROBOT_KEYS = List.of("heading_deg", "tracker");
  public static final double TOLERANCE_METRES = 0.02;

  /** A robot holds its way against every obstacle at every tick. */
  private static final int MOST_OBSTACLES = 200;

  private static final double MOST_METRES = 1000;
  private static final String OBSTACLE = "{at: [0.5, 0], radius_m: 0.2}";
  private static final double MIN_CELL_METRES = 0.5;
  private static final double CELL_IN_KEEP_OUTS = 3;

  /** Where obstacles take up cells, the grid of starts grows by at most this many a side. */
  private static final int MOST_MORE_CELLS = 20;

  private FloorKeys() {}

  /**
   * Reads the floor's keys, and {@code leader} if the task has that key.
   *
   * @param formation whether the robots have places, which {@code offsets} may change
   */
  public static TaskSpec.Motion read(Fields top, boolean formation) {
    return new TaskSpec.Motion(
        formation,
        top.get("keep_out_m").map(metres -> metres.between(0, MOST_METRES)).orElse(0.15),
        top.get("max_speed_m_s").map(Value::positive).orElse(0.5),
        top.get("fence").filter(fence -> !fence.is("none")).map(FloorKeys::fence),
        top.get("fixes").map(Value::truth).orElse(true),
        top.get("leader").map(Value::text),
        top.get("obstacles").map(FloorKeys::obstacles).orElse(List.of()));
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

  private static List<TaskSpec.Obstacle> obstacles(Value list) {
    if (!list.isList()) {
      throw list.mustBe("a list of discs", "write obstacles: [" + OBSTACLE + "]");
    }
    if (list.list().size() > MOST_OBSTACLES) {
      throw list.error(
          "has %d discs, and the limit is %d".formatted(list.list().size(), MOST_OBSTACLES),
          "cover several small ones with one large one");
    }
    return list.list().stream().map(FloorKeys::obstacle).toList();
  }

  private static TaskSpec.Obstacle obstacle(Value disc) {
    if (!disc.isMapping()) {
      throw disc.mustBe("a disc", "write " + OBSTACLE + ", in metres");
    }
    Fields keys = disc.fields(List.of("at", "radius_m"));
    List<Double> at = keys.require("at", "[0.5, 0]").point();
    return new TaskSpec.Obstacle(
        at.get(0), at.get(1), keys.require("radius_m", "0.2").between(0, MOST_METRES));
  }

  /** The keys that {@link #read} would read this from, in a map that the caller may add to. */
  public static Map<String, Object> write(TaskSpec.Motion floor) {
    Map<String, Object> keys = new HashMap<>();
    keys.put("keep_out_m", floor.keepOutMetres());
    keys.put("max_speed_m_s", floor.maxSpeedMetresPerSecond());
    keys.put("fixes", floor.fixes());
    floor.leader().ifPresent(id -> keys.put("leader", id));
    floor.fence().ifPresent(fence -> keys.put("fence", write(fence)));
    if (!floor.obstacles().isEmpty()) {
      keys.put("obstacles", floor.obstacles().stream().map(FloorKeys::write).toList());
    }
    return keys;
  }

  private static Map<String, Object> write(TaskSpec.Fence box) {
    return Map.of("x", List.of(box.minX(), box.maxX()), "y", List.of(box.minY(), box.maxY()));
  }

  private static Map<String, Object> write(TaskSpec.Obstacle disc) {
    return Map.of("at", List.of(disc.x(), disc.y()), "radius_m", disc.radiusMetres());
  }

  /**
   * Each robot is in the middle half of a cell of its own, and so clear of the others. A start that
   * falls near an obstacle is passed over.
   */
  public static List<List<Double>> drawStarts(
      TaskSpec.Motion floor, int robots, SplittableRandom random) {
    int least = (int) Math.ceil(Math.sqrt(robots));
    for (int side = least; side < least + MOST_MORE_CELLS; side++) {
      List<List<Double>> starts = drawInGrid(floor, side, robots, floor.obstacles(), random);
      if (starts.size() == robots) {
        return starts;
      }
    }
    // The floor is full, and the check of the starts will say so.
    return drawInGrid(floor, least, robots, List.of(), random);
  }

  private static List<List<Double>> drawInGrid(
      TaskSpec.Motion floor,
      int side,
      int robots,
      List<TaskSpec.Obstacle> avoided,
      SplittableRandom random) {
    double cell = Math.max(MIN_CELL_METRES, CELL_IN_KEEP_OUTS * floor.keepOutMetres());
    double half = side * cell / 2;
    TaskSpec.Fence area = floor.fence().orElse(new TaskSpec.Fence(-half, half, -half, half));
    List<List<Double>> starts = new ArrayList<>();
    for (int at = 0; at < side * side && starts.size() < robots; at++) {
      int row = at / side;
      double across = (at % side + random.nextDouble(0.25, 0.75)) / side;
      double up = (row + random.nextDouble(0.25, 0.75)) / side;
      double x = area.minX() + across * (area.maxX() - area.minX());
      double y = area.minY() + up * (area.maxY() - area.minY());
      if (avoided.stream().allMatch(disc -> disc.metresFromRim(x, y) > cell / CELL_IN_KEEP_OUTS)) {
        starts.add(List.of(x, y));
      }
    }
    return starts;
  }
}
