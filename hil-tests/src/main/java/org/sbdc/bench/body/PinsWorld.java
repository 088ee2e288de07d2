package org.sbdc.bench.body;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.scenario.Scenario;

/**
 * Another world, with the real drivers in place of its ports. Only the pins move its bodies. For
 * any thread.
 */
final class PinsWorld implements World {
  /** As fine as the drivers' own background jobs. */
  private static final long SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

  private final World plant;
  private final List<WiredRobot> robots = new ArrayList<>();
  private long nowNanos;
  private boolean started;

  /**
   * Solders each robot's board as its chassis keys say.
   *
   * @param floor the plant's bodies, if its robots have wheels that turn
   */
  PinsWorld(Scenario scenario, World plant, Optional<Floor> floor) {
    this.plant = plant;
    for (int index = 0; index < scenario.robots().size(); index++) {
      int robot = index;
      WiredRobot wired =
          scenario.task().motion().isPresent()
              ? WiredRobot.moving(scenario, robot, floor.orElseThrow().body(robot), this::nanos)
              : WiredRobot.still(scenario, robot, plant.sensor(robot), this::nanos);
      floor.ifPresent(bodies -> wired.mountOn(bodies.body(robot)));
      robots.add(wired);
    }
  }

  private long nanos() {
    return nowNanos;
  }

  @Override
  public synchronized Sensor sensor(int robot) {
    Sensor drivers = robots.get(robot).sensor();
    return readings -> {
      synchronized (this) {
        drivers.read(readings);
      }
    };
  }

  @Override
  public synchronized Actuator actuator(int robot) {
    Actuator drivers = robots.get(robot).actuator();
    return actuation -> {
      synchronized (this) {
        drivers.apply(actuation);
      }
    };
  }

  @Override
  public synchronized void advance(long untilNanos, long round) {
    if (!started) {
      started = true;
      nowNanos = untilNanos;
    }
    do {
      nowNanos += Math.min(SLICE_NANOS, untilNanos - nowNanos);
      plant.advance(nowNanos, round);
      robots.forEach(WiredRobot::catchUp);
    } while (nowNanos != untilNanos);
  }

  /** What the left and the right motor get, read from the pins or the chip's registers. */
  synchronized double[] motorEfforts(int robot) {
    return robots.get(robot).motorEfforts();
  }

  synchronized void unplugRangeSensors(int robot) {
    robots.get(robot).unplugRangeSensors();
  }

  /** Not under this lock: the station takes its own, under which it asks for true states. */
  @Override
  public void takeFixes(BiConsumer<Integer, PoseFix> station) {
    plant.takeFixes(station);
  }

  @Override
  public synchronized double[] trueState(int robot, double[] reported) {
    return plant.trueState(robot, reported);
  }

  @Override
  public synchronized void powerOff(int robot) {
    robots.get(robot).powerOff();
    plant.powerOff(robot);
  }

  @Override
  public synchronized void close() {
    robots.forEach(WiredRobot::close);
    plant.close();
  }
}
