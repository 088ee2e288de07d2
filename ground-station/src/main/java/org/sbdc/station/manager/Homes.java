package org.sbdc.station.manager;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.sbdc.mqtt.frames.HomeOrder;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.scenario.HomePlace;
import org.sbdc.station.scenario.Options;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;

/** The pose that each robot goes home to. */
final class Homes {
  private record Pose(double x, double y, double headingRadians) {}

  private final List<Pose> poses = new ArrayList<>();

  /** The robots whose home is where the tracker sees them, until the first run begins. */
  private final BitSet open = new BitSet();

  Homes(Scenario scenario) {
    for (Robot robot :
        scenario.task().motion().isPresent() ? scenario.robots() : List.<Robot>of()) {
      double heading = Math.toRadians(robot.headingDegrees());
      poses.add(new Pose(robot.start().get(0), robot.start().get(1), heading));
    }
    open.set(0, poses.size(), scenario.options().get(Options.HOME) == HomePlace.FIRST_RUN);
  }

  /** Notes a fix. Only those before the first start count. */
  void seen(int robot, PoseFix fix) {
    if (open.get(robot)) {
      double heading = fix.headingRadians();
      poses.set(
          robot,
          new Pose(
              fix.xMetres(),
              fix.yMetres(),
              Double.isNaN(heading) ? poses.get(robot).headingRadians : heading));
    }
  }

  /** The robots are about to move, so their homes stay as they are. */
  void settle() {
    open.clear();
  }

  /** The order for one robot, with all homes spread from their middle by a factor. */
  HomeOrder order(long id, int robot, double scale) {
    double middleX = poses.stream().mapToDouble(Pose::x).average().orElseThrow();
    double middleY = poses.stream().mapToDouble(Pose::y).average().orElseThrow();
    Pose home = poses.get(robot);
    return new HomeOrder(
        id,
        home.x + (scale - 1) * (home.x - middleX),
        home.y + (scale - 1) * (home.y - middleY),
        home.headingRadians);
  }

  /** The distance from one robot's home to the nearest other. */
  double metresToNext(int robot) {
    Pose home = poses.get(robot);
    double metres = Double.POSITIVE_INFINITY;
    for (int other = 0; other < poses.size(); other++) {
      if (other != robot) {
        Pose next = poses.get(other);
        metres = Math.min(metres, Math.hypot(next.x - home.x, next.y - home.y));
      }
    }
    return metres;
  }
}
