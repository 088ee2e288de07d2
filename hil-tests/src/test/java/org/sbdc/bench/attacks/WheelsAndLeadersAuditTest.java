package org.sbdc.bench.attacks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.bench.rig.Bench;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.Trial;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.mqtt.link.Link;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.Notice;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.Verdict;

/** {@code -Dformations=500} tries that many liars. */
class WheelsAndLeadersAuditTest {
  private static final BenchOptions MEMORY = BenchOptions.on(BenchOptions.MEMORY);
  private static final String FOLLOW =
      """
      task: follow
      leader: a
      robots: {a: -3, b: 1, c: 8, d: 10}
      edges: ring
      """;
  private static final String SQUARE =
      """
      task: formation
      robots:
        a: {start: [1, 0], offset: [0.4, 0]}
        b: {start: [0, 1], offset: [0, 0.4]}
        c: {start: [-1, 0], offset: [-0.4, 0]}
        d: {start: [0, -1], offset: [0, -0.4]}
      edges: ring
      """;

  private static Scenario scenario(String text) {
    return ScenarioReader.read("swarm.yaml", text, 1);
  }

  private static String lie(String robot, String type, double delta, int fromRound) {
    return "attacks: [{attacker: captured, robot: %s, type: %s, delta: %s, from_round: %d}]\n"
        .formatted(robot, type, delta, fromRound);
  }

  private static List<String> alerts(RunResult result) {
    return result.alerts().stream().map(alert -> alert.kind() + " " + alert.robot()).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"two_faced", "bias", "stubborn"})
  void aLeaderThatLiesIsNamed(String type) {
    RunResult result = Bench.run(scenario(FOLLOW + lie("a", type, 1, 10)), MEMORY.withRounds(30));

    assertThat(alerts(result))
        .contains("lying a")
        .filteredOn(alert -> alert.startsWith("lying"))
        .hasSize(1);
  }

  @Test
  void anEdgeOnWhichALeaderIsFramedIsDisputed() {
    RunResult result =
        Bench.run(scenario(FOLLOW + lie("b", "framing", 50, 10)), MEMORY.withRounds(30));

    assertThat(alerts(result)).containsExactly("disputed b");
  }

  @Test
  void aLiarOnWheelsIsRevokedAndTheRestCloseWhereTheyAre() {
    RunResult result =
        Bench.run(scenario(SQUARE + "on_liar: revoke\n" + lie("a", "bias", 0.002, 20)), MEMORY);

    assertThat(result.audit().revoked()).containsExactly("a");
    assertThat(result.verdict()).isEqualTo(Verdict.CONSENSUS);
    assertThat(Math.hypot(result.states()[2][0] + 0.4, result.states()[2][1])).isLessThan(0.3);
    assertThat(alerts(result)).noneMatch(alert -> alert.startsWith("too_close"));
  }

  @Test
  void anHonestFormationIsCheckedInEveryRoundOfAJourneyOnABadLink() {
    String journey =
        "leader: a\nnetwork: {loss: 0.2, delay_ms: 30}\nevents: [{at_round: 20, goto: [2, 1]}]";
    RunResult result = Bench.run(scenario(SQUARE + journey), MEMORY.withRounds(80));

    assertThat(alerts(result)).isEmpty();
    assertThat(result.audit().unchecked().spans()).isEmpty();
  }

  @Test
  void anyLiarInAnyFormationIsNamedWithinASecondAndNoOtherRobotIs() {
    for (int seed = 1; seed <= Integer.getInteger("formations", 5); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int robots = random.nextInt(3, 7);
      String liar = "r" + random.nextInt(robots);
      String type = List.of("bias", "stubborn", "two_faced", "framing", "nan").get(seed % 5);
      int from = random.nextInt(5, 30);
      String text =
          formation(robots, random) + lie(liar, type, Math.pow(10, random.nextDouble(-6, 0)), from);
      List<Alert> found =
          Bench.run(ScenarioReader.read("swarm.yaml", text, seed), MEMORY.withRounds(from + 50L))
              .alerts()
              .stream()
              .filter(alert -> alert.is(Notice.LYING) || alert.is(Notice.DISPUTED))
              .toList();

      assertThat(found)
          .as(text)
          .isNotEmpty()
          .allMatch(alert -> alert.edge().orElse(List.of(alert.robot())).contains(liar));
    }
  }

  private static String formation(int robots, SplittableRandom random) {
    StringBuilder text =
        new StringBuilder(
            "task: formation\nedges: %s\n"
                .formatted(List.of("ring", "line", "complete", "star").get(random.nextInt(4))));
    text.append(random.nextBoolean() ? "leader: r0\n" : "").append("robots:\n");
    for (int robot = 0; robot < robots; robot++) {
      double x = Math.cos(2 * Math.PI * robot / robots);
      double y = Math.sin(2 * Math.PI * robot / robots);
      double far = random.nextDouble(0.8, 1.5);
      text.append(
          "  r%d: {start: [%s, %s], offset: [%s, %s]}\n"
              .formatted(robot, far * x, far * y, x / 2, y / 2));
    }
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource({"stop, STOPPED", "revoke, RUNNING"})
  void aRobotThatStepsWithNoReportsIsUnauditedAndNotAccused(String onLiar, Phase phase) {
    AtomicBoolean withholds = new AtomicBoolean();
    CustomParts silent =
        new CustomParts() {
          @Override
          public Link link(int node, Link link) {
            return new Tap(link) {
              @Override
              protected void received(String topic, byte[] message, Receiver receiver) {
                if (!(withholds.get()
                    && topic.endsWith("/status/2")
                    && Kind.REPORTS.begins(message))) {
                  receiver.receive(topic, message);
                }
              }
            };
          }
        };
    Trial trial = new Trial(scenario(FOLLOW + "on_liar: " + onLiar), silent, Optional.empty());
    trial.start().runTo(10);
    withholds.set(true);

    assertThat(trial.runFor(1.9).alerts).isEmpty();
    assertThat(trial.runFor(0.4).alertNames()).containsExactly("unaudited c");
    assertThat(trial.view().phase()).isEqualTo(phase);
  }

  @ParameterizedTest
  @CsvSource({"stop, STOPPED", "revoke, RUNNING"})
  void aPoseThatTheTrackerContradictsIsReportedAndNeverRevoked(String onLiar, Phase phase) {
    Trial trial =
        new Trial(scenario(SQUARE + "fixes: false\non_liar: " + onLiar)).start().runTo(10);
    for (int fix = 0; fix < 8; fix++) {
      trial.controls().fix(0, new PoseFix(3, 3, 0, 0, false));
      trial.runFor(0.1);
    }

    assertThat(trial.alertNames()).contains("position_mismatch a").doesNotContain("revoked a");
    assertThat(trial.view().phase()).isEqualTo(phase);
  }
}
