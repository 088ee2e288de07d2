package org.sbdc.bench.rig;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sbdc.bench.attacks.Captured;
import org.sbdc.bench.attacks.Insider;
import org.sbdc.bench.attacks.Outsider;
import org.sbdc.bench.body.World;
import org.sbdc.bench.network.Network;
import org.sbdc.bench.network.SharedChannel;
import org.sbdc.board.loop.Latches;
import org.sbdc.board.loop.Platform;
import org.sbdc.board.loop.Robot;
import org.sbdc.board.ports.Actuator;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.mqtt.link.Link;
import org.sbdc.mqtt.timing.Node;
import org.sbdc.station.air.AirForecast;
import org.sbdc.station.air.Traffic;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.manager.Listener;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.Pace;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;

/**
 * One robot firmware for each robot of a fleet, the manager, and the scenario's attackers. They
 * meet only on the network. For one thread; whoever made its parts closes them.
 */
public final class Rig {
  /** What a rig is built on. */
  public record Parts(Network network, Clockwork clock, World world, CustomParts customParts) {
    /**
     * Takes the custom parts under their earlier name.
     *
     * @deprecated Pass a {@link CustomParts}.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers may do without Error Prone.
    public Parts(Network network, Clockwork clock, World world, Fittings fittings) {
      this(network, clock, world, (CustomParts) fittings);
    }

    /**
     * The custom parts, if they were given under their earlier name.
     *
     * @deprecated Call {@link #customParts}.
     */
    @Deprecated
    public Fittings fittings() {
      return (Fittings) customParts;
    }
  }

  private final Fleet fleet;
  private final Theory theory;
  private final Parts parts;
  private final Manager.Setup setup;
  private final Outsider outsider;
  private final Optional<SharedChannel> channel;
  private final List<Latches> latches;
  private final List<Listener> listeners = new ArrayList<>();
  private final Map<Integer, Runnable> powerSwitches = new HashMap<>();
  private final BitSet external = new BitSet();
  private volatile @Nullable Manager manager;

  /**
   * Builds a rig with everything switched off.
   *
   * @param stationFolder where the station keeps what must outlast a restart
   */
  public Rig(
      Fleet fleet,
      Theory theory,
      Parts parts,
      OptionalLong lastRound,
      Optional<Path> stationFolder) {
    QuickSignatures.expect(theory.scenario().robots().size());
    this.fleet = fleet;
    this.theory = theory;
    this.parts = parts;
    setup =
        new Manager.Setup(
            parts.clock::nanos,
            pace(theory, parts.clock),
            lastRound,
            stationFolder,
            parts.clock.disk());
    outsider = new Outsider(fleet, () -> manager().run(), parts.clock::nanos);
    long periodNanos = fleet.bundles().get(0).periodNanos();
    channel =
        fleet
            .scenario()
            .options()
            .channel()
            .map(
                given ->
                    new SharedChannel(given, periodNanos, parts.clock::nanos, this::isInRounds));
    latches =
        IntStream.range(0, fleet.bundles().size()).mapToObj(parts.customParts::latches).toList();
  }

  private boolean isInRounds() {
    return manager().run().roundAt(manager().tick()) >= 0;
  }

  /** Orders must also cross the scenario's link, on news that has crossed it the other way. */
  private static Pace pace(Theory theory, Clockwork clock) {
    Scenario scenario = theory.scenario();
    Pace pace = clock.pace(scenario);
    double seconds = 1e-3 * scenario.options().delay().longestMillis();
    if (scenario.options().channel().isPresent()) {
      seconds += new AirForecast(theory).queueSeconds();
    }
    double roundTripTicks = 2 * seconds * scenario.rateHz();
    return new Pace(
        pace.leadTicks() + (long) Math.ceil(roundTripTicks),
        pace.warmTicks(),
        pace.patienceTicks());
  }

  /** What has crossed the scenario's channel since round 0, if it has one. */
  @Internal
  public Optional<Traffic> traffic() {
    return channel.map(SharedChannel::carried);
  }

