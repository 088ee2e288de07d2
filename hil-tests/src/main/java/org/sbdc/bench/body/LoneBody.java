package org.sbdc.bench.body;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.Readings;
import org.sbdc.core.tasks.Settings;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.input.Place;
import org.sbdc.station.scenario.Robot;

/**
 * The body of a robot that has a process to itself: alone on its floor, and its own tracker. It
 * senses no signal, so the task keeps to the robot's start. For the loop's thread.
 */
public final class LoneBody implements Sensor, Actuator {
  private record Wheels(Floor floor, ChassisPorts ports) {}

  private final Optional<Wheels> wheels;
  private final boolean tracked;
  private final LongSupplier sinceBoot;
  private Consumer<PoseFix> tracker = fix -> {};

  public LoneBody(Bundle bundle, LongSupplier clock) {
    long bootNanos = clock.getAsLong();
    sinceBoot = () -> clock.getAsLong() - bootNanos;
    Settings settings = bundle.settings();
    tracked = settings.has("fixes") && settings.number("fixes") != 0;
    if (settings.has("heading_rad")) {
      Floor floor = new Floor(List.of(asPlaced(bundle)), bundle.number());
      wheels = Optional.of(new Wheels(floor, new ChassisPorts(floor.body(0), floor::nowNanos)));
    } else {
      wheels = Optional.empty();
    }
  }

  private static Robot asPlaced(Bundle bundle) {
    double[] start = bundle.settings().numbers("start");
    return new Robot(
        bundle.name(),
        List.of(start[0], start[1]),
        List.of(0.0, 0.0),
        Math.toDegrees(bundle.settings().number("heading_rad")),
        Optional.empty(),
        Optional.empty(),
        bundle.hardware(),
        new Place(bundle.name(), 0));
  }

  /** Where the task expects fixes, hands the true pose to this robot at each reading. */
  public void trackFor(Consumer<PoseFix> robot) {
    tracker = robot;
  }

  @Override
  public void read(Readings into) {
    if (wheels.isEmpty()) {
      into.buttonValid = true;
      return;
    }
    Floor floor = wheels.get().floor;
    ChassisPorts ports = wheels.get().ports;
    ChassisPorts.advance(floor, List.of(ports), sinceBoot.getAsLong());
    ports.read(into);
    if (tracked) {
      SimulatedChassis body = floor.body(0);
      // Before round 0 a tracker outranks the scenario's start, as the station's does.
      boolean confirmed = into.round < 0;
      tracker.accept(
          new PoseFix(body.xMetres(), body.yMetres(), body.headingRadians(), 0, confirmed));
    }
  }

  @Override
  public void apply(Actuation actuation) {
    wheels.ifPresent(present -> present.ports.apply(actuation));
  }
}
