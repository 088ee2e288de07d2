package org.sbdc.bench.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sbdc.bench.Ran;
import org.sbdc.bench.body.Worlds;
import org.sbdc.bench.network.MemoryNetwork;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.FiveRobots;
import org.sbdc.bench.rig.Lockstep;
import org.sbdc.bench.rig.Rig;
import org.sbdc.bench.soak.RandomScenario;
import org.sbdc.board.loop.Recorder;
import org.sbdc.board.recording.Recording;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.rounds.Agent;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Piece;
import org.sbdc.core.rounds.Receipt;
import org.sbdc.core.rounds.Task;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.Sbdc;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;

class ReplayTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @TempDir Path folder;

  static List<String> tasks() {
    return RandomScenario.TASKS;
  }

  @ParameterizedTest
  @MethodSource("tasks")
  void isExactThroughLossAttacksAndReboots(String task) {
    String text =
        RandomScenario.draw(task, new SplittableRandom(5), 1)
            .replaceFirst("on_tamper: .*", "network: {loss: 0.2}");
    Scenario scenario = ScenarioReader.read("drawn.yaml", text, 5);
    Fleet fleet = Fleets.ephemeral(scenario, "memory");
    SwarmView end;
    try (BenchRecording recording = recording(scenario)) {
      Rig rig = started(fleet, recording.customParts(fleet));
      advanceTo(30, rig);
      rig.boot(1);
      advanceTo(60, rig);
      rig.boot(CustomParts.STATION);
      advanceTo(120, rig);
      end = rig.manager().view();
    }
    Ran replay = Ran.sbdc("replay", folder, "--json");
    assertThat(replay.status()).as(replay.err()).isZero();
    assertThat(replay.out())
        .contains("\"exact\":true", "\"ending\":\"whole\"", "\"rounds\":120")
        .doesNotContain("\"lost\":0");
    for (SwarmView.RobotView robot : end.robots()) {
      assertThat(replay.out())
          .contains(
              Json.text(robot.id()) + ":" + Json.text(robot.telemetry().orElseThrow().state()));
    }
    assertThat(Ran.sbdc("replay", folder).out())
        .contains("Exact")
        .containsPattern("\n1 +1(1[89]|20) +1 ");
  }

  /** The paper's step, but for one ulp in the step out of round 37. */
  private static final class ChangedAverage extends Task {
    private final double[] state;

    ChangedAverage(Bundle bundle) {
      super(bundle.neighbours().size(), 1, 1);
      state = bundle.settings().numbers("start");
    }

    @Override
    protected void advance(Coupling coupling, Inputs in, Outputs out) {
      double pull = 0;
      for (int edge = 0; edge < degree(); edge++) {
        pull += coupling.gain[edge] * (state[0] - in.heard[edge].values[0]);
      }
      state[0] = coupling.round == 37 ? Math.nextUp(state[0] - pull) : state[0] - pull;
    }

    @Override
    protected void publish(double[] agreedGain, Inputs in, Outputs out) {
      out.state[0] = state[0];
      tellAll(state, out);
    }
  }

  /** Records what a robot with the changed core would have made of the same inputs. */
  private static Recorder withChangedCore(Bundle bundle, Recorder recorder) {
    Task task = new ChangedAverage(bundle);
    Decoder[] decoders =
        bundle.neighbours().stream().map(Bundle.Neighbour::decoder).toArray(Decoder[]::new);
    Agent agent = new Agent(task, Guard.OBSERVE, decoders, new Decoder[0]);
    Outputs changed = new Outputs(task);
    return new Recorder() {
      @Override
      public void began(long run) {
        recorder.began(run);
      }

      @Override
      public void offered(Piece piece) {
        recorder.offered(piece);
        agent.offer(piece, new Receipt(task.degree(), 0));
      }

      @Override
      public void stepped(Inputs in, Outputs out) {
        agent.step(in, changed);
        recorder.stepped(in, changed);
      }
    };
  }

  @Test
  void namesTheFirstRoundInWhichAChangedCoreDiffers() {
    Fleet fleet = Fleets.ephemeral(FiveRobots.with("guard: observe"), "memory");
    try (BenchRecording recording = recording(fleet.scenario())) {
      CustomParts customParts =
          new CustomParts() {
            @Override
            public Recorder recorder(int robot) {
              Recorder recorder = recording.customParts(fleet).recorder(robot);
              return robot == 2 ? withChangedCore(fleet.bundles().get(robot), recorder) : recorder;
            }
          };
      advanceTo(60, started(fleet, customParts));
    }
    Ran replay = Ran.sbdc("replay", folder);
    assertThat(replay.status()).isEqualTo(1);
    assertThat(replay.out()).contains("first in round 38, at robot 3");
    assertThat(Ran.sbdc("replay", folder, "--json").out())
        .contains("\"first_difference\":{\"round\":38,\"robot\":\"3\",\"part\":\"state\"");
  }

  @Test
  void opensWhatBenchWritesAlsoWhenItIsCutShort() throws IOException {
    Path scenario =
        Files.writeString(folder.resolve("five.yaml"), FiveRobots.text(FiveRobots.LOG2));
    Path out = folder.resolve("out");
    assertThat(
            Ran.sbdc("bench", scenario, "--broker", "memory", "--rounds", 50, "--out", out)
                .status())
        .isZero();
    assertThat(Ran.sbdc("replay", out).out()).contains("5 robots, up to round 50 ", "Exact");

    Path file = Recording.filesIn(out).get(0);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));
    Ran replay = Ran.sbdc("replay", file);
    assertThat(replay.status()).isZero();
    assertThat(replay.out()).containsPattern("up to round 2\\d ").contains("cut short", "Exact");
  }

  @Test
  void showsTheRunInTheConsole() throws Exception {
    Fleet fleet =
        Fleets.ephemeral(
            FiveRobots.with("attacks: [{edge: [3, 4], delta: 0.5, ends: first}]"), "memory");
    Rig rig;
    try (BenchRecording recording = recording(fleet.scenario())) {
      rig = started(fleet, recording.customParts(fleet));
      advanceTo(10, rig);
    }
    double last = rig.manager().view().robots().get(0).telemetry().orElseThrow().state()[0];
    StringWriter err = new StringWriter();
    String[] words = {"replay", folder.toString(), "--console", "--port", "0"};
    Thread command = new Thread(() -> Sbdc.run(words, new StringWriter(), err));
    command.start();
    try {
      await().atMost(PATIENCE).until(() -> err.toString().endsWith("\n"));
      String[] address =
          err.toString().strip().substring("Console: ".length()).split("/#token=", 2);
      HttpRequest status =
          HttpRequest.newBuilder(URI.create(address[0] + "/api/status"))
              .header("Authorization", "Bearer " + address[1])
              .build();
      HttpClient client = HttpClient.newHttpClient();
      await()
          .atMost(PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(client.send(status, BodyHandlers.ofString()).body())
                      .contains("finished", "gain_mismatch", Json.text(last)));
    } finally {
      command.interrupt();
      command.join(PATIENCE.toMillis());
    }
    assertThat(command.isAlive()).isFalse();
  }

  @Test
  void saysWhyThereIsNothingToReplay() throws IOException {
    assertRefused(folder.resolve("absent"), "no such file or folder");
    assertRefused(folder, "holds no recording");
    Path results = Files.writeString(folder.resolve("trajectory.csv"), "round,robot,x1\n");
    assertRefused(folder, "sbdc collect");
    assertRefused(results, "this is no sbdc recording");
    assertRefused(Files.writeString(folder.resolve("later"), "sbdc recording 12\n"), "version 12");
    assertRefused(
        Files.writeString(folder.resolve("bare"), "sbdc recording 1\n"), "before the first step");
  }

  private static void assertRefused(Path run, String cause) {
    Ran replay = Ran.sbdc("replay", run);
    assertThat(replay.status()).isEqualTo(2);
    assertThat(replay.err()).contains(run.toString(), cause, "Fix:");
  }

  private BenchRecording recording(Scenario scenario) {
    return new BenchRecording(folder, scenario, BenchOptions.Clock.LOCKSTEP, System.err::println);
  }

  private static Rig started(Fleet fleet, CustomParts customParts) {
    MemoryNetwork network = new MemoryNetwork();
    Lockstep clock = new Lockstep(network);
    Rig.Parts parts =
        new Rig.Parts(
            network,
            clock,
            Worlds.of(fleet.scenario(), Worlds.Hardware.MODEL, clock::nanos),
            customParts);
    Rig rig =
        new Rig(fleet, Theory.of(fleet.scenario()), parts, OptionalLong.empty(), Optional.empty());
    rig.switchOn();
    rig.manager().controls().start();
    return rig;
  }

  private static void advanceTo(long round, Rig rig) {
    for (int left = 10_000; rig.manager().view().round() < round; left--) {
      assertThat(left).as("steps left to reach round " + round).isPositive();
      rig.advance();
    }
  }
}
