package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.Ran;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Slot;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.recording.FieldRun;
import org.sbdc.station.recording.TimelineRecorder;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.TimelineWriter;

/** Timelines too long to keep whole, or to hold in memory. Their reports are made up. */
class LongRunTest extends Site {
  private static final int ROBOTS = 10;

  /** Stores a run in which each robot's state is its round, with an alert in every 1,000th. */
  private Path store(long rounds, long partBytes) throws IOException {
    String ring =
        IntStream.range(0, ROBOTS)
            .mapToObj(robot -> robot + " " + (robot + 1) % ROBOTS)
            .collect(Collectors.joining("\n"));
    TimelineWriter writer =
        new TimelineWriter(
            Theory.of(ScenarioReader.read("ring.txt", ring, 1)), (robot, state) -> state);
    FieldRun run = new FieldRun(Files.createDirectory(work.resolve("run")));
    List<String> warnings = new CopyOnWriteArrayList<>();
    TimelineRecorder recorder =
        new TimelineRecorder(
            writer,
            id -> run.stationFile(),
            new TimelineRecorder.Setup("fleet", partBytes, true, warnings::add));
    try (recorder) {
      writer.opened(7);
      for (long round = 0; round <= rounds; round++) {
        Coupling used = new Coupling(2, 0);
        used.round = round == 0 ? Slot.NOTHING : round - 1;
        for (int robot = 0; robot < ROBOTS; robot++) {
          writer.telemetry(
              robot,
              new Telemetry(round, 1, 0, new Actuation(), new double[] {(double) round}, used));
        }
        if (round % 1000 == 500) {
          writer.alert(
              new Alert(round, "3", "rebooted", Optional.empty(), "Robot 3 has rebooted."));
        }
      }
    }
    assertThat(warnings).isEmpty();
    return run.folder();
  }

  @Test
  void aLongRunKeepsItsBeginningItsNewestPartAndEveryAlert() throws IOException {
    long partBytes = 100_000;
    Path run = store(3000, partBytes);

    long bytes = 0;
    for (Path part : new FieldRun(run).timelineFiles()) {
      bytes += Files.size(part);
    }
    assertThat(bytes).as("of some 3 MB").isLessThan(9 * partBytes);
    sbdc("export", run.toString(), "--out", work.toString());
    assertThat(Files.readString(work.resolve("robots.csv")))
        .contains("\n0,0,0,0.0,", "\n2,100,9,100.0,", "\n54,2700,0,2700.0,", "\n60,3000,9,3000.0,")
        .doesNotContain(",1500,");
    assertThat(Files.readString(work.resolve("events.csv")))
        .contains(",500,alert", ",1500,alert", ",2500,alert", "note,gap");
    assertThat(Ran.sbdc("replay", run, "--json").json().get("rounds").asLong()).isEqualTo(3000);
  }

  /** A launched command has a heap of 128 MB. */
  @Test
  @Tag("slow")
  void anHourOfTenRobotsIsExportedInASmallHeap() throws Exception {
    long rounds = 3600 * 50;
    store(rounds, 128 << 20);

    JsonNode exported = launch(List.of(), "export", "run", "--out", "tables", "--json").result();

    assertThat(exported.get("rows").get("robots.csv").asLong()).isEqualTo(ROBOTS * (rounds + 1));
  }
}