  /** Adds a listener to the manager of every boot from now on. */
  public void listen(Listener listener) {
    listeners.add(listener);
  }

  /** Leaves a robot to another process. Call it before switching on. */
  public void leaveOut(int robot) {
    external.set(robot);
  }

  /** Boots the station, the robots and the attackers. The swarm then waits for a start. */
  public void switchOn() {
    List<Runnable> launches = new ArrayList<>();
    launches.add(assemble(CustomParts.STATION));
    for (int robot = 0; robot < fleet.bundles().size(); robot++) {
      if (external.get(robot)) {
        lendBody(robot);
      } else {
        launches.add(assemble(robot));
      }
    }
    List<Node> attackers = new ArrayList<>(outsider.connect(parts.network::link));
    attackers.add(new Insider(theory, this::manager, setup.pace()));
    parts.network.awaitUp();
    launches.forEach(Runnable::run);
    channel.ifPresent(shared -> parts.clock.drive("sbdc-channel", shared));
    attackers.forEach(attacker -> parts.clock.drive("sbdc-attacker", attacker));
  }

  /** Boots a robot, or {@link CustomParts#STATION}, after cutting its power if it has any. */
  public void boot(int node) {
    kill(node);
    Runnable launch = assemble(node);
    parts.network.awaitUp();
    launch.run();
  }

  /** Cuts the power of a robot, or of {@link CustomParts#STATION}. */
  public void kill(int node) {
    Runnable powerSwitch = powerSwitches.remove(node);
    if (powerSwitch != null) {
      powerSwitch.run();
    }
  }

  /** Opens a node's link, and returns what sets it going once the link is up. */
  private Runnable assemble(int index) {
    boolean station = index == CustomParts.STATION;
    String name = station ? "sbdc-station" : "sbdc-robot-" + fleet.bundles().get(index).number();
    Link wired = parts.network.link(name);
    Link link =
        parts.customParts.link(
            index, station || channel.isEmpty() ? wired : channel.get().around(index, wired));
    Node node = station ? bootStation(link) : bootRobot(index, link);
    return () -> {
      Runnable halt = parts.clock.drive(name, node);
      powerSwitches.put(
          index,
          () -> {
            halt.run();
            link.close();
            if (!station) {
              parts.world.powerOff(index);
            }
          });
    };
  }

  private Node bootStation(Link link) {
    Manager booted = Manager.boot(fleet, theory, outsider.stationRadio(link), setup);
    listeners.forEach(booted::listen);
    manager = booted;
    return booted;
  }

  private Node bootRobot(int robot, Link link) {
    Platform platform =
        parts.customParts.platform(
            robot, parts.clock.platform(latches.get(robot), parts.customParts.recorder(robot)));
    Captured captured = new Captured(fleet.scenario(), robot);
    Robot booted =
        Robot.boot(
            fleet.bundles().get(robot),
            captured.radio(outsider.radio(robot, link)),
            parts.world.sensor(robot),
            parts.world.actuator(robot),
            platform,
            own -> captured.law(parts.customParts.law(robot, own)));
    outsider.follow(robot, booted::round);
    return booted;
  }

  /** An external robot's reported efforts drive its body here, which the fixes then follow. */
  private void lendBody(int absent) {
    Actuator body = parts.world.actuator(absent);
    manager()
        .listen(
            new Listener() {
              @Override
              public void telemetry(int robot, Telemetry telemetry) {
                if (robot == absent) {
                  body.apply(telemetry.actuation());
                }
              }
            });
  }

  /** The manager of the station's latest boot. */
  public Manager manager() {
    Manager booted = manager;
    if (booted == null) {
      throw new IllegalStateException("the rig is not switched on");
    }
    return booted;
  }

  /** Lets a little time pass: in lockstep, up to the next deadline of any node. */
  public void advance() {
    Manager station = manager();
    parts.clock.advance(() -> parts.world.advance(parts.clock.nanos(), station.round()));
    parts.world.takeFixes(station.controls()::fix);
  }
}
