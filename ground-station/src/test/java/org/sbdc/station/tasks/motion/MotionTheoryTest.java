package org.sbdc.station.tasks.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.theory.Swarms;
import org.sbdc.station.theory.Theory;

class MotionTheoryTest {
  private static Theory pair(String key, String second) {
    String text =
        """
        task: formation
        %s
        robots:
          - {id: a, start: [0, 0], offset: [0, 0]}
          - {id: b, %s}
        edges: [{between: [a, b]}]
        """
            .formatted(key, second);
    Theory theory = Theory.of(ScenarioReader.read("pair.yaml", text, 0));
    theory.check();
    return theory;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          keep_out_m: 0.2                 | start: [0.1, 0], offset: [1, 0]  | yaml:5: robots a and b start 0.1 m apart
          keep_out_m: 0.2                 | start: [1, 0], offset: [0, 0.19] | yaml:5: robots a and b have offsets 0.19 m apart
          fence: {x: [-1, 1], y: [-1, 1]} | start: [0, 1.5], offset: [1, 0]  | yaml:5: robot b starts at [0, 1.5], outside the fence
          rate_hz: 5                      | start: [1, 0], offset: [1, 0]    | yaml:2: at 5 Hz
          chassis: none                   | start: [1, 0], offset: [1, 0]    | chassis
          chassis: {axle_m: 90}           | start: [1, 0], offset: [1, 0]    | axle_m '90'
          chassis: {axle_m: 1d}           | start: [1, 0], offset: [1, 0]    | axle_m '1d'
          """)
  void refusesWhatCannotDriveSafely(String key, String second, String message) {
    assertThatThrownBy(() -> pair(key, second))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theClosestOfManyStartsAreTheOnesNamed() {
    for (int seed = 0; seed < 50; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<List<Integer>> starts =
          Stream.generate(() -> List.of(random.nextInt(300), random.nextInt(30)))
              .limit(30)
              .toList();
      StringBuilder text = new StringBuilder("task: rendezvous\nkeep_out_m: 1000\nrobots:\n");
      double least = Double.POSITIVE_INFINITY;
      for (int robot = 0; robot < starts.size(); robot++) {
        List<Integer> here = starts.get(robot);
        text.append("- {id: %d, start: %s}\n".formatted(robot, here));
        for (List<Integer> other : starts.subList(0, robot)) {
          least =
              Math.min(least, Math.hypot(here.get(0) - other.get(0), here.get(1) - other.get(1)));
        }
      }
      String edges = "edges: " + IntStream.range(1, 30).mapToObj(leaf -> List.of(0, leaf)).toList();
      assertThatThrownBy(() -> Swarms.checked(text + edges))
          .hasMessageContaining("start " + Figures.of(least, 4) + " m apart");
    }
  }

  @Test
  void theLimitsThemselvesAreAllowed() {
    Theory theory =
        pair("fence: {x: [0, 0.09], y: [0, 1]}", "start: [0.09, 0.12], offset: [0.15, 0]");
    assertThat(theory.spread(theory.start())).isCloseTo(0.12, within(1e-12));
  }

  /** One edge of weight 1 has ε* = 1/2, and the cap is 1/(1 + lag × rate). */
  @ParameterizedTest
  @CsvSource({
    "chassis: h-bridge, 0.2",
    "chassis: pi-puck, 0.5",
    "rate_hz: 300, 0.04",
    "epsilon: 0.7, 0.7"
  })
  void theDrivesLagCapsAnAutomaticEpsilon(String key, double epsilon) {
    assertThat(pair(key, "start: [1, 0], offset: [1, 0]").epsilon())
        .isCloseTo(epsilon, within(1e-12));
  }

  @Test
  void aRendezvousHasGatheredWhenItIsOneCrowd() {
    String text = "task: rendezvous\nedges: [{between: [a, b]}, {between: [b, c]}]\n";
    text += "robots: [{id: a, start: [0, 0]}, {id: b, start: [1, 0]}, {id: c, start: [2, 0]}]";
    Theory theory = Theory.of(ScenarioReader.read("three.yaml", text, 0));
    assertThat(theory.gathered(new double[][] {{0, 0}, {0.34, 0}, {0.17, 0}}, 0.02)).isTrue();
    assertThat(theory.gathered(new double[][] {{0, 0}, {0.17, 0}, {0.5, 0}}, 0.02)).isFalse();
  }
}
