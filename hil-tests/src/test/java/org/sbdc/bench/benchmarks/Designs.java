package org.sbdc.bench.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** The whole {@code design} and {@code analyze --worst}, beside plain {@code analyze}. */
final class Designs {
  private Designs() {}

  static void measure() throws Exception {
    measure(100);
    measure(1_000);
  }

  private static void measure(int robots) throws Exception {
    Path graph = random(robots, 3 * robots);
    Launch analyze = Launch.sbdc("analyze", graph, "--json").finish();
    for (String goal : List.of("margin", "speed")) {
      Path out = graph.resolveSibling(goal + ".yaml");
      Launch design = Launch.sbdc("design", graph, "--for", goal, "--out", out, "--json").finish();
      Benchmarks.report(
          "design for %s, %,d robots, within %.2g%%, %.0f MB"
              .formatted(
                  goal, robots, 100 * design.json().get("gap").asDouble(), design.peakMegabytes),
          design.seconds,
          analyze.seconds,
          "s");
    }
  }

  /** On a ring with chords no single edge is weak, so no bound ends the search early. */
  static void worstEdges() throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    List<String> edges = new ArrayList<>();
    for (int robot = 0; robot < 60; robot++) {
      for (int step : new int[] {1, 2, 5, 11, 23}) {
        edges.add(robot + " " + (robot + step) % 60 + " " + random.nextDouble(1, 2));
      }
    }
    Path graph = Files.write(Launch.scratch().resolve("chords.txt"), edges);
    Launch analyze = Launch.sbdc("analyze", graph, "--json").finish();
    for (int count = 3; count <= 5; count++) {
      Launch worst = Launch.sbdc("analyze", graph, "--worst", count, "--json").finish();
      JsonNode found = worst.json().get("worst");
      Benchmarks.report(
          "the worst %d of 300 edges, with a bound of %.3g times the margin"
              .formatted(
                  count, found.get("bound").asDouble() / found.get("joint_margin").asDouble()),
          worst.seconds,
          analyze.seconds,
          "s");
    }
  }

  /** A random tree, and random edges on top. */
  private static Path random(int robots, int count) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Set<String> edges = new LinkedHashSet<>();
    for (int next = 1; edges.size() < count; next++) {
      int robot = next < robots ? next : random.nextInt(1, robots);
      edges.add(random.nextInt(robot) + " " + robot);
    }
    return Files.write(Launch.scratch().resolve("random.txt"), edges);
  }
}
