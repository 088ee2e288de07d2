package org.sbdc.bench.fuzzing;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sbdc.bench.body.World;
import org.sbdc.bench.body.Worlds;
import org.sbdc.bench.network.MemoryNetwork;
import org.sbdc.bench.providers.StandIns;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.Lockstep;
import org.sbdc.bench.rig.OldFirmware;
import org.sbdc.bench.rig.ReleasedFleets;
import org.sbdc.bench.rig.Rig;
import org.sbdc.bench.soak.RandomScenario;
import org.sbdc.core.rounds.Guard;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.link.Link;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.manager.CommandRefused;
import org.sbdc.station.results.ResultJson;
import org.sbdc.station.results.RunTracker;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;

/** Three robots and their station in a short run, with an {@link Editor} behind every seal. */
record LiveSwarm(Fleet fleet, Theory theory) {
  private static final String WITHOUT_RANGES =
      """
      task: rendezvous
      robots: [{id: 1, chassis: {range: {count: 0}}}, 2, 3]
      edges: [{between: [1, 2]}, {between: [2, 3]}]
      """;

  /** One for each task, and last one with no range sensors, the old handshake and an old robot. */
  static final List<LiveSwarm> ALL =
      Stream.concat(
              RandomScenario.TASKS.stream().map(task -> Fleets.ephemeral(drawn(task), "memory")),
              Stream.of(ReleasedFleets.of(ScenarioReader.read("fuzz.yaml", WITHOUT_RANGES, 1))))
          .map(fleet -> new LiveSwarm(fleet, Theory.of(fleet.scenario())))
          .toList();

  private static final StandIns OPEN = new StandIns(OpenSeal::new, AnySignature::new);
  private static final int STEPS = 24;
  private static final int REKEY_STEP = 10;

  private static Scenario drawn(String task) {
    return LongStream.iterate(1, seed -> seed + 1)
        .mapToObj(
            seed ->
                ScenarioReader.read(
                    "fuzz.yaml", RandomScenario.draw(task, new SplittableRandom(seed), 0), seed))
        .filter(drawn -> drawn.robots().size() == 3 && drawn.guard() == Guard.ENFORCE)
        .findFirst()
        .orElseThrow();
  }

  /** Whatever is sent, nothing may throw or hang. Each of four bits adds an event to the run. */
  void run(Editor editor, int events) {
    OPEN.during(
        () -> {
          MemoryNetwork network = new MemoryNetwork();
          Lockstep clock = new Lockstep(network);
          World world = Worlds.of(fleet.scenario(), Worlds.Hardware.MODEL, clock::nanos);
          Rig rig =
              new Rig(
                  fleet,
                  theory,
                  new Rig.Parts(network, clock, world, withAnOldRobot(editor)),
                  OptionalLong.empty(),
                  Optional.empty());
          RunTracker tracker =
              new RunTracker(theory, OptionalLong.of(Run.NEVER), true, world::trueState);
          rig.listen(tracker);
          rig.switchOn();
          rig.manager().controls().start();
          for (int step = 0; step < STEPS; step++) {
            rig.advance();
            if (step == REKEY_STEP) {
              rig.manager().controls().rekey();
            }
            int event = step / 3 - 4;
            if (step % 3 == 0 && event >= 0 && (events >> event & 1) != 0) {
              cause(event, rig);
            }
          }
          ResultJson.of(tracker.result(rig.manager().view(), 1));
        });
  }

  private CustomParts withAnOldRobot(Editor editor) {
    OldFirmware old = new OldFirmware(fleet);
    old.robots.set(2, !fleet.bundles().get(2).forwardSecret());
    return new CustomParts() {
      @Override
      public Link link(int node, Link link) {
        return editor.link(node, old.link(node, link));
      }
    };
  }

  private static void cause(int event, Rig rig) {
    try {
      switch (event) {
        case 0 -> rig.boot(0);
        case 1 -> rig.boot(CustomParts.STATION);
        case 2 -> rig.manager().controls().revoke(1);
        default -> rig.manager().controls().stop();
      }
    } catch (CommandRefused refused) {
      throw new AssertionError("no message may keep the operator from that", refused);
    }
  }
}
