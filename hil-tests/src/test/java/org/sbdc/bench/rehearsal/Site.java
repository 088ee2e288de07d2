package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.sbdc.bench.brokers.Mosquitto;
import org.sbdc.bench.compatibility.Release;
import org.sbdc.station.cli.Sbdc;

/** A folder with a fleet in it, and the processes that a test starts there. */
abstract class Site {
  static final Path EXAMPLE = Path.of("../examples/field-trial.yaml");
  static final double EXAMPLE_AVERAGE = 4;

  @TempDir Path work;
  private final List<AutoCloseable> running = new ArrayList<>();
  private String url;

  @AfterEach
  void endProcesses() throws Exception {
    while (!running.isEmpty()) {
      running.remove(running.size() - 1).close();
    }
  }

  <T extends AutoCloseable> T untilTheEnd(T resource) {
    running.add(resource);
    return resource;
  }

  Path fleet() {
    return work.resolve("fleet");
  }

  /** Runs a command that must succeed, in this process, and returns what it printed. */
  static String sbdc(String... args) {
    StringWriter out = new StringWriter();
    assertThat(Sbdc.run(args, out, out)).as("%s", out).isZero();
    return out.toString();
  }

  void provision(String scenario, String brokerUrl) throws IOException {
    url = brokerUrl;
    Path file = Files.writeString(work.resolve("swarm.yaml"), scenario);
    sbdc("provision", file.toString(), "--out", fleet().toString(), "--broker", brokerUrl);
  }

  String brokerUrl() {
    return url;
  }

  Mosquitto broker(String... wrapper) throws IOException {
    return untilTheEnd(Mosquitto.start(fleet().resolve("broker/mosquitto.conf"), url, wrapper));
  }

  Launched robot(String id, String... wrapper) throws IOException {
    return launch(List.of(wrapper), "robot", "fleet/robots/" + id);
  }

  Launched station(String... flags) throws IOException {
    return launch(
        List.of(),
        Stream.concat(Stream.of("station", "fleet", "--json"), Stream.of(flags))
            .toArray(String[]::new));
  }

  Launched launch(List<String> wrapper, String... args) throws IOException {
    Launched launched = Launched.today(work, wrapper, args);
    untilTheEnd(launched::kill);
    return launched;
  }

  Launched launch(Release release, String... args) throws IOException {
    Launched launched = new Launched(work, release.sbdc(), args);
    untilTheEnd(launched::kill);
    return launched;
  }

  static void assertAgreesOn(double value, JsonNode result) {
    assertThat(result.get("verdict").asText()).as("%s", result).isEqualTo("consensus");
    assertThat(result.get("final"))
        .isNotEmpty()
        .allSatisfy(
            state ->
                assertThat(state.get(0).asDouble())
                    .as("%s", result)
                    .isBetween(value - 1e-9, value + 1e-9));
  }
}
