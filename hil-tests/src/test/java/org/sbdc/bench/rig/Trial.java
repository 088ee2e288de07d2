package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.sbdc.bench.body.World;
import org.sbdc.bench.body.Worlds;
import org.sbdc.bench.network.MemoryNetwork;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.Controls;
import org.sbdc.station.manager.Listener;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;

/** A rig with no last round, on the memory network in virtual time, for tests that meddle. */
public final class Trial {
  public final MemoryNetwork network = new MemoryNetwork();
  public final Lockstep clock = new Lockstep(network);
  public final List<Alert> alerts = new ArrayList<>();
  public final Fleet fleet;
  public final Rig rig;

  public Trial(Scenario scenario) {
    this(scenario, CustomParts.NONE, Optional.empty());
  }

  public Trial(Scenario scenario, CustomParts customParts, Optional<Path> stationFolder) {
    this(
        Fleets.ephemeral(scenario, "memory"),
        (LongSupplier nanos) -> Worlds.of(scenario, Worlds.Hardware.MODEL, nanos),
        customParts,
        stationFolder);
  }

  public Trial(Fleet fleet, World world, CustomParts customParts, Optional<Path> stationFolder) {
    this(fleet, nanos -> world, customParts, stationFolder);
  }

  private Trial(
      Fleet fleet,
      Function<LongSupplier, World> world,
      CustomParts customParts,
      Optional<Path> stationFolder) {
    this.fleet = fleet;
    rig =
        new Rig(
            fleet,
            Theory.of(fleet.scenario()),
            new Rig.Parts(network, clock, world.apply(clock::nanos), customParts),
            OptionalLong.empty(),
            stationFolder);
    rig.listen(
        new Listener() {
          @Override
          public void alert(Alert alert) {
            alerts.add(alert);
          }
        });
  }

  /** For a test in another package that builds a rig on the real clock. */
  public static Clockwork realClock() {
    return new RealTime();
  }

  public Trial start() {
    rig.switchOn();
    controls().start();
    return this;
  }

  public Controls controls() {
    return rig.manager().controls();
  }

  public SwarmView view() {
    return rig.manager().view();
  }

  public long round() {
    return rig.manager().round();
  }

  /** Fails after ten minutes of virtual time. */
  public Trial runUntil(BooleanSupplier condition) {
    long deadline = clock.nanos() + 600_000_000_000L;
    while (!condition.getAsBoolean()) {
      assertThat(clock.nanos()).as("virtual time").isLessThan(deadline);
      rig.advance();
    }
    return this;
  }

  public Trial runTo(long round) {
    return runUntil(() -> round() >= round);
  }

  public Trial runFor(double seconds) {
    long end = clock.nanos() + Math.round(seconds * 1e9);
    return runUntil(() -> clock.nanos() >= end);
  }

  public Telemetry telemetry(int robot) {
    return view().robots().get(robot).telemetry().orElseThrow();
  }

  /** The first coordinate of each robot that has reported. */
  public List<Double> states() {
    return view().robots().stream()
        .flatMap(robot -> robot.telemetry().stream())
        .map(telemetry -> telemetry.state()[0])
        .toList();
  }

  public void assertAllAt(double value) {
    assertThat(states())
        .hasSameSizeAs(fleet.bundles())
        .allMatch(state -> Math.abs(state - value) < 1e-9, "at " + value);
  }

  public SwarmView.Presence presence(int robot) {
    return view().robots().get(robot).presence();
  }

  public Counters counters() {
    return view().robots().stream()
        .map(SwarmView.RobotView::counters)
        .reduce(Counters.ZERO, Counters::plus);
  }

  public long refused(int robot, Refusal cause) {
    return view().robots().get(robot).counters().refusals().getOrDefault(cause, 0L);
  }

  /** Each alert as its kind and robot, such as "cloned 3". */
  public List<String> alertNames() {
    return alerts.stream().map(alert -> alert.kind() + " " + alert.robot()).toList();
  }
}
