package org.sbdc.station.console;

import java.util.Optional;
import java.util.function.Supplier;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.scenario.Scenario;

/**
 * The swarm that the console shows.
 *
 * @param manager empty for a recorded run, which takes no commands
 */
record ShownSwarm(
    Scenario scenario,
    Supplier<SwarmView> view,
    Feed feed,
    Optional<Manager> manager,
    Optional<BenchControls> bench,
    Optional<Player> player) {

  boolean canRestart() {
    return bench.flatMap(BenchControls::restart).isPresent();
  }

  String mode() {
    return bench.isPresent() ? "bench" : manager.isPresent() ? "station" : "replay";
  }
}
