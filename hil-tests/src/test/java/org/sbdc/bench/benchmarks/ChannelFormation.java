package org.sbdc.bench.benchmarks;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.sbdc.bench.rehearsal.SharedFloor;
import org.sbdc.station.console.Verb;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;

/**
 * Five robot processes that cross into a pentagon on a {@link KernelChannel}, with a tracker's
 * fixes. The figures are of their bodies' true positions.
 */
final class ChannelFormation {
  private static final int FIX_PORT = 7447;
  private static final long MOST_SECONDS = 90;
  private static final long LOOK_MILLIS = 10;

  private static final String PENTAGON =
      """
      task: formation
      robots:
        - {id: a, start: [-0.7, 0.5], heading_deg: 0, offset: [0.4, 0]}
        - {id: b, start: [0.9, 0.8], heading_deg: 120, offset: [0.124, 0.38]}
        - {id: c, start: [-0.2, -0.1], heading_deg: 200, offset: [-0.324, 0.235]}
        - {id: d, start: [0.8, -0.6], heading_deg: 45, offset: [-0.324, -0.235]}
        - {id: e, start: [-0.9, -0.7], heading_deg: 270, offset: [0.124, -0.38]}
      """
          + ChannelRate.EDGES;

  private ChannelFormation() {}

  @SuppressWarnings("try") // The channel is only held.
  static void measure(double share) throws Exception {
    Scenario scenario = ScenarioReader.read("pentagon.yaml", PENTAGON, 1);
    Theory theory = Theory.of(scenario);
    Path socket = Launch.scratch().resolve("floor");
    try (KernelChannel channel = new KernelChannel(share);
        SharedFloor floor = new SharedFloor(scenario, socket, FIX_PORT);
        FleetOnChannel fleet = new FleetOnChannel(PENTAGON)) {
      fleet.startRobots("--floor", socket);
      fleet.startStation("--fixes", "udp://127.0.0.1:" + FIX_PORT);
      fleet.command(Verb.START);
      fleet.awaitStatus(status -> FleetOnChannel.round(status) >= 0);
      long began = System.nanoTime();
      double closest = Double.POSITIVE_INFINITY;
      double seconds;
      double[][] at;
      do {
        Thread.sleep(LOOK_MILLIS);
        at =
            IntStream.range(0, scenario.robots().size())
                .mapToObj(floor::position)
                .toArray(double[][]::new);
        closest = Math.min(closest, closest(at));
        seconds = (System.nanoTime() - began) / 1e9;
      } while (theory.spread(at) > scenario.tolerance() && seconds < MOST_SECONDS);
      Benchmarks.report(
          "a formation's shape error after %.1f s".formatted(seconds),
          theory.spread(at),
          scenario.tolerance(),
          "m");
      Benchmarks.report(
          "  its closest pass, against the keep-out",
          closest,
          scenario.task().motion().orElseThrow().keepOutMetres(),
          "m");
      System.out.printf(
          "  alerts %s. %s%n",
          fleet.status().get("alerts").findValuesAsText("kind"),
          fleet.status().at("/link/summary").asText());
    }
  }

  private static double closest(double[][] at) {
    double closest = Double.POSITIVE_INFINITY;
    for (int robot = 0; robot < at.length; robot++) {
      for (int other = 0; other < robot; other++) {
        closest =
            Math.min(closest, Math.hypot(at[robot][0] - at[other][0], at[robot][1] - at[other][1]));
      }
    }
    return closest;
  }
}
