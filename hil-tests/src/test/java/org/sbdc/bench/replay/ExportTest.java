package org.sbdc.bench.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.bench.Ran;
import org.sbdc.bench.body.Worlds;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.FiveRobots;
import org.sbdc.bench.rig.Trial;
import org.sbdc.board.loop.Recorder;
import org.sbdc.board.recording.BoardRecorder;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.scenario.Scenario;

class ExportTest {
  private static final Path FIXTURES = Path.of("src/test/resources/fixtures");

  @TempDir Path work;

  private Path bench(String scenario, Object... flags) throws IOException {
    Path file = Files.writeString(work.resolve("swarm.yaml"), scenario);
    Path run = work.resolve("run");
    Ran ran =
        Ran.sbdc(
            Stream.concat(
                    Stream.of("bench", file, "--broker", "memory", "--out", run), Stream.of(flags))
                .toArray());
    assertThat(ran.status()).as(ran.err()).isZero();
    return run;
  }

  private Path export(Path run) {
    Ran ran = Ran.sbdc("export", run, "--out", work.resolve("tables"));
    assertThat(ran.status()).as(ran.err()).isZero();
    return work.resolve("tables");
  }

  private static List<CSVRecord> rows(Path folder, String name) throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    List<CSVRecord> rows =
        format.parse(new StringReader(Files.readString(folder.resolve(name)))).getRecords();
    assertThat(rows).allMatch(CSVRecord::isConsistent);
    return rows;
  }

  private static List<String> cells(List<CSVRecord> rows, String... columns) {
    return rows.stream()
        .map(row -> Stream.of(columns).map(row::get).collect(Collectors.joining(" ")))
        .toList();
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "network: {loss: 0.2, delay_ms: 30, jitter_ms: 20}\ntolerance: 0.01",
        "late_frames: skip\nnetwork: {loss: 0.3}\nrounds: 80",
        "on_liar: revoke\nrounds: 60\nattacks: [{attacker: captured, robot: 3, type: bias, delta: 0.01, from_round: 20}]"
      })
  @Tag("slow")
  void theStatesAreThoseOfTheTrajectory(String lines) throws IOException {
    Path run = bench(FiveRobots.text(FiveRobots.LOG2, lines));

    assertThat(cells(rows(export(run), "robots.csv"), "round", "robot", "x1"))
        .isEqualTo(cells(rows(run, "trajectory.csv"), "round", "robot", "x1"));
  }

  @Test
  @Tag("slow")
  void robotsThatMoveHaveTheirTruePlacesTheirHeadingsAndTheirEfforts() throws IOException {
    Path run =
        bench(
            "task: rendezvous\nrobots: [{id: a, start: [0, 0], heading_deg: 90}, {id: b, start: [2, 0], heading_deg: 180}]\nedges: [[a, b]]",
            "--rounds",
            100);

    List<CSVRecord> robots = rows(export(run), "robots.csv");

    assertThat(cells(robots, "round", "robot", "x1", "x2"))
        .isEqualTo(cells(rows(run, "trajectory.csv"), "round", "robot", "x1", "x2"));
    assertThat(number(robots.get(0), "heading_rad")).isCloseTo(Math.PI / 2, within(0.05));
    CSVRecord turning = robots.get(2 * 10);
    assertThat(number(turning, "left_effort"))
        .as("a right turn")
        .isGreaterThan(number(turning, "right_effort"));
    assertThat(turning.get("supervisor")).isEqualTo("driving");
    assertThat(number(robots.get(2 * 99), "heading_rad")).isCloseTo(0, within(0.3));
  }

  @Test
  void anInsidersDeltaIsInTheEdgesAndItsAttackAndAnswerInTheEvents() throws IOException {
    String lines =
        "attacks: [{edge: [3, 4], ends: first, delta: 0.25, from_round: 10, until_round: 20}]\nevents: [{at_round: 30, cut: [1, 3]}]";
    Path tables =
        export(
            bench(
                FiveRobots.text("{type: affine, slope: 2, offset: 0.7654321}", lines),
                "--rounds",
                40));

    List<CSVRecord> edges = rows(tables, "edges.csv");
    List<CSVRecord> atThree =
        edges.stream()
            .filter(row -> row.get("robot").equals("3") && row.get("neighbour").equals("4"))
            .toList();
    assertThat(cells(atThree, "time_s", "round")).containsExactly("0 0", "0.2 10", "0.4 20");
    assertThat(number(atThree.get(1), "weight_decoded") - number(atThree.get(1), "weight_sent"))
        .isCloseTo(2 * 0.25, within(1e-12));
    assertThat(number(atThree.get(1), "delta")).isCloseTo(0.25, within(1e-12));
    assertThat(cells(edges, "round", "robot", "neighbour", "weight_sent", "weight_decoded"))
        .contains("30 1 3 0.0 0.0")
        .noneMatch(row -> row.startsWith("10 4 3"));
    assertThat(cells(rows(tables, "events.csv"), "round", "type", "kind", "edge"))
        .containsSubsequence(
            "0 command start ",
            "10 alert tampered 3--4",
            "10 attack offset 3--4",
            "20 attack offset 3--4",
            "30 command event ");
    for (String name : List.of("robots.csv", "edges.csv", "events.csv")) {
      assertThat(Files.readString(tables.resolve(name)))
          .as("the decoder's offset")
          .doesNotContain("7654321");
    }
  }

  @Test
  @Tag("slow")
  void onASlowLinkTimeRunsAheadOfTheRoundsAndTheLinkIsMeasured() throws IOException {
    Path tables =
        export(bench(FiveRobots.text(FiveRobots.LOG2, "network: {delay_ms: 50}"), "--rounds", 100));

    List<CSVRecord> robots = rows(tables, "robots.csv");
    assertThat(number(robots.get(5 * 100), "time_s"))
        .as("100 rounds of three ticks")
        .isCloseTo(6, within(0.1));
    List<CSVRecord> edges = rows(tables, "edges.csv");
    assertThat(number(edges.get(edges.size() - 1), "delay_ms")).isCloseTo(50, within(1.0));
  }

  @Test
  @Tag("slow")
  void aLawsWholeStateIsInTheTableAndInTheReport() throws IOException {
    Path law =
        Files.writeString(
            work.resolve("Counter.java"),
            """
            import java.util.List;
            import org.sbdc.law.*;
            public class Counter implements Law {
              public double[] start(Me me) { return new double[] {me.start()[0], 100}; }
              public double[] step(Me me, List<Neighbour> others) { return new double[] {me.state()[0], me.state()[1] + 1}; }
            }
            """);
    Path run =
        bench(
            "task: counter\nrobots: [{id: a, start: 3}, {id: b, start: 4}]\nedges: [[a, b]]",
            "--rounds",
            5,
            "--plugin",
            law);

    Ran ran = Ran.sbdc("export", run, "--out", run, "--plugin", law);

    assertThat(ran.status()).as(ran.err()).isZero();
    assertThat(cells(rows(run, "robots.csv"), "round", "robot", "x1", "s1", "s2"))
        .contains("0 a 3.0 3.0 100.0", "5 b 4.0 4.0 105.0");
    assertThat(Files.readString(run.resolve("report.html")))
        .containsPattern("\"values\":\\[\"[^\"]+\",\"[^\"]+\"]");
  }

  @Test
  void idsStayText() throws IOException {
    Path tables =
        export(
            bench(
                "robots: [{id: '=1+1', start: 0}, {id: 'a,\"b\"', start: 1}]\nedges: complete\nattacks: [{edge: ['=1+1', 'a,\"b\"'], delta: 0.1}]",
                "--rounds",
                5));

    assertThat(cells(rows(tables, "robots.csv"), "robot")).containsOnly("'=1+1", "a,\"b\"");
    assertThat(cells(rows(tables, "edges.csv"), "neighbour")).containsOnly("'=1+1", "a,\"b\"");
    assertThat(rows(tables, "events.csv"))
        .isNotEmpty()
        .allSatisfy(row -> assertThat(row).noneMatch(cell -> cell.startsWith("=")));
  }

  @Test
  void itReplacesAnEarlierExportAndNothingElse() throws IOException {
    Path run = bench(FiveRobots.text(FiveRobots.LOG2), "--rounds", 5);
    export(run);
    Path graph = Files.writeString(export(run).resolve("edges.csv"), "a,b\n");
    Files.delete(graph.resolveSibling("robots.csv"));

    assertRefused(
        Ran.sbdc("export", run, "--out", graph.getParent()), "edges.csv", "not overwritten");
    assertRefused(Ran.sbdc("export", run, "--out", run.resolve("run.recording")), "this is a file");
    assertThat(graph).hasContent("a,b");
    assertThat(graph.resolveSibling("robots.csv")).doesNotExist();
    assertThat(Ran.sbdc("export", run, "--out", run).status()).isZero();
    assertThat(Ran.sbdc("replay", run).out()).contains("Exact");
  }

  @Test
  void aRecordingThatIsCutIsExportedSoFarAndOneThatIsDamagedIsRefused() throws IOException {
    Path run = bench(FiveRobots.text(FiveRobots.LOG2), "--rounds", 50);
    Path timeline = run.resolve("run.timeline");
    byte[] bytes = Files.readAllBytes(timeline);
    Path out = work.resolve("tables");

    assertRefused(Ran.sbdc("export", work.resolve("absent"), "--out", out), "no such file");
    assertRefused(
        Ran.sbdc("export", run.resolve("report.html"), "--out", out), "no sbdc recording");
    bytes[bytes.length / 2] ^= 1;
    Files.write(timeline, bytes);
    assertRefused(Ran.sbdc("export", run, "--out", out), "run.timeline", "damaged at byte");
    assertThat(out).doesNotExist();

    Files.write(timeline, Arrays.copyOf(bytes, bytes.length / 2));
    assertThat(rows(export(run), "robots.csv")).hasSizeBetween(5 * 10, 5 * 30);
  }

  private static void assertRefused(Ran ran, String... words) {
    assertThat(ran.status()).as(ran.err()).isEqualTo(2);
    assertThat(ran.err()).contains(words).contains("Fix:");
  }

  @Test
  void aRobotsOwnRecordingGivesItsStatesAndWhatItDecoded() throws IOException {
    Scenario scenario =
        FiveRobots.decodedBy(
            "{type: affine}", "attacks: [{edge: [3, 4], delta: 0.5, ends: first, from_round: 10}]");
    Fleet fleet = Fleets.ephemeral(scenario, "memory");
    Path folder = work.resolve("recordings");
    Trial trial;
    try (BoardRecorder recorder =
        new BoardRecorder(folder, fleet.bundles().get(2), Assertions::fail)) {
      CustomParts parts =
          new CustomParts() {
            @Override
            public Recorder recorder(int robot) {
              return robot == 2 ? recorder : Recorder.NONE;
            }
          };
      trial =
          new Trial(
                  fleet,
                  Worlds.of(scenario, Worlds.Hardware.MODEL, () -> 0),
                  parts,
                  Optional.empty())
              .start()
              .runTo(25);
    }

    Path tables = export(folder);

    assertThat(cells(rows(tables, "robots.csv"), "time_s", "round", "robot", "x1"))
        .startsWith("0 0 3 3.3")
        .endsWith("0.5 25 3 " + trial.telemetry(2).state()[0]);
    assertThat(cells(rows(tables, "edges.csv"), "round", "neighbour", "weight_decoded"))
        .containsExactly("0 1 10.0", "0 4 1.0", "10 4 1.5");
    assertThat(cells(rows(tables, "events.csv"), "kind", "edge")).contains("gain_mismatch 3--4");
  }

  @ParameterizedTest
  @CsvSource({"0.1, 183", "a6da2ec, 183", "a6da2ec/field, 123", "a6da2ec/field/robots/a, 41"})
  @Tag("slow")
  void theRecordingsOfEarlierReleasesAreExported(String fixture, int robotRows) throws IOException {
    Path tables = export(FIXTURES.resolve(fixture));

    assertThat(rows(tables, "robots.csv")).hasSize(robotRows);
    assertThat(rows(tables, "edges.csv")).isNotEmpty();
  }
}
