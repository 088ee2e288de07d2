package org.sbdc.bench.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sbdc.bench.brokers.EmbeddedBroker;
import org.sbdc.bench.brokers.Mosquitto;
import org.sbdc.bench.compatibility.Release;
import org.sbdc.bench.rig.Bench;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.Observer;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;

/** Sealed rounds a second for a ring of robots, against {@link PahoRing} on the same broker. */
final class RoundRate {
  private static final int FRAMES_A_RUN = 16_000;
  private static final int RUNS = 5;
  private static final int COMMANDS = 3;
  private static final int ROUNDS_A_COMMAND = 3000;

  /** The JIT compiler needs about this many runs, and takes one of two cores meanwhile. */
  private static final int COLD_RUNS = 3;

  private RoundRate() {}

  static void measure() throws Exception {
    try (Mosquitto broker = Mosquitto.start()) {
      compare("Mosquitto", broker.url(), 8);
      compare("Mosquitto", broker.url(), 50);
    }
    try (EmbeddedBroker broker = EmbeddedBroker.start()) {
      compare("the embedded broker", broker.url(), 8);
      compare("the embedded broker", broker.url(), 50);
    }
  }

  /** Whole commands of both builds, which take turns on one broker. */
  static void againstFirstRelease() throws Exception {
    int robots = 50;
    Path ring = Files.writeString(Launch.scratch().resolve("ring.yaml"), ring(robots));
    List<Double> today = new ArrayList<>();
    List<Double> released = new ArrayList<>();
    try (Mosquitto broker = Mosquitto.start()) {
      for (int run = 0; run < COMMANDS; run++) {
        today.add(rate(Launch.ROOT, ring, broker.url()));
        released.add(rate(Release.FIRST.folder(), ring, broker.url()));
      }
    }
    Benchmarks.report(
        "%d robots on Mosquitto, against release %s".formatted(robots, Release.FIRST),
        Benchmarks.median(today),
        Benchmarks.median(released),
        "rounds/s");
  }

  private static double rate(Path checkout, Path ring, String url) throws Exception {
    return new Launch(
            checkout.resolve("sbdc"),
            "bench",
            ring,
            "--broker",
            url,
            "--rounds",
            ROUNDS_A_COMMAND,
            "--json")
        .finish()
        .json()
        .at("/timing/rounds_per_second")
        .asDouble();
  }

  private static String ring(int robots) {
    String edges =
        IntStream.range(0, robots)
            .mapToObj(robot -> List.of(robot, (robot + 1) % robots).toString())
            .collect(Collectors.joining(", "));
    return "edges: [" + edges + "]\n";
  }

  private static void compare(String broker, String url, int robots) throws Exception {
    String text = ring(robots);
    Theory ring = Theory.of(ScenarioReader.read("ring.yaml", text, 1));
    int rounds = FRAMES_A_RUN / robots;
    List<Double> sealed = new ArrayList<>();
    List<Double> bare = new ArrayList<>();
    // They take turns, so that both meet the same noise.
    for (int run = 0; run < COLD_RUNS + RUNS; run++) {
      sealed.add(rate(ring, url, rounds));
      bare.add(PahoRing.roundsPerSecond(url, robots, rounds));
    }
    String what = "%d robots on %s".formatted(robots, broker);
    Benchmarks.report(what, warm(sealed), warm(bare), "rounds/s");
    Benchmarks.report("  the first run alone", sealed.get(0), bare.get(0), "rounds/s");
  }

  private static double rate(Theory ring, String url, int rounds) {
    return rounds
        / Bench.run(ring, BenchOptions.on(url).withRounds(rounds), Observer.NONE).wallSeconds();
  }

  private static double warm(List<Double> rates) {
    return Benchmarks.median(rates.subList(COLD_RUNS, rates.size()));
  }
}
