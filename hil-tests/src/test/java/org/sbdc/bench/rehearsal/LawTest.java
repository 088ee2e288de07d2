package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A law in a file, through the commands. */
class LawTest extends LawSite {
  private static final String STEP =
      """
      def step(me, neighbours):
          return me.state + sum(n.gain * (n.state - me.state) for n in neighbours)
      """;
  private static final String RING = "robots: {a: 1, b: 2, c: 3, d: 10}\nedges: ring\nrounds: 40\n";
  private static final String INSIDER =
      RING
          + """
          guard: observe
          decoder: random
          attacks: [{edge: [a, b], type: sine, delta: 0.4, period_rounds: 7, from_round: 3}]
          """;

  @Test
  void thePapersStepGivesTheTrajectoryOfAverageUnderAnInsider() throws Exception {
    Path average = write("average.yaml", INSIDER);
    sbdc("bench", average.toString(), "--broker", "memory", "--out", work + "/average");
    write("law.yaml", "task: consensus\n" + INSIDER);

    JsonNode result = bench("law.yaml", LAWS.resolve("consensus.py"), "--out", "law").result();

    assertThat(alerts(result)).contains("tampered a").noneMatch(kind -> kind.startsWith("lying"));
    assertThat(trajectory("law"))
        .hasSize(4 * 41)
        .zipSatisfy(
            trajectory("average"),
            (law, own) -> assertThat(law).containsExactly(own, within(1e-12)));
  }

  @Tag("slow")
  @Test
  void aBadLinkChangesNoBitInEitherLanguage() throws Exception {
    String scenario = "task: consensus\nlate_frames: wait\n" + INSIDER;
    write("good.yaml", scenario);
    write("bad.yaml", scenario + "network: {loss: 0.3, delay_ms: 60, jitter_ms: 20}\n");

    bench("good.yaml", LAWS.resolve("consensus.py"), "--out", "good").result();
    JsonNode bad = bench("bad.yaml", LAWS.resolve("consensus.py"), "--out", "bad").result();
    bench("bad.yaml", LAWS.resolve("Consensus.java"), "--out", "java").result();

    assertThat(bad.get("ticks").asInt()).isGreaterThan(120);
    assertThat(work.resolve("bad/trajectory.csv"))
        .hasSameTextualContentAs(work.resolve("good/trajectory.csv"));
    assertThat(trajectory("java"))
        .zipSatisfy(
            trajectory("good"),
            (java, own) -> assertThat(java).containsExactly(own, within(1e-12)));
  }

  @Tag("slow")
  @Test
  void aLawThatRamsTouchesNoNeighbourObstacleOrFence() throws Exception {
    Path law =
        write(
            "ram.py",
            """
            def drive(me, neighbours):
                if me.time < 5:
                    return 1e3 * sum((n.position - me.position for n in neighbours), 0 * me.start)
                return 1e3 * (me.params["post"] - me.position if me.time < 10 else me.start)
            """);
    write(
        "ram.yaml",
        """
        task: ram
        rounds: 900
        keep_out_m: 0.2
        params: {post: [0, 0.6]}
        fence: {x: [-1, 1], y: [-1, 1]}
        obstacles: [{at: [0, 0.6], radius_m: 0.15}]
        robots: {a: [-0.7, 0], b: [0.7, 0], c: [0, -0.7]}
        edges: ring
        """);

    JsonNode result = bench("ram.yaml", law, "--out", "run").result();

    assertThat(result.get("verdict").asText()).isEqualTo("completed");
    assertThat(result.get("closest_m").asDouble()).isBetween(0.2, 0.4);
    List<double[]> places = trajectory("run");
    assertThat(
            places.stream().mapToDouble(at -> Math.hypot(at[0], at[1] - 0.6)).min().orElseThrow())
        .isBetween(0.25, 0.4);
    assertThat(
            places.stream()
                .mapToDouble(at -> Math.max(Math.abs(at[0]), Math.abs(at[1])))
                .max()
                .orElseThrow())
        .isBetween(0.85, 1.0);
  }

