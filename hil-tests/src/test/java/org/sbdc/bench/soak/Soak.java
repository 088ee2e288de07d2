package org.sbdc.bench.soak;

import static org.sbdc.bench.rig.CustomParts.STATION;
import static org.sbdc.bench.soak.Timeline.SECOND;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bouncycastle.jcajce.provider.asymmetric.edec.SignatureSpi;
import org.sbdc.bench.body.World;
import org.sbdc.bench.body.Worlds;
import org.sbdc.bench.network.MemoryNetwork;
import org.sbdc.bench.providers.StandIns;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.Lockstep;
import org.sbdc.bench.rig.ReleasedFleets;
import org.sbdc.bench.rig.Rig;
import org.sbdc.board.loop.Latches;
import org.sbdc.board.loop.Platform;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.mqtt.link.Link;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.Listener;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.scenario.Options;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.TimelineWriter;

/** One seed's swarm, through its faults and on to its goal. */
final class Soak implements CustomParts, Listener {
  /** Half of all seeds go to the task that promises most. The costliest tasks get the fewest. */
  private static final int[] TASK_OF_SEED = {0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0, 4, 0, 2};

  private static final int ROUNDS_TO_RECOVER = 10_000;

  /** Rounds a second on the slowest channel that is drawn, with its leases. */
  private static final double SLOWEST_ON_A_CHANNEL = 3;

  private static final long PATIENCE_NANOS = 10 * SECOND;

  final Scenario scenario;
  final Promise promise;
  final Operator operator = new Operator(this);
  final List<RobotWatch> robots = new ArrayList<>();

  private final StringBuilder story;
  private final SplittableRandom random;
  private final int faultSeconds;
  private final MemoryNetwork network = new MemoryNetwork();
  private final Lockstep lockstep = new Lockstep(network);
  private final Timeline inFlight = new Timeline(lockstep::nanos);
  // Apart from those, since a node cannot be rebooted from inside a poll.
  private final Timeline events = new Timeline(lockstep::nanos);
  private final Map<Integer, Machine> machines = new HashMap<>();
  private final Map<Integer, Radio> radios = new HashMap<>();
  private final Set<Integer> off = new HashSet<>();
  private final World world;
  private final Rig rig;
  private long roundSeen;

  private Soak(long seed, Path folder, StringBuilder story) {
    this.story = story;
    random = new SplittableRandom(seed);
    faultSeconds = random.nextInt(3, 11);
    String task = RandomScenario.TASKS.get(TASK_OF_SEED[Math.floorMod(seed, TASK_OF_SEED.length)]);
    String text = RandomScenario.drawEventful(task, random.split(), faultSeconds - 1);
    story.append(text);
    scenario = ScenarioReader.read("soak.yaml", text, seed);
    promise = new Promise(scenario);
    Theory theory = Theory.of(scenario);
    theory.check();
    Fleet fresh = Fleets.ephemeral(scenario, network.url());
    Fleet fleet = seed % 4 == 0 ? ReleasedFleets.of(fresh) : fresh;
    Map<String, Machine> byName = new HashMap<>();
    for (int node = STATION; node < scenario.robots().size(); node++) {
      Machine machine =
          new Machine(folder.resolve(seed + " " + name(node)), inFlight, random.split());
      machines.put(node, machine);
      radios.put(node, new Radio(inFlight, machine::nanos, random.split()));
      byName.put(node == STATION ? "sbdc-station" : "sbdc-robot-" + node, machine);
    }
    for (Bundle bundle : fleet.bundles()) {
      robots.add(
          new RobotWatch(
              this,
              bundle.number(),
              bundle.neighbours().stream().map(Bundle.Neighbour::number).toList()));
    }
    world =
        new WatchedWorld(
            Worlds.of(scenario, Worlds.Hardware.MODEL, lockstep::nanos), inFlight, this);
    Rig.Parts parts =
        new Rig.Parts(network, new FaultyTime(lockstep, machine(STATION), byName), world, this);
    rig = new Rig(fleet, theory, parts, OptionalLong.empty(), Optional.of(machine(STATION).disk));
  }

  /** Runs a seed, and tells its story whether it passes or not. */
  static void run(long seed, Path folder, StringBuilder story) {
    NonceLedger nonces = new NonceLedger();
    // Bouncy Castle makes the same signatures as the JDK, in a tenth of the time.
    new StandIns(nonces::newCipher, SignatureSpi.Ed25519::new)
        .during(() -> new Soak(seed, folder, story).run());
    if (nonces.isEmpty()) {
      throw new AssertionError("no seal was seen, so no nonce was checked");
    }
  }

