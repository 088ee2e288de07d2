package org.sbdc.bench.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A process whose time and memory are measured. Linux only, since it reads /proc. */
final class Launch implements AutoCloseable {
  /** The checkout, which {@code hil-tests/benchmark} names. */
  static final Path ROOT = Path.of(System.getProperty("sbdc.root", ".."));

  static final Path SOURCES = ROOT.resolve("hil-tests/src/test/benchmarks");

  private final long began = System.nanoTime();
  private final Path output;
  private final Process process;
  double seconds;
  double peakMegabytes;

  Launch(Object... command) throws IOException {
    output = scratch().resolve("output");
    process =
        new ProcessBuilder(List.of(command).stream().map(Object::toString).toList())
            .redirectOutput(output.toFile())
            .redirectError(output.resolveSibling("errors").toFile())
            .start();
  }

  static Launch sbdc(Object... arguments) throws IOException {
    List<Object> command = new ArrayList<>(List.of(ROOT.resolve("sbdc")));
    command.addAll(List.of(arguments));
    return new Launch(command.toArray());
  }

  /** A new folder, inside the one that {@code hil-tests/benchmark} removes. */
  static Path scratch() throws IOException {
    return Files.createTempDirectory("benchmark");
  }

  boolean endsWithin(long millis) throws InterruptedException {
    return process.waitFor(millis, TimeUnit.MILLISECONDS);
  }

  Launch finish() throws IOException, InterruptedException {
    while (!endsWithin(20)) {
      peakMegabytes = Math.max(peakMegabytes, megabytes("VmHWM"));
    }
    seconds = (System.nanoTime() - began) / 1e9;
    if (process.exitValue() != 0) {
      throw new IOException(
          "a measured process failed: " + Files.readString(output.resolveSibling("errors")));
    }
    return this;
  }

  /** A field of the process's status, such as VmRSS; 0 once it has ended. */
  double megabytes(String field) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith(field))
          .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
          .findFirst()
          .orElse(0);
    } catch (IOException ended) {
      return 0;
    }
  }

  double processorSeconds() {
    return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  void requireRunning() {
    if (!process.isAlive()) {
      throw new IllegalStateException("a measured process ended: see " + output.getParent());
    }
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(output.toFile());
  }

  /** As kill -9. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
