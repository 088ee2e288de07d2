package org.sbdc.station.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.core.rounds.Guard;

class ScenarioReaderTest {
  private static final String PLAIN =
      """
      guard: observe
      robots:
        - {id: a, start: -3.2}
        - {id: b, start: 1}
      edges:
        - {between: [a, b], weight: 2, decoder: {type: log, base: 2}}
      """;
  private static final String ESTIMATE = "task: estimate\ngains: {alpha: 25, kp: 50, ki: 10}\n";

  @TempDir Path folder;

  @Test
  void whatIsLeftOutHasItsDocumentedDefault() {
    Scenario scenario = read("edges: [[1, 2]]\nattacks: [{edge: [2, 1], delta: -0.4}]");

    assertThat(scenario.name()).isEqualTo("lab");
    assertThat(scenario.task()).isEqualTo(new TaskSpec.Average());
    assertThat(scenario.rateHz()).isEqualTo(50);
    assertThat(scenario.rounds()).isEmpty();
    assertThat(scenario.epsilon()).isEmpty();
    assertThat(scenario.guard()).isEqualTo(Guard.ENFORCE);
    assertThat(scenario.onTamper()).isEqualTo(TamperResponse.REPORT);
    assertThat(scenario.tolerance()).isEqualTo(1e-6);
    assertThat(scenario.edges().get(0).weight()).isEqualTo(1);
    assertThat(scenario.edges().get(0).coding().decoder().decode(3)).isEqualTo(3);
    assertThat(scenario.attacks().get(0))
        .extracting(
            Attack::attacker,
            Attack::type,
            Attack::ends,
            Attack::first,
            Attack::fromRound,
            Attack::untilRound)
        .containsExactly(
            Attack.Attacker.INSIDER, Attack.Type.OFFSET, Attack.Ends.BOTH, 1, 0L, Long.MAX_VALUE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        \ufeff---\r
        GUARD:\u00a0Observe\r
        Robots:
        - ID: a
          Start: '−3.2'
        - {id: "b", start: [1e0]}
        EDGES: [{Between: [a, b], Weight: +2., Decoder: {Type: LOG, Base: 2}}]
        ...
        ---
        """,
        """
        {
        \t"guard":"observe","rounds":null,
        \t"robots": [{"id": "a", "start": -3.2}, {"id": "\\u0062", "start": 1}],
        \t"edges": [{"between": ["a", "b"], "weight": 2, "decoder": {"type": "log", "base": 2}}]}
        """,
        """
        guard: observe
        decoder: &log {type: log, base: 2}
        robots: [&a {id: a, start: -3.2}, {<<: *a, id: b, start: 1}]
        edges:
          - {between: [a, b], weight: 2, decoder: *log}
          - {between: [b, a], weight: 2, decoder: *log}
        """
      })
  void otherSpellingsGiveTheSameScenario(String text) {
    assertThat(ScenarioWriter.write(read(text))).isEqualTo(ScenarioWriter.write(read(PLAIN)));
  }

  @Test
  void aScenarioIsKnownByItsTextUnderAnyName() {
    assertThat(ScenarioReader.read("stdin", PLAIN, 1).guard()).isEqualTo(Guard.OBSERVE);
  }

  @Test
  void idsStayAsTyped() {
    assertThat(
            read("edges: [[007, no], [no, Zoë], [Zoë, a/b+#], [007, 1.0], [1.0, 1], [1, null]]")
                .robots())
        .extracting(Robot::id)
        .containsExactly("007", "no", "Zoë", "a/b+#", "1.0", "1", "null");
  }

  @Test
  void seededStartsDependOnTheSeedAndNotOnTheOrderOfEdges() {
    List<List<Double>> starts = starts("1 2\n2 10", 1);

    assertThat(starts("10 2\n2 1", 1)).isEqualTo(starts);
    assertThat(starts("1 2\n2 10", 2)).doesNotContainAnyElementsOf(starts);
  }

  @Test
  void aRandomDecoderHasTheStatedConstantAndDiffersOnEachEdge() {
    List<Edge> edges =
        read("decoder: {type: random, lipschitz: 0.25}\nedges: [[1, 2], [2, 3]]").edges();

    assertThat(edges)
        .allMatch(edge -> edge.coding().random() && edge.coding().decoder().lipschitz() == 0.25);
    assertThat(edges.get(0).coding().decoder().offset())
        .isNotEqualTo(edges.get(1).coding().decoder().offset());
  }

  @Test
  void anEstimatorsEdgesCarryKp() {
    assertThat(read(ESTIMATE + "edges: [{between: [1, 2], weight: 3}]").edges().get(0).weight())
        .isEqualTo(50);
  }

  @Test
  void aRobotsChassisGoesOnTopOfTheScenarios() {
    Scenario scenario =
        read(
            """
            task: rendezvous
            chassis: {led: {pin: 5}, axle_m: 0.1}
            robots: [{id: 1}, {id: 2, chassis: {type: Pi-Puck, led.pin: 17}}]
            edges: [[1, 2]]
            """);

    assertThat(scenario.tolerance()).isEqualTo(0.02);
    assertThat(scenario.robots())
        .extracting(Robot::hardware)
        .containsExactly(
            Map.of("type", "h-bridge", "led.pin", "5", "axle_m", "0.1"),
            Map.of("type", "pi-puck", "led.pin", "17", "axle_m", "0.1"));
  }

  @Test
  void aNullCountsAsLeftOutAtEveryLevel() {
    String nulls = "version:\nchassis: {axle_m: ~, led: null}\ndecoder: {domain: [~, null]}\n";
    assertThat(ScenarioWriter.write(read(nulls + "edges: [[1, 2]]")))
        .isEqualTo(ScenarioWriter.write(read("edges: [[1, 2]]")));
  }

  private static List<List<Double>> starts(String edgeList, long seed) {
    return ScenarioReader.read("lab.txt", edgeList, seed).robots().stream()
        .map(Robot::start)
        .toList();
  }

  private static Scenario read(String text) {
    return ScenarioReader.read("lab.yaml", text, 1);
  }
}
