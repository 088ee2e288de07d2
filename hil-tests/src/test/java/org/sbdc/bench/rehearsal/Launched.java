package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.sbdc.station.cli.Sbdc;

/** {@code sbdc} as a process of its own. */
final class Launched {
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private final Process process;
  private final Path out;
  private final Path err;
  private int readUpTo;

  /** Starts today's classes, under a wrapper such as faketime. */
  static Launched today(Path folder, List<String> wrapper, String... args) throws IOException {
    List<String> program = new ArrayList<>(wrapper);
    program.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    program.addAll(
        List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-Xmx128m"));
    program.addAll(List.of("-cp", System.getProperty("java.class.path"), Sbdc.class.getName()));
    return new Launched(folder, program, args);
  }

  Launched(Path folder, List<String> program, String... args) throws IOException {
    out = Files.createTempFile(folder, args[0], ".out");
    err = Files.createTempFile(folder, args[0], ".err");
    List<String> command = new ArrayList<>(program);
    command.addAll(List.of(args));
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  /** Waits for these words on standard error, after those that were last waited for. */
  Launched awaitSaying(String regex) {
    Pattern words = Pattern.compile(regex);
    await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(20))
        .failFast(
            "it has exited",
            () ->
                assertThat(process.isAlive() || words.matcher(said()).find(readUpTo))
                    .as(said())
                    .isTrue())
        .untilAsserted(
            () -> {
              var found = words.matcher(said());
              assertThat(found.find(readUpTo)).as("'%s' in:%n%s", regex, said()).isTrue();
              readUpTo = found.end();
            });
    return this;
  }

  String said() throws IOException {
    return Files.readString(err);
  }

  List<ProcessHandle> children() {
    return process.children().toList();
  }

  /** As kill -9. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** As Ctrl-C. */
  void interrupt() {
    process.destroy();
  }

  int exitStatus() throws Exception {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
        .as("exited:%n%s", said())
        .isTrue();
    return process.exitValue();
  }

  JsonNode json() throws Exception {
    exitStatus();
    return new ObjectMapper().readTree(out.toFile());
  }

  /** The JSON result of a run that must succeed. */
  JsonNode result() throws Exception {
    assertThat(exitStatus()).as(said()).isZero();
    return json();
  }
}
