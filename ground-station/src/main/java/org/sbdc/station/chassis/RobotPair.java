package org.sbdc.station.chassis;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.core.driving.Plane;
import org.sbdc.station.scenario.Robot;

/** Two robots, and the distance between them; infinite in a swarm of one. */
@Internal
public record RobotPair(Robot first, Robot second, double metres) {
  /**
   * The two robots whose points lie nearest to each other. It sweeps along x, and holds a robot
   * only against those that are nearer in x and y than the best pair so far.
   */
  public static RobotPair closest(List<Robot> robots, Function<Robot, List<Double>> point) {
    double[][] points =
        robots.stream()
            .map(point)
            .map(at -> new double[] {at.get(0), at.get(1)})
            .toArray(double[][]::new);
    List<Integer> byX =
        IntStream.range(0, points.length)
            .boxed()
            .sorted(Comparator.comparingDouble(robot -> points[robot][0]))
            .toList();
    NavigableMap<Double, Integer> nearByY = new TreeMap<>();
    RobotPair closest = new RobotPair(robots.get(0), robots.get(0), Double.POSITIVE_INFINITY);
    int oldest = 0;
    for (int robot : byX) {
      double[] here = points[robot];
      double reach = closest.metres();
      for (; here[0] - points[byX.get(oldest)][0] > reach; oldest++) {
        nearByY.remove(points[byX.get(oldest)][1], byX.get(oldest));
      }
      for (int other : nearByY.subMap(here[1] - reach, true, here[1] + reach, true).values()) {
        double metres = Plane.length(here[0] - points[other][0], here[1] - points[other][1]);
        if (metres < closest.metres()) {
          closest =
              new RobotPair(
                  robots.get(Math.min(robot, other)), robots.get(Math.max(robot, other)), metres);
        }
      }
      // Of two at one y, the later is the nearer to all that follow.
      nearByY.put(here[1], robot);
    }
    return closest;
  }
}
