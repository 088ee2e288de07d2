package org.sbdc.bench.attacks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sbdc.bench.rig.RandomSwarm.rounds;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.bench.rig.Bench;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.FiveRobots;
import org.sbdc.bench.rig.RandomSwarm;
import org.sbdc.bench.rig.Trial;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.link.Link;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Verdict;

class OutsiderTest {
  private static RunResult run(String... lines) {
    return Bench.run(FiveRobots.with(lines), BenchOptions.on(BenchOptions.MEMORY));
  }

  @ParameterizedTest
  @CsvSource({
    "'offset, delta: -4.7', FORGED",
    "flip, FORGED",
    "replay, REPLAYED",
    "forge, FORGED",
    "flood, MALFORMED"
  })
  void copiesBesideTheTrueMessagesAreCountedAndChangeNothing(String type, Refusal cause) {
    RunResult result =
        run(
            "rounds: 40",
            "guard: observe",
            "attacks: [{edge: [3, 4], attacker: outsider, type: " + type + "}]");
    assertThat(rounds(result)).isDeepEqualTo(rounds(run("rounds: 40", "guard: observe")));
    assertThat(result.counters().refusals().get(cause)).isGreaterThanOrEqualTo(40);
    assertThat(result.counters().lost()).isZero();
  }

  @Test
  void deafenedRobotDragsAPlainSwarmToItsStartButNotRunningTotals() {
    String deafen =
        "attacks: [{edge: [5, 4], attacker: outsider, type: drop, ends: first, until_round: 1000}]";
    RunResult plain = run("guard: observe", deafen);
    assertThat(plain.verdict()).isEqualTo(Verdict.CONSENSUS);
    assertThat(plain.states()[0][0]).isCloseTo(-4.3, within(1e-9));
    assertThat(plain.counters().lost()).isEqualTo(1000);

    RunResult guarded = run("rounds: 1300", deafen);
    assertThat(guarded.distanceFromGoal()).isLessThan(1e-9);
    assertThat(guarded.modelError()).isLessThan(1e-9);
    assertThat(guarded.alerts()).anyMatch(alert -> alert.kind().equals("link_silent"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"[5, 4], ends: first", "[1, 2]", "[4, 5]"})
  void swarmThatIsStalledForGoodIsNeverCalledAgreed(String edge) {
    RunResult result =
        run(
            "rounds: 800",
            "attacks: [{attacker: outsider, type: drop, from_round: 2, edge: " + edge + "}]");
    assertThat(result.verdict()).isEqualTo(Verdict.UNDECIDED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"drop", "delay"})
  void jammerThatNamesNoEdgeActsOnEveryEdge(String type) {
    RunResult result =
        run("rounds: 20", "guard: observe", "attacks: [{attacker: outsider, type: " + type + "}]");
    assertThat(result.states()).isDeepEqualTo(rounds(result)[0]);
    assertThat(result.counters().lost()).isEqualTo(2L * 20 * result.scenario().edges().size());
  }

  @Test
  void framesThatAreAlwaysLateStillBringTheAverage() {
    RunResult result =
        run(
            "rounds: 800",
            "late_frames: skip",
            "attacks: [{edge: [4, 5], attacker: outsider, type: delay, delay_rounds: 12}]");
    assertThat(result.counters().lost()).isEqualTo(1600);
    assertThat(result.distanceFromGoal()).isLessThan(1e-6);
    assertThat(result.modelError()).isLessThan(1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void lossDuplicatesPartitionsTamperingAndRebootsLeaveTheExactAverage(int seed) {
    Random random = new Random(seed);
    int robots = random.nextInt(3, 7);
    RandomSwarm swarm = new RandomSwarm(random, robots, robots + 2);
    List<String> lines =
        new ArrayList<>(
            List.of(
                "network: {loss: " + (seed == 1 ? 0.3 : random.nextDouble(0.3)) + "}", "attacks:"));
    lines.add(0, "late_frames: " + (seed % 3 == 0 ? "skip" : "wait"));
    lines.add(
        "  - {edge: %s, attacker: outsider, type: drop, ends: first, from_round: 3, until_round: 1003}"
            .formatted(swarm.edges.get(0)));
    lines.add(
        "  - {edge: %s, delta: %s, ends: first, from_round: 2}"
            .formatted(swarm.edges.get(1), random.nextDouble(-0.2, 3)));
    for (List<Integer> edge : swarm.edges) {
      if (edge.get(0) < robots / 2 != edge.get(1) < robots / 2) {
        lines.add(
            "  - {edge: %s, attacker: outsider, type: drop, from_round: 6, until_round: 200}"
                .formatted(edge));
      }
    }
    Trial trial =
        new Trial(swarm.with(lines.toArray(String[]::new)), duplicating(random), Optional.empty())
            .start();
    for (int round = 0; round <= 2400; round++) {
      assertThat(trial.runTo(round).states()).allMatch(swarm::hullHolds, "inside the hull");
      if (round == 4 || round == 1010 || round == 1100) {
        trial.rig.boot(random.nextInt(robots));
      }
    }
    trial.assertAllAt(swarm.average());
    assertThat(trial.counters().refusals()).containsKey(Refusal.REPLAYED);
  }

  private static CustomParts duplicating(Random random) {
    return new CustomParts() {
      @Override
      public Link link(int node, Link link) {
        return new Tap(link) {
          @Override
          protected void received(String topic, byte[] message, Receiver receiver) {
            for (int copies = random.nextInt(10) == 0 ? 2 : 1; copies > 0; copies--) {
              receiver.receive(topic, message);
            }
          }
        };
      }
    };
  }
}