  private void run() {
    rig.listen(this);
    TimelineWriter timelines = new TimelineWriter(Theory.of(scenario), world::trueState);
    timelines.watch(() -> manager().view(), lockstep::nanos);
    rig.listen(timelines);
    lockstep.drive("in flight", inFlight);
    rig.switchOn();
    operator.attend();
    // Faults drag out the warm-up, so most seeds hold them back until the rounds have begun.
    boolean calmStart = random.nextInt(4) > 0;
    while (calmStart && robots.get(0).round < 0 && lockstep.nanos() < PATIENCE_NANOS) {
      advance();
    }
    Faults.schedule(this, events, random.split(), faultSeconds * SECOND);
    while (!events.isEmpty()) {
      advance();
      events.poll();
    }
    log("the faults have ended");
    // A full channel slows the rounds, and the goal needs as many of them all the same.
    double pace =
        scenario.options().get(Options.CHANNEL).isPresent()
            ? Math.min(scenario.rateHz(), SLOWEST_ON_A_CHANNEL)
            : scenario.rateHz();
    long deadline = lockstep.nanos() + Math.round(ROUNDS_TO_RECOVER / pace) * SECOND;
    for (int secondsAtGoal = 0;
        secondsAtGoal < 2;
        secondsAtGoal = isAtGoal() ? secondsAtGoal + 1 : 0) {
      if (lockstep.nanos() > deadline) {
        throw new AssertionError("the goal was never reached: " + describe() + ", and " + promise);
      }
      operator.attend();
      for (long until = lockstep.nanos() + SECOND; lockstep.nanos() < until; ) {
        advance();
      }
    }
    log("at the goal: " + describe());
    if (!timelines.timeline().view().edges().equals(manager().view().edges())) {
      throw new AssertionError(
          "the timeline has %s, and the manager %s"
              .formatted(timelines.timeline().view().edges(), manager().view().edges()));
    }
  }

  private void advance() {
    rig.advance();
    robots.forEach(robot -> robot.motors.check());
    scenario.task().motion().ifPresent(motion -> promise.checkKeepOut(states(), motion));
  }

  private boolean isAtGoal() {
    SwarmView view = manager().view();
    boolean goesOn = view.round() > roundSeen;
    roundSeen = view.round();
    return goesOn
        && view.phase() == SwarmView.Phase.RUNNING
        && view.round() > view.theory().lastEvent()
        && scenario.options().events().stream().allMatch(event -> view.round() > event.round())
        && view.robots().stream()
            .allMatch(
                robot -> robot.presence() == SwarmView.Presence.PRESENT && robot.acknowledged())
        && robots.stream()
            .allMatch(
                robot ->
                    robot.run == manager().run().id() && Math.abs(robot.round - view.round()) <= 1)
        && promise.isReached(states(), view);
  }

  private double[][] states() {
    return IntStream.range(0, robots.size())
        .mapToObj(robot -> world.trueState(robot, robots.get(robot).state))
        .toArray(double[][]::new);
  }

  private String describe() {
    SwarmView view = manager().view();
    return "the swarm is %s in round %d; its robots are %s in rounds %s, at %s"
        .formatted(
            view.phase(),
            view.round(),
            view.robots().stream().map(SwarmView.RobotView::presence).toList(),
            robots.stream().map(robot -> robot.round).toList(),
            Arrays.deepToString(states()));
  }

  void kill(int node) {
    off.add(node);
    rig.kill(node);
    machine(node).powerOff();
    if (node != STATION) {
      RobotWatch robot = robots.get(node);
      if (robot.neighbours.stream().anyMatch(other -> robots.get(other).hasYetToHear(node))) {
        promise.allowInexact();
      }
      robot.powerOff();
    } else if (machine(STATION).wasEverFull()) {
      // The operator was told that a restarted station would not know of the stop.
      robots.forEach(robot -> robot.motors.forgetStop());
    }
  }

  void boot(int node) {
    if (off.remove(node)) {
      machine(node).reading(() -> rig.boot(node));
    }
  }

  boolean isOn(int node) {
    return !off.contains(node);
  }

  Manager manager() {
    return rig.manager();
  }

  Machine machine(int node) {
    return machines.get(node);
  }

  Radio radio(int node) {
    return radios.get(node);
  }

  static String name(int node) {
    return node == STATION ? "the station" : "robot " + node;
  }

  void log(String event) {
    story.append("%8.3f s  %s%n".formatted((double) lockstep.nanos() / SECOND, event));
  }

  @Override
  public Link link(int node, Link link) {
    return radio(node).around(link);
  }

  @Override
  public Platform platform(int robot, Platform unused) {
    Machine machine = machine(robot);
    return new Platform(
        machine::nanos,
        machine.background(),
        Latches.stored(machine.disk, "soak"),
        robots.get(robot));
  }

  @Override
  public void telemetry(int robot, Telemetry telemetry) {
    robots.get(robot).reported(manager().run().id(), telemetry);
  }

  @Override
  public void alert(Alert alert) {
    log("alert: %s, robot %s, round %d".formatted(alert.kind(), alert.robot(), alert.round()));
    promise.checkAlert(alert);
  }
}
