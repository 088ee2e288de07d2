package org.sbdc.bench.body;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.scenario.Scenario;

/** Simulated chassis on one floor under a tracker, with mocked ports. For any thread. */
final class MovingWorld implements World {
  private final LongSupplier clock;
  private final long originNanos;
  private final Floor floor;
  private final Scenario scenario;
  private final Tracker tracker;
  private final List<ChassisPorts> ports = new ArrayList<>();

  MovingWorld(Scenario scenario, Floor floor, LongSupplier clock) {
    this.floor = floor;
    tracker = new Tracker(scenario, floor);
    this.scenario = scenario;
    this.clock = clock;
    originNanos = clock.getAsLong();
    for (int robot = 0; robot < floor.size(); robot++) {
      ports.add(new ChassisPorts(floor.body(robot), floor::nowNanos));
    }
  }

  @Override
  public Sensor sensor(int robot) {
    Sensor signal =
        scenario.robots().get(robot).signal().isPresent()
            ? new StillWorld(scenario).sensor(robot)
            : unused -> {};
    return readings -> {
      synchronized (this) {
        catchUp(clock.getAsLong());
        ports.get(robot).read(readings);
      }
      signal.read(readings);
    };
  }

  @Override
  public Actuator actuator(int robot) {
    return actuation -> {
      synchronized (this) {
        catchUp(clock.getAsLong());
        ports.get(robot).apply(actuation);
      }
    };
  }

  @Override
  public synchronized void advance(long nowNanos, long round) {
    catchUp(nowNanos);
  }

  private void catchUp(long nowNanos) {
    ChassisPorts.advance(floor, ports, nowNanos - originNanos);
  }

  @Override
  public void takeFixes(BiConsumer<Integer, PoseFix> station) {
    // The station takes a lock of its own, under which it asks for true states.
    Map<Integer, PoseFix> fixes = new LinkedHashMap<>();
    synchronized (this) {
      tracker.takeFixes(fixes::put);
    }
    fixes.forEach(station);
  }

  @Override
  public synchronized double[] trueState(int robot, double[] reported) {
    return new double[] {floor.body(robot).xMetres(), floor.body(robot).yMetres()};
  }

  @Override
  public synchronized void powerOff(int robot) {
    ports.get(robot).cutMotors();
  }
}
