package org.sbdc.bench.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;

/** Fifty robots under the example law of flocking, in Python, against real time at 50 Hz. */
final class LawRate {
  private static final int ROBOTS = 50;
  private static final int ROUNDS = 3000;
  private static final double RATE_HZ = 50;

  private LawRate() {}

  static void measure() throws Exception {
    StringBuilder text =
        new StringBuilder("task: flocking\nparams: {spacing_m: 0.6, stiffness: 0.5}\nrobots:\n");
    for (int robot = 0; robot < ROBOTS; robot++) {
      int row = robot / 10;
      text.append(
          "  - {id: %d, start: [%s, %s], params: {velocity: [0.1, %s]}}\n"
              .formatted(robot, 0.7 * (robot % 10), 0.7 * row, 0.1 * Math.sin(robot)));
    }
    text.append("edges: {within_m: 0.8}\n");
    Path file = Files.writeString(Launch.scratch().resolve("flock.yaml"), text);
    Path law = Launch.ROOT.resolve("examples/laws/flocking.py");
    Launch bench =
        Launch.sbdc(
                "bench", file, "--plugin", law, "--broker", "memory", "--rounds", ROUNDS, "--json")
            .finish();
    Benchmarks.report(
        "50 robots under a Python law that drives, simulated time",
        bench.json().get("rounds").asInt() / RATE_HZ,
        bench.seconds,
        "s");
  }
}
