package org.sbdc.station.results;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.report.Report;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Theory;

@Tag("slow")
class ReportSizeTest {
  private static final double PEAK = 123.456;

  @TempDir Path folder;

  @ParameterizedTest(name = "{0} robots, {1} rounds")
  @CsvSource({"5, 200000", "1000, 1000", "2000, 500", "2500, 400"})
  void aMillionSamplesStayUnderTenMegabytesAndKeepTheirPeaks(int robots, int rounds)
      throws IOException {
    Path file = folder.resolve("report.html");

    Report.write(List.of(new Report.Act("noise", noise(robots, rounds), "")), file);

    assertThat(Files.size(file)).isLessThan(10_000_000);
    String data = Files.readString(file).split("id=\"data\">|</script>", -1)[1];
    JsonNode run = new ObjectMapper().readTree(data).at("/runs/0");
    assertThat(run.get("film").isNull()).as("no scrubber").isEqualTo(robots > 2000);
    assertThat(run.at("/tables/0/rows")).hasSize(1000);
    assertThat(run.at("/tables/0/note").asText()).contains("The first 1,000 of 100,000");
    JsonNode states = run.at("/plots/1");
    assertThat(states.get("series")).hasSize(robots > 2000 ? 2000 + 2 : robots);
    assertThat(states.get("title").asText()).isEqualTo("States");
    var drawn =
        StreamSupport.stream(states.get("series").spliterator(), false)
            .flatMapToDouble(series -> unpack(series.get("y").asText()))
            .summaryStatistics();
    assertThat(drawn.getMax()).isEqualTo(PEAK);
    assertThat(drawn.getMin()).isEqualTo(-PEAK);
  }

  /** Noise, which no thinning can shrink, with two peaks of one round each, and many alerts. */
  private static RunResult noise(int robots, int rounds) {
    StringBuilder edges = new StringBuilder();
    for (int robot = 0; robot < robots; robot++) {
      edges.append("robot-%d robot-%d%n".formatted(robot, (robot + 1) % robots));
      edges.append("robot-%d robot-%d%n".formatted(robot, (robot + 2) % robots));
    }
    Theory theory = Theory.of(ScenarioReader.read("ring.txt", edges.toString(), 1));
    Random random = new Random(1);
    Trajectory trajectory = new Trajectory(1, rounds);
    double[][] states = new double[robots][1];
    for (int round = 0; round <= rounds; round++) {
      for (double[] state : states) {
        state[0] = random.nextDouble();
      }
      if (round == 137) {
        states[1][0] = PEAK;
        states[robots - 1][0] = -PEAK;
      }
      trajectory.add(round, states, theory.spread(states), Map.of());
    }
    Alert alert = new Alert(3, "robot-1", "tampered", Optional.empty(), "words ".repeat(20));
    return new RunResult(
        theory,
        Verdict.UNDECIDED,
        "",
        rounds,
        0.1,
        states,
        1,
        0,
        0,
        0,
        false,
        Counters.ZERO,
        Map.of(),
        Collections.nCopies(100_000, alert),
        0,
        1,
        Optional.of(trajectory));
  }

  private static DoubleStream unpack(String packed) {
    DoubleBuffer values =
        ByteBuffer.wrap(Base64.getDecoder().decode(packed))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer();
    return IntStream.range(0, values.limit()).mapToDouble(values::get);
  }
}
