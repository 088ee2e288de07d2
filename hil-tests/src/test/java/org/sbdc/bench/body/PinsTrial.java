package org.sbdc.bench.body;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.sbdc.bench.attacks.Tap;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.Trial;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.core.body.DriveState;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.mqtt.link.Link;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.scenario.Scenario;

/**
 * Two robots on mock pins, on a long drive towards each other, with ways to meddle with the first.
 */
final class PinsTrial implements World, CustomParts {
  /** Decides what becomes of a message for the first robot. */
  interface Radio {
    void received(byte[] message, Runnable deliver);
  }

  final Trial trial;
  final Floor floor;
  final PinsWorld pins;
  Radio radio = (message, deliver) -> deliver.run();

  /** Gives null to withhold a fix. */
  UnaryOperator<PoseFix> tracker = fix -> fix;

  Sensor sensors = readings -> {};
  boolean loopHangs;
  private DriveState state;

  PinsTrial(String... keys) {
    this(Swarms.rendezvous(1, List.of(new double[] {-9, 0}, new double[] {9, 0}), keys));
  }

  PinsTrial(Scenario scenario) {
    floor = new Floor(scenario.robots(), 1);
    pins = new PinsWorld(scenario, new MovingWorld(scenario, floor, () -> 0), Optional.of(floor));
    trial = new Trial(Fleets.ephemeral(scenario, "memory"), this, this, Optional.empty());
  }

  PinsTrial underWay() {
    trial.start().runFor(2);
    assertDriving();
    return this;
  }

  SimulatedChassis body() {
    return floor.body(0);
  }

  boolean motorsOff() {
    double[] efforts = pins.motorEfforts(0);
    return efforts[0] == 0 && efforts[1] == 0;
  }

  void assertDriving() {
    assertThat(state).isEqualTo(DriveState.DRIVING);
    assertThat(motorsOff()).as("motors off").isFalse();
  }

  /** Runs until the first robot's motor pins are off, and returns how many seconds that took. */
  double secondsUntilOff() {
    long began = trial.clock.nanos();
    trial.runUntil(this::motorsOff);
    return (trial.clock.nanos() - began) / 1e9;
  }

  void assertStaysOff(double seconds, DriveState why) {
    long end = trial.clock.nanos() + Math.round(seconds * 1e9);
    trial.runUntil(() -> !motorsOff() || trial.clock.nanos() >= end);
    assertThat(pins.motorEfforts(0)).containsOnly(0);
    assertThat(state).isEqualTo(why);
  }

  void assertDrivesAgainOnlyAfterAStart(DriveState why) {
    assertStaysOff(2, why);
    trial.controls().start();
    trial.runFor(0.5);
    assertDriving();
  }

  @Override
  public Link link(int node, Link link) {
    return node != 0
        ? link
        : new Tap(link) {
          @Override
          protected void received(String topic, byte[] message, Receiver receiver) {
            radio.received(message, () -> receiver.receive(topic, message));
          }
        };
  }

  @Override
  public Sensor sensor(int robot) {
    Sensor drivers = pins.sensor(robot);
    return readings -> {
      drivers.read(readings);
      if (robot == 0) {
        sensors.read(readings);
      }
    };
  }

  @Override
  public Actuator actuator(int robot) {
    Actuator drivers = pins.actuator(robot);
    return robot != 0
        ? drivers
        : actuation -> {
          state = actuation.state;
          if (!loopHangs) {
            drivers.apply(actuation);
          }
        };
  }

  @Override
  public void advance(long nowNanos, long round) {
    pins.advance(nowNanos, round);
  }

  @Override
  public void takeFixes(BiConsumer<Integer, PoseFix> station) {
    pins.takeFixes(
        (robot, fix) ->
            Optional.ofNullable(robot == 0 ? tracker.apply(fix) : fix)
                .ifPresent(passed -> station.accept(robot, passed)));
  }

  @Override
  public void powerOff(int robot) {
    pins.powerOff(robot);
  }

  @Override
  public void close() {
    pins.close();
  }
}
