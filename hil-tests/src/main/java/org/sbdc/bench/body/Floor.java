package org.sbdc.bench.body;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.sbdc.station.scenario.Robot;

/** Simulated robots that share a floor, and so can see each other. For one thread. */
final class Floor {
  private final List<SimulatedChassis> bodies = new ArrayList<>();

  /** So that a range costs the same on a floor of any size. Empty once a body has moved. */
  private final Map<Long, List<SimulatedChassis>> cells = new HashMap<>();

  private final double cellMetres;
  private long nowNanos;

  /** Puts each robot at its start, at time 0. */
  Floor(List<Robot> robots, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    robots.forEach(robot -> bodies.add(new SimulatedChassis(robot, this, random.split())));
    double radius =
        bodies.stream().mapToDouble(body -> body.chassis().radiusMetres()).max().orElse(0);
    cellMetres = SimulatedChassis.FARTHEST_RANGE_METRES + 2 * radius;
  }

  SimulatedChassis body(int robot) {
    return bodies.get(robot);
  }

  int size() {
    return bodies.size();
  }

  long nowNanos() {
    return nowNanos;
  }

  /** Moves every body on to this time, with the efforts that it last got. */
  void advanceTo(long nanos) {
    if (nanos > nowNanos) {
      double seconds = (double) (nanos - nowNanos) * 1e-9;
      nowNanos = nanos;
      moved();
      for (SimulatedChassis body : bodies) {
        body.advance(seconds);
      }
    }
  }

  void moved() {
    cells.clear();
  }

  /** Visits every body that a sensor of this one may reach, and some others. */
  void forEachNear(SimulatedChassis centre, Consumer<SimulatedChassis> visit) {
    if (cells.isEmpty()) {
      for (SimulatedChassis body : bodies) {
        cells.computeIfAbsent(cell(body, 0, 0), unused -> new ArrayList<>()).add(body);
      }
    }
    for (int right = -1; right <= 1; right++) {
      for (int up = -1; up <= 1; up++) {
        cells.getOrDefault(cell(centre, right, up), List.of()).forEach(visit);
      }
    }
  }

  /** Far cells may share a number, which only costs time. */
  private long cell(SimulatedChassis body, int right, int up) {
    long column = (long) Math.floor(body.xMetres() / cellMetres) + right;
    long row = (long) Math.floor(body.yMetres() / cellMetres) + up;
    return column * 1_000_003 + row;
  }
}
