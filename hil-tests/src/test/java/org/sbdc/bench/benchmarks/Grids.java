package org.sbdc.bench.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Twelve settings with ten seeds each, in one command and in a command for each setting. */
final class Grids {
  private static final List<String> DELTAS =
      List.of("0", "-0.2", "-0.4", "-0.6", "-0.8", "-1", "-1.5", "-2", "-2.5", "-3", "-3.5", "-4");

  private Grids() {}

  static void measure() throws Exception {
    double separately = 0;
    for (String delta : DELTAS) {
      separately += Launch.sbdc("bench", ring(delta), "--seeds", "1..10").finish().seconds;
    }
    String values = "attacks.0.delta=" + String.join(",", DELTAS);
    Launch grid = Launch.sbdc("bench", ring("0"), "--vary", values, "--seeds", "1..10").finish();
    Benchmarks.report(
        "120 runs of five robots, against twelve commands", grid.seconds, separately, "s");
  }

  private static Path ring(String delta) throws Exception {
    return Files.writeString(
        Launch.scratch().resolve("ring.yaml"),
        "{robots: [a, b, c, d, e], edges: ring, guard: observe, attacks: [{edge: [a, b], delta: %s}]}"
            .formatted(delta));
  }
}