  @Tag("slow")
  @Test
  void aJarsTaskGetsTheBodyToo() throws Exception {
    Path jar =
        new PluginJar(Path.of("src/test/resources/driving-plugin")).write(work.resolve("my.jar"));
    write(
        "cruise.yaml",
        """
        task: cruise
        velocity: [0.3, 0]
        rounds: 400
        fence: {x: [-1, 1], y: [-1, 1]}
        robots: {a: [0, 0], b: [0, 0.6]}
        edges: line
        """);

    JsonNode result = bench("cruise.yaml", jar).result();

    assertThat(result.get("verdict").asText()).isEqualTo("completed");
    assertThat(result.at("/final/a/0").asDouble()).isBetween(0.85, 1.0);
  }

  @Tag("slow")
  @Test
  void eachRobotGetsItsOwnParamsAndItsBundleHoldsNoOthers() throws Exception {
    Path law =
        write(
            "Told.py",
            """
            def step(me, neighbours):
                print(me.params, [(n.id, n.params, n.offset) for n in neighbours], me.time)
                return me.state
            """);
    write(
        "told.yaml",
        """
        task: told
        rounds: 2
        params: {R: 1, r: 0.5, id: "007"}
        robots:
          - {id: a, start: 1, params: {r: [1, 2]}}
          - {id: b, start: 2, offset: [3, 4]}
          - {id: c, start: 3, params: {word: hush}}
        edges: [{between: [a, b], params: {on: true}}, {between: [b, c], params: {far: 9.75}}]
        """);

    Launched bench = bench("told.yaml", law);
    bench.result();
    run(List.of(), "provision", "told.yaml", "--plugin", law, "--out", "fleet", "--json").result();

    assertThat(bench.said())
        .containsOnlyOnce(
            "[robot a, round 1] {'R': 1, 'r': array([1., 2.]), 'id': '007'} [('b', {'on': True}, array([3., 4.]))] 0.02\n");
    assertThat(fleet().resolve("robots/a/robot.bundle")).content().doesNotContain("hush", "9.75");
    assertThat(fleet().resolve("robots/c/robot.bundle")).content().contains("hush", "9.75");
  }

  @Tag("slow")
  @Test
  void aFailureEndsTheBenchWithItsLineRobotAndRound() throws Exception {
    Path law =
        write(
            "mine.py",
            "def step(me, neighbours):\n    return 1 / (me.id != 'c' or me.round != 5) + me.state\n");
    write("mine.yaml", "task: mine\n" + RING);

    Launched bench = bench("mine.yaml", law);

    assertThat(bench.exitStatus()).isOne();
    assertThat(bench.said())
        .containsOnlyOnce("mine.py:2: step of robot c in round 5 failed with ZeroDivisionError")
        .contains("return 1 / (me.id");
    assertThat(alerts(bench.json())).contains("task_failed c");
  }

  @Tag("slow")
  @Test
  void withoutPythonOrWithANameInUseThereIsOneMessage() throws Exception {
    write("mine.yaml", "task: mine\n" + RING);
    List<String> nowhere = List.of("env", "SBDC_PYTHON=" + work.resolve("nowhere"));

    Launched lacking = run(nowhere, "bench", "mine.yaml", "--plugin", write("mine.py", STEP));
    Launched taken = bench("mine.yaml", write("average.py", STEP));

    assertThat(lacking.exitStatus()).isEqualTo(2);
    assertThat(lacking.said()).hasLineCount(1).contains("mine.py: it needs Python", "SBDC_PYTHON");
    assertThat(taken.exitStatus()).isEqualTo(2);
    assertThat(taken.said()).hasLineCount(1).contains("'average' is already in use", "rename");
  }

  @Tag("slow")
  @Test
  void aReplayTellsTheLastBitsFromARealDifference() throws Exception {
    write("mine.yaml", "task: mine\n" + RING);
    bench("mine.yaml", write("mine.py", STEP), "--out", "run").result();

    Launched lacking = run(List.of(), "replay", "run");
    JsonNode rounded = replayWith(STEP.replace("return ", "return 4e-16 + ")).result();
    Launched changed = replayWith(STEP.replace("return ", "return 1e-6 * (me.round >= 9) + "));

    assertThat(lacking.exitStatus()).isEqualTo(2);
    assertThat(lacking.said()).contains("it needs the plug-in mine.py (SHA-256 ");
    assertThat(rounded.get("last_bit_differences").asInt()).isPositive();
    assertThat(rounded.get("first_difference").isNull()).isTrue();
    assertThat(changed.exitStatus()).isOne();
    assertThat(changed.json().at("/first_difference/round").asInt()).isEqualTo(10);
  }

