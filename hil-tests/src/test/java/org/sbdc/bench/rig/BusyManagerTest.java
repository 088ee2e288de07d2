package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.network.MemoryNetwork;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.manager.Listener;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.Pace;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;

class BusyManagerTest {
  private static final String PAIR =
      """
      task: rendezvous
      robots: [{id: a, start: [0, 1]}, {id: b, start: [1, 1]}]
      edges: [[a, b]]
      """;

  @Test
  void aTrackerDoesNotWaitForItAndSoItsFixesKeepTheirTrueAge() {
    Scenario scenario = ScenarioReader.read("pair.yaml", PAIR, 1);
    Manager manager =
        Manager.boot(
            Fleets.ephemeral(scenario, "memory"),
            Theory.of(scenario),
            new MemoryNetwork().link("station"),
            new Manager.Setup(() -> 0, Pace.LOCKSTEP, OptionalLong.empty(), Optional.empty()));
    Runnable tracker = () -> manager.controls().fix(0, new PoseFix(0, 1, 0, 0, false));
    AtomicBoolean heardMeanwhile = new AtomicBoolean();
    manager.listen(
        new Listener() {
          @Override
          public void command(String description) {
            assertThat(CompletableFuture.runAsync(tracker)).succeedsWithin(Duration.ofSeconds(20));
            heardMeanwhile.set(true);
          }
        });

    manager.controls().start();

    assertThat(heardMeanwhile).isTrue();
  }
}
