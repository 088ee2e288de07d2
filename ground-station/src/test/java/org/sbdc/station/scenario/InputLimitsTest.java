package org.sbdc.station.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.station.input.InputException;

/** Each limit refuses in a process whose heap is capped, and below them the cost is linear. */
@Tag("slow")
@Timeout(120)
class InputLimitsTest {
  private static final String EDGES = "edges: [[1, 2]]\n";

  @TempDir Path folder;

  record Excess(String file, int heapMegabytes, String message, Supplier<String> text) {
    @Override
    public String toString() {
      return message;
    }
  }

  static Stream<Excess> excesses() {
    return Stream.of(
        new Excess(
            "a.yaml",
            32,
            "aliases expanded",
            () ->
                "a0: &a0 x\n"
                    + lines(40, i -> "a%d: &a%d [*a%d, *a%d]".formatted(i + 1, i + 1, i, i))),
        new Excess("a.yaml", 32, "deeper than the limit", () -> "[".repeat(1_000_000)),
        new Excess("a.yaml", 256, "2000000 values", () -> "edges:\n" + "- 1\n".repeat(2_000_001)),
        new Excess(
            "a.yaml",
            32,
            "the limit for the task average is 64",
            () -> EDGES + "robots: [1, {id: 2, start: [" + "0,".repeat(65) + "]}]"),
        new Excess(
            "a.yaml",
            32,
            "limit of 10000",
            () -> EDGES + "attacks: [&a {type: flood}" + ", *a".repeat(10_000) + "]"),
        new Excess(
            "a.yaml",
            96,
            "limits of 2 to 100000 robots",
            () -> EDGES + "robots:\n" + lines(100_001, i -> "- " + i)),
        new Excess(
            "a.csv", 128, "limit of 3000 robots", () -> ("0,".repeat(3_000) + "0\n").repeat(3_001)),
        new Excess("a.txt", 32, "200 characters", () -> "a " + "b".repeat(201)),
        new Excess("a.csv", 64, "line is longer", () -> "a,".repeat(2_000_000)),
        new Excess("a.csv", 32, "wider than the limit", () -> "0,".repeat(3_002)),
        new Excess("a.txt", 96, "more robots than", () -> lines(100_000, i -> i + " " + (i + 1))),
        new Excess(
            "a.txt",
            256,
            "more edges than",
            () -> lines(1_000_001, i -> i / 1_000 + " " + (2_000 + i % 1_000))),
        new Excess("a.xml", 32, "deeper than the limit", () -> "<graphml>" + "<a>".repeat(100_000)),
        new Excess(
            "a.xml",
            32,
            "not valid XML",
            () ->
                "<!DOCTYPE graphml [<!ENTITY a0 'x'>"
                    + lines(40, i -> "<!ENTITY a%d '&a%d;&a%d;'>".formatted(i + 1, i, i))
                    + "]><graphml><node id='&a40;'/></graphml>"));
  }

  @ParameterizedTest
  @MethodSource("excesses")
  void pastALimitTheInputIsRefused(Excess excess) throws Exception {
    Path file = Files.writeString(folder.resolve(excess.file()), excess.text().get());

    assertThat(readUnderCap(file, excess.heapMegabytes())).contains(excess.message());
  }

  @ParameterizedTest
  @ValueSource(strings = {"huge.yaml", "huge.csv"})
  void aFilePastItsSizeIsRefusedUnread(String name) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      file.setLength(((name.endsWith("yaml") ? 16L : 128L) << 20) + 1);
    }

    assertThat(readUnderCap(folder.resolve(name), 16)).contains("larger than the limit");
  }

  @Test
  void signalsAreLimitedInSamplesAndInBytes() throws Exception {
    Path scenario = signals(2, 125_001);
    assertThat(readUnderCap(scenario, 96)).contains("limit of 250000 samples");
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve("c.csv").toFile(), "rw")) {
      file.setLength((16L << 20) + 1);
    }
    assertThat(readUnderCap(scenario, 16)).contains("larger than the limit of 16 MiB");
  }

  @Test
  void aTableThatEveryRobotTakesAColumnOfIsReadOnce() throws IOException {
    assertThat(allocated(signals(300, 100))).isLessThan(12 * allocated(signals(30, 100)));
  }

  private Path signals(int robots, int samples) throws IOException {
    String names = lines(robots, i -> ",c" + i).replace("\n", "");
    Files.writeString(
        folder.resolve("c.csv"),
        "t" + names + "\n" + lines(samples, i -> i + ",1.250".repeat(robots)));
    return Files.writeString(
        folder.resolve("a.yaml"),
        "task: estimate\ngains: {alpha: 1, kp: 1, ki: 1}\nedges:\n"
            + lines(robots - 1, i -> "- [%d, %d]".formatted(i, i + 1))
            + "\nrobots:\n"
            + lines(robots, i -> "- {id: %d, signal: {file: c.csv, column: c%d}}".formatted(i, i)));
  }

  @Test
  void theLargestGraphFitsInHalfAGigabyte() throws Exception {
    String text =
        "source,target,weight\n"
            + lines(1_000_000, i -> i / 10 + "," + (i / 10 + 1 + i % 10) % 100_000 + ",0.12345");

    assertThat(readUnderCap(Files.writeString(folder.resolve("a.csv"), text), 512))
        .isEqualTo("1000000 edges");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.txt||%d %d 0.5|",
        "a.csv|source;target;weight|%d;%d;1,250|",
        "a.yaml|edges:|- {between: [%d, %d], weight: 2}|",
        "a.json|{\"edges\": [|[%d, %d],|[0, 1]]}",
        "a.xml|<graphml><graph>|<edge source='%d' target='%d'/>|</graph></graphml>"
      })
  void tenTimesTheEdgesAllocateAboutTenTimesAsMuch(String format) {
    String[] parts = format.split("\\|", -1);
    IntFunction<String> path =
        edges -> parts[1] + "\n" + lines(edges, i -> parts[2].formatted(i, i + 1)) + parts[3];

    assertThat(allocated(parts[0], path.apply(30_000)))
        .isLessThan(12 * allocated(parts[0], path.apply(3_000)));
  }

  private static long allocated(String name, String text) {
    return allocated(() -> ScenarioReader.read(name, text, 1));
  }

  private static long allocated(Path file) {
    return allocated(() -> ScenarioReader.read(file, 1));
  }

  private static long allocated(Runnable read) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    read.run();
    long before = threads.getCurrentThreadAllocatedBytes();
    read.run();
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
  }

  private static String readUnderCap(Path file, int heapMegabytes) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process reader =
        new ProcessBuilder(
                java,
                "-XX:+UseSerialGC",
                "-Xmx" + heapMegabytes + "m",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                file.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      return new String(reader.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    } finally {
      reader.destroyForcibly();
    }
  }

  static final class Child {
    public static void main(String[] args) {
      try {
        System.out.print(ScenarioReader.read(Path.of(args[0]), 1).edges().size() + " edges");
      } catch (InputException refusal) {
        System.out.print(refusal.getMessage());
      }
    }

    private Child() {}
  }
}
