package org.sbdc.bench.body;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.Trial;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.fixes.TrackerCheck;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.scenario.Scenario;

/**
 * Whole robots on one floor, under a tracker that may be set up wrongly, behind the station's
 * check.
 */
final class TrackerTrial implements World {
  record Pose(double x, double y, double heading) {
    Pose turned(double degrees) {
      return new Pose(x, y, heading + Math.toRadians(degrees));
    }

    Pose moved(double ahead, double left) {
      double cos = Math.cos(heading);
      double sin = Math.sin(heading);
      return new Pose(x + ahead * cos - left * sin, y + ahead * sin + left * cos, heading);
    }
  }

  /** A tracker's pace, its noise, and a delay that it does not report. */
  record Camera(int periodMillis, double noiseMetres, double noiseRadians, int delayMillis) {
    static final Camera USUAL = new Camera(40, 0.002, 0.02, 20);
  }

  private record Picture(List<Pose> poses, long dueNanos) {}

  final Trial trial;
  final Floor floor;

  /** From a robot and every body's noisy pose to what the tracker gives for that robot. */
  BiFunction<Integer, List<Pose>, Pose> setUp = (robot, poses) -> poses.get(robot);

  double closestMetres = Double.POSITIVE_INFINITY;

  private final MovingWorld world;
  private final Camera camera;
  private final Random noise;
  private final Queue<Picture> pictures = new ArrayDeque<>();
  private final TrackerCheck check;
  private long dueNanos;

  TrackerTrial(Scenario scenario, Camera camera) {
    this(scenario, scenario, camera);
  }

  /** The bodies are built and placed as the second scenario says. */
  TrackerTrial(Scenario scenario, Scenario real, Camera camera) {
    this.camera = camera;
    noise = new Random(scenario.seed());
    floor = new Floor(real.robots(), scenario.seed());
    world = new MovingWorld(real, floor, () -> 0);
    trial =
        new Trial(Fleets.ephemeral(scenario, "memory"), this, CustomParts.NONE, Optional.empty());
    trial.rig.switchOn();
    check = TrackerCheck.on(trial.rig.manager(), scenario, trial.clock::nanos);
  }

  /** Starts as the console does, once the robots have had time to join. */
  TrackerTrial start(boolean force) {
    trial.runFor(1.5);
    trial.rig.manager().tracking().admitStart(force);
    trial.controls().start();
    return this;
  }

  List<Alert> findings() {
    return trial.alerts.stream().filter(alert -> alert.kind().startsWith("tracker_")).toList();
  }

  Pose truePose(int robot) {
    SimulatedChassis body = floor.body(robot);
    return new Pose(body.xMetres(), body.yMetres(), body.headingRadians());
  }

  @Override
  public Sensor sensor(int robot) {
    return world.sensor(robot);
  }

  @Override
  public Actuator actuator(int robot) {
    return world.actuator(robot);
  }

  @Override
  public void advance(long nowNanos, long round) {
    world.advance(nowNanos, round);
    for (int robot = 0; robot < floor.size(); robot++) {
      for (int other = 0; other < robot; other++) {
        Pose one = truePose(robot);
        Pose two = truePose(other);
        closestMetres = Math.min(closestMetres, Math.hypot(one.x - two.x, one.y - two.y));
      }
    }
  }

  @Override
  public void takeFixes(BiConsumer<Integer, PoseFix> unchecked) {
    long now = trial.clock.nanos();
    if (now >= dueNanos) {
      dueNanos = now + camera.periodMillis * 1_000_000L;
      List<Pose> poses = IntStream.range(0, floor.size()).mapToObj(this::noisyPose).toList();
      pictures.add(new Picture(poses, now + camera.delayMillis * 1_000_000L));
    }
    while (!pictures.isEmpty() && now >= pictures.peek().dueNanos) {
      List<Pose> poses = pictures.remove().poses;
      for (int robot = 0; robot < poses.size(); robot++) {
        Pose shown = setUp.apply(robot, poses);
        check.fix(robot, new PoseFix(shown.x, shown.y, shown.heading, 0, false));
      }
    }
  }

  private Pose noisyPose(int robot) {
    Pose pose = truePose(robot);
    return new Pose(
        pose.x + camera.noiseMetres * noise.nextGaussian(),
        pose.y + camera.noiseMetres * noise.nextGaussian(),
        pose.heading + camera.noiseRadians * noise.nextGaussian());
  }
}
