package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sbdc.bench.Ran;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.Trial;
import org.sbdc.bench.soak.RandomScenario;
import org.sbdc.station.cli.Json;
import org.sbdc.station.console.Console;
import org.sbdc.station.console.ConsoleFlags;
import org.sbdc.station.console.Player;
import org.sbdc.station.input.InputException;
import org.sbdc.station.manager.CommandRefused;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.recording.FieldRun;
import org.sbdc.station.recording.StoredTimeline;
import org.sbdc.station.report.RunFolder;
import org.sbdc.station.results.ResultJson;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.TimelineWriter;
import org.sbdc.station.trial.Journal;
import org.sbdc.station.trial.RunArchive;
import org.sbdc.station.trial.TrialRuns;
import picocli.CommandLine;

/**
 * Random runs with attacks, events, commands, revocations, dead robots and restarts of the station.
 * The live console, the replay's console, the report and the result must tell the same story.
 * {@code -Dseeds=1-200} runs more.
 */
class OneTimelineTest {
  private static final List<String> TASKS =
      List.of("average", "formation", "average", "opinion", "estimate");
  private static final Set<String> COUNTED = Set.of("present", "late", "cloned");

  @TempDir Path work;
  private final StringBuilder story = new StringBuilder();
  private final Console console =
      Console.serve(CommandLine.populateCommand(new ConsoleFlags(), "--port=0"), Optional.empty());
  private final Api api = Api.at(console.url() + "\n");
  private Trial trial;
  private Journal journal;
  private TrialRuns runs;

  static LongStream seeds() {
    String[] range = System.getProperty("seeds", "1-8").split("-", -1);
    return LongStream.rangeClosed(
        Long.parseLong(range[0]), Long.parseLong(range[range.length - 1]));
  }

