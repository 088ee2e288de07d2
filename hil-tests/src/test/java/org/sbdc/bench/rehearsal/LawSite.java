package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** A folder with laws in it. A law that loads stays in its process, so each run has its own. */
abstract class LawSite extends Site {
  static final Path LAWS = Path.of("../examples/laws").toAbsolutePath();
  static final String PYTHON = Objects.requireNonNullElse(System.getenv("SBDC_PYTHON"), "python3");

  @BeforeAll
  static void requireNumpy() throws InterruptedException {
    boolean present;
    try {
      present = new ProcessBuilder(PYTHON, "-c", "import numpy").start().waitFor() == 0;
    } catch (IOException missing) {
      present = false;
    }
    assumeTrue(present, "needs Python with numpy");
  }

  @AfterEach
  void noHostIsLeft() {
    assertThat(hosts()).isEmpty();
  }

  /** The processes that run a law of this folder. */
  List<ProcessHandle> hosts() {
    return ProcessHandle.allProcesses()
        .filter(
            process ->
                Stream.of(process.info().arguments().orElse(new String[0]))
                        .anyMatch(word -> word.startsWith(work.toString()))
                    && process
                        .info()
                        .commandLine()
                        .orElse("")
                        .matches("(?s).*(SBDC_HOST|JavaHost).*"))
        .toList();
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(work.resolve(name), text);
  }

  Launched run(List<String> wrapper, Object... words) throws IOException {
    return launch(wrapper, Stream.of(words).map(Object::toString).toArray(String[]::new));
  }

  Launched bench(Object scenario, Object law, Object... flags) throws IOException {
    Stream<Object> fixed =
        Stream.of("bench", scenario, "--plugin", law, "--broker", "memory", "--json");
    return run(List.of(), Stream.concat(fixed, Stream.of(flags)).toArray());
  }

  /** The rows of a run's trajectory.csv, without its header, round and robot. */
  List<double[]> trajectory(String run) throws IOException {
    return Files.readAllLines(work.resolve(run).resolve("trajectory.csv")).stream()
        .skip(1)
        .map(row -> Stream.of(row.split(",")).skip(2).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  static List<String> alerts(JsonNode result) {
    return result
        .get("alerts")
        .valueStream()
        .map(alert -> alert.get("kind").asText() + " " + alert.get("robot").asText())
        .toList();
  }
}
