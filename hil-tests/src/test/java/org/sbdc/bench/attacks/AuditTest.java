package org.sbdc.bench.attacks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.bench.rig.Bench;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.FiveRobots;
import org.sbdc.bench.rig.Observer;
import org.sbdc.bench.rig.RandomSwarm;
import org.sbdc.bench.rig.Trial;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.link.Link;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Theory;

/** The paper's five robots, of which robot 3 starts at 3.3 and has the neighbours 1 and 4. */
class AuditTest {
  private static final BenchOptions MEMORY = BenchOptions.on(BenchOptions.MEMORY);
  private static final String EVENTS =
      """
      events:
        - {at_round: 10, weights: [{between: [1, 2], weight: 3}]}
        - {at_round: 25, cut: [3, 4]}
        - {at_round: 35, restore: [3, 4]}
      """;

  private static String captured(String keys) {
    return "attacks: [{attacker: captured, robot: 3, from_round: 20, " + keys + "}]";
  }

  private static RunResult run(String... lines) {
    return Bench.run(FiveRobots.with(lines), MEMORY);
  }

  private static void assertAtMeanWithout3(Trial trial) {
    for (int robot : List.of(0, 1, 3, 4)) {
      assertThat(trial.telemetry(robot).state()[0])
          .isCloseTo((-3.2 - 1 + 3 - 4.3) / 4, within(1e-9));
    }
  }

  private static String alerts(RunResult result) {
    return String.join(
        " ",
        result.alerts().stream()
            .map(
                alert ->
                    alert.kind()
                        + ":"
                        + String.join("-", alert.edge().orElse(List.of(alert.robot()))))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "stubborn, lying:3",
    "bias, lying:3",
    "two_faced, disputed:1-3 lying:3 disputed:3-4",
    "framing, disputed:1-3"
  })
  void eachLieRaisesItsAlertsInItsFirstRound(String type, String expected) {
    RunResult result = run("rounds: 30", captured("delta: 1e-6, type: " + type));
    assertThat(alerts(result)).isEqualTo(expected);
    assertThat(result.alerts()).allMatch(alert -> alert.round() == 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"observe", "enforce"})
  void unansweredStubbornRobotPullsTheSwarmToItsValue(String guard) {
    RunResult result =
        run("guard: " + guard, "tolerance: 1e-9", captured("type: stubborn, delta: 7"));
    double shown = RandomSwarm.rounds(result)[20][2][0] + 7;
    assertThat(result.verdict()).isEqualTo(Verdict.CONSENSUS);
    assertThat(result.states()[4][0]).isCloseTo(shown, within(1e-6));
    assertThat(result.exactAverage()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"observe", "enforce"})
  void eventsInsidersAndABadLinkAccuseNobodyAndHideNoRound(String guard) {
    RunResult result =
        run(
            "rounds: 50",
            "guard: " + guard,
            "network: {loss: 0.3, delay_ms: 15, jitter_ms: 10}",
            "attacks: [{edge: [3, 4], type: random, delta: 2, ends: first, from_round: 3}]",
            EVENTS);
    assertThat(alerts(result)).contains("tampered").doesNotContain("lying", "disputed");
    assertThat(result.audit().unchecked().spans()).isEmpty();
  }

  @Test
  void eventsGoOnAfterTheRestHaveBegunAgain() {
    String liar = "attacks: [{robot: 5, type: bias, delta: 1, from_round: 15}]";
    RunResult result = run("on_liar: revoke", "tolerance: 1e-10", liar, EVENTS);
    assertThat(result.audit().revoked()).containsExactly("5");
    assertThat(result.timeline().changes()).containsKeys(10L, 25L, 35L);
    assertThat(result.states()[0][0]).isCloseTo((-3.2 - 1 + 3.3 + 3) / 4, within(1e-9));
    assertThat(result.exactAverage()).isTrue();
  }

  @Test
  void swarmStopsOnALiarIfToldTo() {
    assertThat(run("on_liar: stop", captured("type: framing, delta: 1")).verdict())
        .isEqualTo(Verdict.STOPPED);
  }

  @Test
  void disputedEdgeThatHoldsTheSwarmTogetherStays() {
    String leaf = "attacks: [{attacker: captured, robot: 5, type: two_faced, delta: 1}]";
    assertThat(alerts(run("on_liar: revoke", "rounds: 30", leaf)))
        .isEqualTo("disputed:4-5 cut_refused:4-5");
  }

  @ParameterizedTest
  @CsvSource({
    "observe, type: nan",
    "enforce, type: nan",
    "observe, 'type: two_faced, delta: 1e100'",
    "enforce, 'type: bias, delta: -1e100'",
    "enforce, 'type: flood, copies: 50'"
  })
  void nothingThatItSendsStopsAnHonestLoop(String guard, String lie) {
    Trial trial = new Trial(FiveRobots.with("guard: " + guard, captured(lie))).start().runTo(200);
    for (int robot : List.of(0, 1, 3, 4)) {
      assertThat(trial.telemetry(robot).round()).isGreaterThanOrEqualTo(199);
      assertThat(trial.telemetry(robot).state()[0]).isFinite();
    }
    assertThat(trial.alertNames()).noneMatch(name -> name.matches("task_failed.*|lying [^3]"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "guard: observe", "late_frames: skip"})
  void operatorsRevocationLeavesTheExactMeanEvenThroughAReboot(String keys) {
    Trial trial = new Trial(FiveRobots.with(keys)).start().runTo(10);
    trial.controls().revoke(2);
    trial.runTo(15);
    if (!keys.contains("observe")) {
      trial.rig.boot(3);
    }
    assertAtMeanWithout3(trial.runTo(900));
  }

  @Test
  void goingOnLeavesTheMeanOfTheRestUntilTheRobotIsBack() {
    Trial trial = new Trial(FiveRobots.with()).start().runTo(5);
    trial.rig.kill(2);
    trial.runFor(3).controls().goOnWithoutMissing();
    assertAtMeanWithout3(trial.runFor(15));
    trial.rig.boot(2);
    trial.runFor(15).assertAllAt(FiveRobots.AVERAGE);
  }

  @Test
  void lostReportLeavesOnlyAFewRoundsUncheckedAndSaysWhich() {
    assertThat(run("rounds: 60").audit().unchecked().spans()).isEmpty();

    String lie =
        "attacks: [{attacker: captured, robot: 3, type: bias, delta: 1e-6, from_round: 45}]";
    AtomicInteger reports = new AtomicInteger();
    CustomParts losesOne =
        new CustomParts() {
          @Override
          public Link link(int node, Link link) {
            return new Tap(link) {
              @Override
              protected void received(String topic, byte[] message, Receiver receiver) {
                if (node != STATION
                    || !topic.endsWith("/status/2")
                    || !Kind.REPORTS.begins(message)
                    || reports.incrementAndGet() != 25) {
                  receiver.receive(topic, message);
                }
              }
            };
          }
        };
    RunResult result =
        Bench.run(
            Theory.of(FiveRobots.with(lie)),
            MEMORY.withRounds(60),
            new Observer() {
              @Override
              public CustomParts customParts(Fleet fleet) {
                return losesOne;
              }
            });
    assertThat(result.audit().unchecked().spans())
        .singleElement()
        .matches(span -> span.from() > 15 && span.until() - span.from() <= 12);
    assertThat(result.audit().unchecked().robots()).contains("3");
    assertThat(alerts(result)).isEqualTo("lying:3");
  }
}
