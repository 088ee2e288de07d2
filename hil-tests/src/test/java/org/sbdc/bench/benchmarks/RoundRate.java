package org.sbdc.bench.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sbdc.bench.attacks.Tap;
import org.sbdc.bench.brokers.EmbeddedBroker;
import org.sbdc.bench.brokers.Mosquitto;
import org.sbdc.bench.rig.Bench;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.Observer;
import org.sbdc.mqtt.link.Link;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;

/** Sealed rounds a second for a ring of robots, against {@link PahoRing} on the same broker. */
final class RoundRate {
  private static final int FRAMES_A_RUN = 16_000;
  private static final int RUNS = 7;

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
    }
  }

  private static void compare(String broker, String url, int robots) throws Exception {
    String edges =
        IntStream.range(0, robots)
            .mapToObj(robot -> List.of(robot, (robot + 1) % robots).toString())
            .collect(Collectors.joining(", "));
    String text = "edges: [" + edges + "]\n";
    Theory ring = Theory.of(ScenarioReader.read("ring.yaml", text, 1));
    Theory skipping = Theory.of(ScenarioReader.read("ring.yaml", text + "late_frames: skip", 1));
    int frameBytes = frameBytes(ring);
    int rounds = FRAMES_A_RUN / robots;
    List<Double> sealed = new ArrayList<>();
    List<Double> unwaited = new ArrayList<>();
    List<Double> bare = new ArrayList<>();
    List<Double> watched = new ArrayList<>();
    // They take turns, so that both meet the same noise.
    for (int run = 0; run < COLD_RUNS + RUNS; run++) {
      sealed.add(rate(ring, url, rounds));
      unwaited.add(rate(skipping, url, rounds));
      bare.add(PahoRing.roundsPerSecond(url, robots, frameBytes, rounds, false));
      watched.add(PahoRing.roundsPerSecond(url, robots, frameBytes, rounds, true));
    }
    String what = "%d robots on %s, %d-byte frames".formatted(robots, broker, frameBytes);
    Benchmarks.report(what, warm(sealed), warm(bare), "rounds/s");
    Benchmarks.report(
        "  the same, against late_frames: skip", warm(sealed), warm(unwaited), "rounds/s");
    Benchmarks.report("  the first run alone", sealed.get(0), bare.get(0), "rounds/s");
    Benchmarks.report(
        "  the same, against a ring that also has a listener",
        warm(sealed),
        warm(watched),
        "rounds/s");
  }

  private static double rate(Theory ring, String url, int rounds) {
    return rounds
        / Bench.run(ring, BenchOptions.on(url).withRounds(rounds), Observer.NONE).wallSeconds();
  }

  private static double warm(List<Double> rates) {
    return Benchmarks.median(rates.subList(COLD_RUNS, rates.size()));
  }

  private static int frameBytes(Theory ring) {
    AtomicInteger bytes = new AtomicInteger();
    CustomParts measuring =
        new CustomParts() {
          @Override
          public Link link(int node, Link link) {
            return new Tap(link) {
              @Override
              protected void received(String topic, byte[] message, Receiver receiver) {
                bytes.accumulateAndGet(topic.contains("/state/") ? message.length : 0, Math::max);
                receiver.receive(topic, message);
              }
            };
          }
        };
    Bench.run(
        ring,
        BenchOptions.on(BenchOptions.MEMORY).withRounds(1),
        new Observer() {
          @Override
          public CustomParts customParts(Fleet fleet) {
            return measuring;
          }
        });
    return bytes.get();
  }
}