  private Launched replayWith(String source) throws Exception {
    Path law = Files.createTempDirectory(work, "law").resolve("mine.py");
    return run(List.of(), "replay", "run", "--plugin", Files.writeString(law, source), "--json");
  }

  /** The station's host rounds otherwise than the robots' do, as another processor would. */
  @Tag("slow")
  @Test
  void theAuditNamesALiarAndNobodyForTheLastBits() throws Exception {
    Path law =
        write(
            "mine.py",
            """
            import os
            AUDITED = True
            ROUNDING = 1 + 2.3e-16 * (os.getpid() % 97)
            def tell(me):
                return ROUNDING * me.state
            """
                + STEP.replace("return ", "return ROUNDING * "));
    write(
        "mine.yaml",
        "task: mine\n" + RING + "attacks: [{robot: c, type: bias, delta: 1e-5, from_round: 20}]\n");

    assertThat(alerts(bench("mine.yaml", law).result())).containsExactly("lying c");
  }

  @Tag("slow")
  @Test
  void anAuditedLawThatDoesNotRepeatItselfIsRefusedAndBlamesNobody() throws Exception {
    write("mine.yaml", "task: mine\n" + RING);
    String noisy =
        "import time\nAUDITED = True\n"
            + STEP.replace("return ", "return time.time() %% 1 * (me.round >= %d) + ");

    for (int from : new int[] {0, 20}) {
      Launched bench = bench("mine.yaml", write("mine.py", noisy.formatted(from)));

      assertThat(bench.exitStatus()).isEqualTo(2);
      assertThat(bench.said())
          .contains("mine.py:3:", "does not repeat itself")
          .doesNotContain("lying");
    }
  }

  @Tag("slow")
  @Test
  void onTheRealClockASlowLawCostsTimeOrOverrunsButNeverHoldsUpTheLoop() throws Exception {
    Path law =
        write(
            "slow.py",
            "import time\n" + STEP.replace("    return", "    time.sleep(0.12)\n    return"));
    String pair = "task: slow\nrobots: {a: 0, b: 8}\nedges: [[a, b]]\nepsilon: 0.25\nrate_hz: 20\n";
    write("wait.yaml", pair + "rounds: 3\n");
    write("skip.yaml", pair + "rounds: 20\nlate_frames: skip\n");

    JsonNode waited = bench("wait.yaml", law, "--clock", "real").result();
    JsonNode skipped = bench("skip.yaml", law, "--clock", "real").result();

    assertThat(waited.at("/final/a/0").asDouble()).isEqualTo(3.5);
    assertThat(waited.get("ticks").asInt()).isGreaterThanOrEqualTo(6);
    assertThat(skipped.at("/timing/overruns").asInt()).isGreaterThanOrEqualTo(10);
  }

  @Tag("slow")
  @Test
  void aLawAgreesThroughAttacksLossRebootsAndStops() throws Exception {
    List<String> soak =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            LawSoak.class.getName(),
            LAWS.resolve("consensus.py").toString());
    Launched seeds = new Launched(work, soak, System.getProperty("seeds", "1-6").split("-", 2));
    untilTheEnd(seeds::kill);

    assertThat(seeds.exitStatus()).as(seeds.said()).isZero();
  }

  @Tag("slow")
  @Test
  void aHostInAnEndlessLoopEndsWhenTheBenchIsKilled() throws Exception {
    Path law =
        write(
            "mine.py",
            "import os\ndef step(me, neighbours):\n    os.write(2, b'looping')\n    while True: pass\n");
    write("mine.yaml", "task: mine\n" + RING);
    Launched bench = bench("mine.yaml", law).awaitSaying("looping");
    assertThat(hosts()).isNotEmpty();

    bench.kill();

    await().until(() -> hosts().isEmpty());
  }
}
