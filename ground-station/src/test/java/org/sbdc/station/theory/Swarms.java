package org.sbdc.station.theory;

import java.util.Arrays;
import java.util.StringJoiner;
import org.sbdc.core.Internal;
import org.sbdc.station.scenario.ScenarioReader;

/** The paper's swarms, for tests. */
@Internal
public final class Swarms {
  static final String LOG2 = "{type: log, base: 2}";
  static final String LOG3 = "{type: log, base: 3}";
  static final String LINEAR = "{type: affine, slope: " + 1 / Math.log(2) + "}";
  static final String OBSERVE = "guard: observe";
  static final String STARTS =
      "robots: [{id: 1, start: -3.2}, {id: 2, start: -1}, {id: 3, start: 3.3}, {id: 4, start: 3}, {id: 5, start: -4.3}]";
  static final String UNWEIGHTED = "edges: [[1, 2], [1, 3], [2, 4], [3, 4], [4, 5]]";

  private Swarms() {}

  public static Theory checked(String... lines) {
    Theory theory = Theory.of(ScenarioReader.read("test.yaml", String.join("\n", lines), 1));
    theory.check();
    return theory;
  }

  static Theory five(String decoder, String... lines) {
    return checked(
        STARTS,
        "edges:",
        "  - {between: [1, 2], weight: 10}",
        "  - {between: [1, 3], weight: 10}",
        "  - {between: [2, 4], weight: 10}",
        "  - {between: [3, 4], weight: 1, decoder: " + decoder + "}",
        "  - {between: [4, 5], weight: 10}",
        String.join("\n", lines));
  }

  static String gains(double ki) {
    return """
        gains:
          alpha: {value: 25, decoder: {type: affine, slope: 5}}
          kp: {value: 50, decoder: {type: affine, slope: 2}}
          ki: {value: %s, decoder: {type: affine, slope: 0.1}}
        """
        .formatted(ki);
  }

  /** Two cliques of fifteen, each robot tied to four of the other clique. Edge 0 is 1-2. */
  static Theory thirty(String... lines) {
    StringJoiner edges = new StringJoiner(", ", "edges: [", "]");
    for (int a = 0; a < 15; a++) {
      for (int b = a + 1; b < 15; b++) {
        edges.add("[%d, %d], [%d, %d]".formatted(a + 1, b + 1, a + 16, b + 16));
      }
      for (int shift = 0; shift < 4; shift++) {
        edges.add("[%d, %d]".formatted(a + 1, 16 + (a + shift) % 15));
      }
    }
    return checked("task: estimate", gains(10), edges.toString(), String.join("\n", lines));
  }

  static String offset(double delta) {
    return "attacks: [{edge: [3, 4], delta: " + delta + "}]";
  }

  static double[] flat(double[][] states) {
    return Arrays.stream(states).flatMapToDouble(Arrays::stream).toArray();
  }
}
