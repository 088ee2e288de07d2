package org.sbdc.bench.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.function.LongSupplier;
import org.sbdc.bench.benchmarks.KernelChannel.Traffic;
import org.sbdc.bench.brokers.Mosquitto;
import org.sbdc.station.console.Verb;

/**
 * Five robot processes that all hear each other, against a {@link BareSwarm}, on a {@link
 * KernelChannel}. With 5/N of the channel they stand for N robots that have four neighbours each.
 */
final class ChannelRate {
  private static final int ROBOTS = 5;
  private static final double RATE_HZ = 50;
  private static final long WARM_MILLIS = 5_000;
  private static final long WINDOW_MILLIS = 15_000;
  private static final double STOP_SECONDS = 0.5;

  static final String EDGES =
      "edges: [[a, b], [a, c], [a, d], [a, e], [b, c], [b, d], [b, e], [c, d], [c, e], [d, e]]\n";
  private static final double AVERAGE = 4;
  private static final String AVERAGING =
      """
      robots:
        - {id: a, start: 0}
        - {id: b, start: 1}
        - {id: c, start: 3}
        - {id: d, start: 7}
        - {id: e, start: 9}
      """
          + EDGES;

  /** The pace, and what one robot's round put on the channel. */
  private record Pace(double roundsPerSecond, double bytes, double packets) {}

  private ChannelRate() {}

  static void measure() throws IOException, InterruptedException {
    KernelChannel.runInNamespace(ChannelRate.class);
  }

  /** {@code -Dchannel.parts=20,50,formation} picks among the parts. */
  public static void main(String[] args) throws Exception {
    KernelChannel.enter();
    String parts = System.getProperty("channel.parts", "");
    for (int swarm : List.of(20, 50)) {
      if (parts.isEmpty() || parts.contains(Integer.toString(swarm))) {
        try (KernelChannel channel = new KernelChannel((double) ROBOTS / swarm)) {
          average(channel, swarm);
        }
      }
    }
    if (parts.isEmpty() || parts.contains("formation")) {
      ChannelFormation.measure(ROBOTS / 20.0);
    }
    System.exit(0);
  }

  private static void average(KernelChannel channel, int swarm) throws Exception {
    Pace bare;
    try (Mosquitto broker =
            Mosquitto.start(
                KernelChannel.PORT, "user root", "allow_anonymous true", "set_tcp_nodelay true");
        BareSwarm clients = new BareSwarm(broker.url(), ROBOTS, RATE_HZ)) {
      bare = pace(channel, clients::round);
    }
    try (FleetOnChannel fleet = new FleetOnChannel(AVERAGING)) {
      fleet.startRobots();
      fleet.startStation();
      fleet.command(Verb.START);
      fleet.awaitStatus(status -> FleetOnChannel.round(status) >= 0);
      Pace ours = pace(channel, () -> FleetOnChannel.round(fleet.status()));
      Benchmarks.report(
          "the share of %d robots".formatted(swarm),
          ours.roundsPerSecond,
          bare.roundsPerSecond,
          "rounds/s");
      Benchmarks.report("  one robot's round, both ways", ours.bytes, bare.bytes, "bytes");
      Benchmarks.report("  one robot's round, both ways", ours.packets, bare.packets, "packets");
      describe(fleet.status());
      stops(fleet);
    }
  }

  private static Pace pace(KernelChannel channel, LongSupplier round) throws Exception {
    Thread.sleep(WARM_MILLIS);
    long first = round.getAsLong();
    Traffic before = channel.traffic();
    long began = System.nanoTime();
    Thread.sleep(WINDOW_MILLIS);
    double rounds = (double) (round.getAsLong() - first);
    Traffic sent = channel.traffic().since(before);
    return new Pace(
        rounds * 1e9 / (double) (System.nanoTime() - began),
        (double) sent.bytes() / rounds / ROBOTS,
        (double) sent.packets() / rounds / ROBOTS);
  }

  private static void describe(JsonNode status) {
    double error =
        status.get("robots").findValues("state").stream()
            .mapToDouble(state -> Math.abs(state.path(0).asDouble(Double.NaN) - AVERAGE))
            .max()
            .orElseThrow();
    System.out.printf(
        "  alerts %s, %.2g from the average, rounds not audited %s. %s%n",
        status.get("alerts").findValuesAsText("kind"),
        error,
        status.at("/unchecked/rounds"),
        status.at("/link/summary").asText());
  }

  private static void stops(FleetOnChannel fleet) throws IOException {
    Benchmarks.report(
        "  a stop, until all have acknowledged it", fleet.command(Verb.STOP), STOP_SECONDS, "s");
    fleet.command(Verb.CLEAR);
    fleet.command(Verb.START);
    long round = FleetOnChannel.round(fleet.status());
    fleet.awaitStatus(status -> FleetOnChannel.round(status) > round + 10);
    fleet.startStation();
    Benchmarks.report(
        "  the same, as a fresh station's first command",
        fleet.command(Verb.STOP),
        STOP_SECONDS,
        "s");
  }
}
