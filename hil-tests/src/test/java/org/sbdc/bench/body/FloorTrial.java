package org.sbdc.bench.body;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.sbdc.bench.attacks.Tap;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.Trial;
import org.sbdc.core.body.Situation;
import org.sbdc.core.body.Wish;
import org.sbdc.core.rounds.Task;
import org.sbdc.mqtt.link.Link;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.TaskSpec;

/**
 * A swarm on the bench's floor, whose wishes and radio a test may take over. It notes how near the
 * true positions ever come to each other, to the obstacles and to the fence.
 */
final class FloorTrial implements CustomParts {
  /** Decides what becomes of a message on its way to a robot. */
  interface Radio {
    void received(int robot, boolean fromNeighbour, Runnable deliver);
  }

  private record Held(long dueNanos, long number, Runnable delivery) {}

  final Scenario scenario;
  final Floor floor;
  final Trial trial;
  final Map<Integer, BiConsumer<Situation, Wish>> wishes = new HashMap<>();
  Radio radio = (robot, fromNeighbour, deliver) -> deliver.run();
  double closestMetres = Double.POSITIVE_INFINITY;

  /** From a robot's centre to an obstacle's rim. */
  double closestToObstacle = Double.POSITIVE_INFINITY;

  /** Negative once a robot's centre has been outside. */
  double leastInsideFence = Double.POSITIVE_INFINITY;

  private final Queue<Held> held =
      new PriorityQueue<>(Comparator.comparingLong(Held::dueNanos).thenComparingLong(Held::number));
  private long nowNanos;
  private long heldCount;

  FloorTrial(String text, long seed) {
    this(ScenarioReader.read("floor.yaml", text, seed));
  }

  FloorTrial(Scenario scenario) {
    this.scenario = scenario;
    floor = new Floor(scenario.robots(), scenario.seed());
    // The floor moves on as the rig advances, so its own time is the ports' clock.
    World world = new MovingWorld(scenario, floor, floor::nowNanos);
    trial = new Trial(Fleets.ephemeral(scenario, "memory"), world, this, Optional.empty());
  }

  FloorTrial start() {
    trial.start();
    return this;
  }

  double seconds() {
    return (double) nowNanos / 1e9;
  }

  FloorTrial runFor(double seconds) {
    double end = seconds() + seconds;
    return runUntil(() -> seconds() >= end);
  }

  FloorTrial runUntil(BooleanSupplier condition) {
    trial.runUntil(
        () -> {
          nowNanos = trial.clock.nanos();
          while (!held.isEmpty() && held.element().dueNanos <= nowNanos) {
            held.remove().delivery.run();
          }
          measure();
          return condition.getAsBoolean();
        });
    return this;
  }

  void later(double seconds, Runnable action) {
    held.add(new Held(nowNanos + Math.round(seconds * 1e9), heldCount++, action));
  }

  double[] position(int robot) {
    return new double[] {floor.body(robot).xMetres(), floor.body(robot).yMetres()};
  }

  /** How far a robot gets in this much more time. */
  double metresDriven(int robot, double seconds) {
    double[] before = position(robot);
    return Swarms.distance(before, runFor(seconds).position(robot));
  }

  private void measure() {
    TaskSpec.Motion keys = scenario.task().motion().orElseThrow();
    for (int robot = 0; robot < floor.size(); robot++) {
      double[] at = position(robot);
      for (int other = 0; other < robot; other++) {
        closestMetres = Math.min(closestMetres, Swarms.distance(at, position(other)));
      }
      for (TaskSpec.Obstacle disc : keys.obstacles()) {
        double metres = Swarms.distance(at, new double[] {disc.x(), disc.y()});
        closestToObstacle = Math.min(closestToObstacle, metres - disc.radiusMetres());
      }
      keys.fence().ifPresent(box -> leastInsideFence = Math.min(leastInsideFence, depth(box, at)));
    }
  }

  private static double depth(TaskSpec.Fence box, double[] at) {
    return Math.min(
        Math.min(at[0] - box.minX(), box.maxX() - at[0]),
        Math.min(at[1] - box.minY(), box.maxY() - at[1]));
  }

  @Override
  public Task law(int robot, Task own) {
    return new WishfulLaw(
        trial.fleet.bundles().get(robot),
        (now, wish) -> wishes.getOrDefault(robot, (same, kept) -> {}).accept(now, wish));
  }

  @Override
  public Link link(int node, Link link) {
    return node == STATION
        ? link
        : new Tap(link) {
          @Override
          protected void received(String topic, byte[] message, Receiver receiver) {
            radio.received(node, topic.contains("/state/"), () -> receiver.receive(topic, message));
          }
        };
  }
}
