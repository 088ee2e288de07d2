package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.attacks.Tap;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.link.Link;
import org.sbdc.station.results.LinkQuality;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;

class SlowLinkTest {
  private static final String BAD_LINK = "network: {loss: 0.3, delay_ms: 100, jitter_ms: 30}";

  private static RunResult run(String broker, long seed, String... lines) {
    Scenario scenario =
        ScenarioReader.read("five.yaml", FiveRobots.text(FiveRobots.LOG2, lines), seed);
    return Bench.run(scenario, BenchOptions.on(broker));
  }

  @Test
  void seedDecidesTheRunOnEveryBroker() {
    double[][] states =
        run(BenchOptions.MEMORY, 1, BAD_LINK, "late_frames: skip", "rounds: 40").states();
    assertThat(run(BenchOptions.EMBEDDED, 1, BAD_LINK, "late_frames: skip", "rounds: 40").states())
        .isDeepEqualTo(states);
    String jitter = "late_frames: skip\nnetwork: {delay_ms: 100, jitter_ms: 30}";
    assertThat(run(BenchOptions.MEMORY, 2, jitter, "rounds: 40").states()[0])
        .isNotEqualTo(run(BenchOptions.MEMORY, 1, jitter, "rounds: 40").states()[0]);
  }

  @Test
  void frameThatIsOnePeriodLateMissesItsDeadline() {
    String observe = "guard: observe\nrounds: 30";
    assertThat(run(BenchOptions.MEMORY, 1, observe, "network: {delay_ms: 19}").counters().lost())
        .isZero();
    assertThat(run(BenchOptions.MEMORY, 1, observe, "network: {delay_ms: 20}").counters().lost())
        .isEqualTo(30 * 10);
  }

  @Test
  void robotsMeasureTheLinkAndItsSlowestEdge() {
    String jammer = "attacks: [{edge: [2, 4], attacker: outsider, type: delay, delay_rounds: 4}]";
    LinkQuality link = run(BenchOptions.MEMORY, 1, BAD_LINK, jammer, "rounds: 80").link();
    assertThat(link.roundsPerSecond()).isBetween(4.0, 5.0);
    assertThat(link.slowest().orElseThrow().between()).containsExactly("2", "4");
    assertThat(link.edges().get(0).delayMillis()).isCloseTo(190, within(3.0));
    assertThat(link.edges().subList(1, 5))
        .allSatisfy(edge -> assertThat(edge.delayMillis()).isCloseTo(100, within(3.0)));
    assertThat(link.edges())
        .allSatisfy(edge -> assertThat(edge.loss()).isCloseTo(0.3, within(0.06)));

    LinkQuality perfect = run(BenchOptions.MEMORY, 1, "rounds: 100").link();
    assertThat(perfect.summary()).isEqualTo("50 rounds a second. No edge holds the swarm back.");
  }

  @Test
  void slowestLinkAllowedStillHoldsItsLeases() {
    RunResult result =
        run(BenchOptions.MEMORY, 1, "network: {delay_ms: 790, jitter_ms: 10}", "rounds: 5");
    assertThat(result.rounds()).isEqualTo(5);
    assertThat(result.counters().refusals()).doesNotContainKey(Refusal.EXPIRED);
  }

  @Test
  void stationSaysWhoseLinkIsTooSlowForALease() {
    Deque<Runnable> held = new ArrayDeque<>();
    CustomParts sixStatusesLate =
        new CustomParts() {
          @Override
          public Link link(int node, Link link) {
            return node != 2
                ? link
                : new Tap(link) {
                  @Override
                  protected void received(String topic, byte[] message, Receiver receiver) {
                    held.add(() -> receiver.receive(topic, message));
                    if (held.size() > 6) {
                      held.remove().run();
                    }
                  }
                };
          }
        };
    Trial trial =
        new Trial(FiveRobots.with(), sixStatusesLate, Optional.empty()).start().runFor(20);
    assertThat(trial.alertNames()).containsExactly("link_too_slow 3");
  }
}