  @AfterEach
  void close() {
    console.close();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyReadingTellsTheSameAlertsWeightsPresenceAndSpread(long seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    Scenario scenario = draw(TASKS.get((int) (seed % TASKS.size())), random, seed);
    trial = new Trial(scenario, CustomParts.NONE, Optional.of(work.resolve("station"))).start();
    follow(scenario);
    trial.runTo(1);
    for (int left = 6; left > 0; left--) {
      trial.runFor(random.nextDouble(0.1, 1));
      meddle(scenario, random);
    }
    trial.runFor(3);

    runs.current().finish();
    trial.controls().endRun();
    trial.runFor(0.5);
    RunResult result = runs.end(trial.view());
    JsonNode live = api.status();
    runs.close();
    journal.close();
    runs.saveLast(result);

    Path out = work.resolve("out");
    assertThat(RunArchive.foldersIn(out)).as("%s", story).hasSize(1);
    JsonNode replay = replayToTheEnd(out);
    JsonNode json = new ObjectMapper().readTree(Json.text(ResultJson.of(result)));
    ReportData report = ReportData.of(out, 0);
    assertAlerts(live, replay, json, report);
    assertWeights(scenario, live, replay, result, report);
    assertPresence(live, replay, json, report);
    assertExport(out);
    assertThat(replay.get("attacks")).as("%s", story).isEqualTo(live.get("attacks"));
    assertThat(replay.get("changes")).as("%s", story).isEqualTo(live.get("changes"));
    assertThat(
            List.of(
                live.get("spread").asDouble(),
                replay.get("spread").asDouble(),
                report.lastSpread()))
        .as("%s", story)
        .containsOnly(result.spread());
  }

  private Scenario draw(String task, SplittableRandom random, long seed) {
    String text =
        RandomScenario.draw(task, random.split(), 4)
            .replace("on_tamper: stop", "on_tamper: report")
            .replace(".inf", "1");
    if (task.equals("average")) {
      text +=
          "events: [{at_round: %d, weights: [{between: [0, 1], weight: 0.9}]}]%n"
              .formatted(random.nextInt(5, 30));
    }
    story.append(text);
    return ScenarioReader.read("drawn.yaml", text, seed);
  }

  /** Gives the station's present boot what {@code station --out} gives it. */
  private void follow(Scenario staged) throws IOException {
    Manager manager = trial.rig.manager();
    TimelineWriter writer = new TimelineWriter(Theory.of(staged), (robot, state) -> state);
    writer.watch(manager::view, trial.clock::nanos);
    manager.listen(writer);
    journal = Journal.open(work.resolve("log.jsonl"), new PrintWriter(Writer.nullWriter()));
    RunArchive archive = RunArchive.ofStation(RunFolder.create(work.resolve("out")));
    runs =
        new TrialRuns(
            writer, trial.fleet, OptionalLong.empty(), Optional.of(archive), result -> "", journal);
    console.follow(manager, writer, Optional.empty());
  }

  private void meddle(Scenario scenario, SplittableRandom random) throws IOException {
    int edge = random.nextInt(scenario.edges().size());
    int robot = random.nextInt(scenario.robots().size());
    int deed = random.nextInt(9);
    story.append(
        "round %d: deed %d, edge %d, robot %d%n".formatted(trial.round(), deed, edge, robot));
    boolean canSpareOne =
        trial.view().robots().stream().filter(each -> each.presence() == Presence.PRESENT).count()
                > 2
            && trial.view().robots().stream()
                    .filter(each -> each.presence() != Presence.PRESENT)
                    .count()
                == 0
            && robot > 1;
    try {
      switch (deed) {
        case 0 -> trial.controls().cut(edge);
        case 1 ->
            trial.controls().setWeights(Map.of(edge, 0.8 * scenario.edges().get(edge).weight()));
        case 2 -> trial.controls().rebroadcast();
        case 3 -> trial.controls().goOnWithoutMissing();
        case 4, 5 ->
            restartStation(
                random.nextDouble(3),
                deed == 4 ? scenario : scenario.with(scenario.edges(), List.of()));
        case 6 -> Optional.of(robot).filter(spare -> canSpareOne).ifPresent(trial.rig::kill);
        default ->
            Optional.of(robot).filter(spare -> canSpareOne).ifPresent(trial.controls()::revoke);
      }
    } catch (CommandRefused | InputException refused) {
      story.append(refused.getMessage()).append('\n');
    }
  }

  /** The new station may have been started without {@code --attacks}. */
  private void restartStation(double secondsAway, Scenario staged) throws IOException {
    trial.rig.kill(CustomParts.STATION);
    runs.close();
    journal.close();
    trial.runFor(secondsAway);
    trial.rig.boot(CustomParts.STATION);
    follow(staged);
    trial.runUntil(() -> runs.currentId().isPresent());
  }

  private JsonNode replayToTheEnd(Path out) throws Exception {
    Player player = console.replay(StoredTimeline.open(new FieldRun(out).timelineFiles()));
    FutureTask<Boolean> playing =
        new FutureTask<>(
            () -> {
              player.run();
              return true;
            });
    Thread thread = new Thread(playing);
    thread.start();
    try {
      api.post("replay/pause", "{}");
      assertThat(api.post("replay/seek", "{'round': 1e9}").status()).isEqualTo(200);
      return api.status();
    } finally {
      thread.interrupt();
      assertThat(playing.get(60, TimeUnit.SECONDS)).isTrue();
    }
  }

  private void assertAlerts(JsonNode live, JsonNode replay, JsonNode result, ReportData report) {
    List<String> heard =
        trial.alerts.stream().map(alert -> alert.round() + alert.message()).toList();
    List<String> told = alerts(result);
    assertThat(told).as("%s", story).containsAll(heard);
    assertThat(alerts(live)).as("%s", story).containsExactlyInAnyOrderElementsOf(told);
    assertThat(alerts(replay)).as("%s", story).containsExactlyInAnyOrderElementsOf(told);
    assertThat(report.rows("Alerts"))
        .as("%s", story)
        .map(row -> row.get(0).asText() + row.get(1).asText())
        .containsExactlyElementsOf(told);
  }

  private static List<String> alerts(JsonNode holder) {
    List<String> alerts = new ArrayList<>();
    holder
        .get("alerts")
        .forEach(alert -> alerts.add(alert.get("round").asText() + alert.get("message").asText()));
    return alerts;
  }

  /** The live console's edges are the manager's own, and the others are read from the timeline. */
  private void assertWeights(
      Scenario scenario, JsonNode live, JsonNode replay, RunResult result, ReportData report) {
    assertThat(replay.get("edges")).as("%s", story).isEqualTo(live.get("edges"));
    assertThat(result.epsilon()).as("%s", story).isEqualTo(live.get("epsilon").asDouble());
    Map<String, String> sent = new HashMap<>();
    report
        .rows("Weights")
        .forEach(row -> sent.put(row.get(0).asText().replaceAll("\\D+", "-"), row.get(1).asText()));
    for (int edge = 0; edge < scenario.edges().size(); edge++) {
      JsonNode shown = live.get("edges").get(edge);
      boolean inUse = shown.get("live").asBoolean();
      String written = Double.toString(scenario.edges().get(edge).weight());
      assertThat(sent.getOrDefault(String.join("-", scenario.between(edge)), written))
          .as("%s", story)
          .isEqualTo(inUse ? shown.get("weight").asText() : "cut");
      assertThat(report.edgeIn(edge, result.rounds()).has("cut"))
          .as("edge %d of %s", edge, story)
          .isEqualTo(!inUse);
    }
  }

  /** The trajectory begins at the last restart, and the export has the rounds before it too. */
  private void assertExport(Path out) throws IOException {
    assertThat(Ran.sbdc("export", out, "--out", out).status()).as("%s", story).isZero();
    List<String> trajectory = Files.readAllLines(out.resolve("trajectory.csv"));
    int columns = trajectory.get(0).split(",", -1).length;
    List<String> exported =
        Files.readAllLines(out.resolve("robots.csv")).stream()
            .map(row -> String.join(",", Arrays.copyOfRange(row.split(",", -1), 1, 1 + columns)))
            .toList();
    assertThat(exported)
        .as("%s", story)
        .startsWith(trajectory.get(0))
        .endsWith(trajectory.stream().skip(1).toArray(String[]::new));
  }

  private void assertPresence(JsonNode live, JsonNode replay, JsonNode result, ReportData report) {
    List<String> presence = live.get("robots").findValuesAsText("presence");
    assertThat(replay.get("robots").findValuesAsText("presence"))
        .as("%s", story)
        .isEqualTo(presence);
    boolean twoAreLeft = presence.stream().filter(COUNTED::contains).count() >= 2;
    for (int robot = 0; robot < presence.size(); robot++) {
      String own = presence.get(robot);
      boolean counts = COUNTED.contains(own) || (own.equals("missing") && !twoAreLeft);
      assertThat(
              List.of(
                  result.get("not_counted").path("" + robot).asText(),
                  report.absentAtTheEnd().path("" + robot).asText()))
          .as("robot %d of %s", robot, story)
          .containsOnly(counts ? "" : own);
    }
  }
}
