package org.sbdc.bench.benchmarks;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sbdc.bench.Ran;
import org.sbdc.bench.brokers.Mosquitto;
import org.sbdc.station.console.Client;
import org.sbdc.station.console.Verb;

/**
 * A fleet's processes on its own Mosquitto, with TLS. The robots reach the broker through the
 * {@link KernelChannel}, and the station through a second port, as on a wire.
 */
final class FleetOnChannel implements AutoCloseable {
  private static final int WIRED_PORT = 8884;
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private final Path folder = Launch.scratch();
  private final Path fleet = folder.resolve("fleet");
  private final List<Launch> robots = new ArrayList<>();
  private final Mosquitto broker;
  private Launch station;
  private Client console;

  /** Provisions a scenario whose ids are plain file names, and starts the broker. */
  FleetOnChannel(String scenario) throws IOException {
    Files.writeString(folder.resolve("swarm.yaml"), scenario);
    provision(KernelChannel.PORT);
    Files.move(fleet.resolve("robots"), folder.resolve("robots"));
    Path configuration = fleet.resolve("broker/mosquitto.conf");
    List<String> behindTheChannel =
        Files.readAllLines(configuration).stream()
            .filter(line -> line.matches("(listener|\\w+cert\\w*|ca|cert|key|use_id)\\w* .*"))
            .toList();
    String url = provision(WIRED_PORT);
    Files.write(configuration, behindTheChannel, StandardOpenOption.APPEND);
    broker = Mosquitto.start(configuration, url);
  }

  private String provision(int port) throws IOException {
    String url = "ssl://127.0.0.1:" + port;
    Ran ran = Ran.sbdc("provision", folder.resolve("swarm.yaml"), "--out", fleet, "--broker", url);
    if (ran.status() != 0) {
      throw new IOException(ran.err());
    }
    return url;
  }

  void startRobots(Object... flags) throws IOException {
    try (Stream<Path> bundles = Files.list(folder.resolve("robots"))) {
      for (Path bundle : bundles.toList()) {
        robots.add(
            Launch.sbdc(Stream.concat(Stream.of("robot", bundle), Stream.of(flags)).toArray()));
      }
    }
  }

  /** Starts a station, in place of any that ran, and waits until it has heard every robot. */
  void startStation(Object... flags) throws IOException {
    if (station != null) {
      station.kill();
    }
    station =
        Launch.sbdc(
            Stream.concat(Stream.of("station", fleet, "--port", 0), Stream.of(flags)).toArray());
    awaitStatus(
        status ->
            status.get("robots").findValuesAsText("presence").stream()
                .allMatch(List.of("present", "late")::contains));
  }

  JsonNode awaitStatus(Predicate<JsonNode> condition) {
    return await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(200))
        .ignoreExceptions()
        .until(
            () -> {
              console = Client.to(fleet.toString());
              return console.status();
            },
            condition);
  }

  JsonNode status() {
    return console.status();
  }

  /** The round of the robot that is furthest behind. */
  static long round(JsonNode status) {
    return status.get("robots").findValues("round").stream()
        .mapToLong(JsonNode::asLong)
        .min()
        .orElseThrow();
  }

  /** Gives a command, and returns the seconds until every robot had acknowledged it. */
  double command(Verb verb) {
    double most = PATIENCE.toSeconds();
    long began = System.nanoTime();
    JsonNode answer = console.send(verb, Map.of("wait_seconds", most), most);
    return answer.get("pending").isEmpty()
        ? (System.nanoTime() - began) / 1e9
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public void close() throws IOException {
    robots.forEach(Launch::kill);
    if (station != null) {
      station.kill();
    }
    broker.close();
  }
}
