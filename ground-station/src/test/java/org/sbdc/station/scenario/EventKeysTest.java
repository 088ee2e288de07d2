package org.sbdc.station.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.station.input.InputException;
import org.sbdc.station.theory.Theory;

class EventKeysTest {
  private static final String SQUARE =
      """
      robots: [{id: a}, {id: B}, {id: c}, {id: d}]
      edges: [[a, B], [B, c], [c, d], [d, a]]
      epsilon: 0.2
      rounds: 500
      events:
        - {at_round: 5, cut: [a, B]}
      """;

  private static Scenario with(String event) {
    return ScenarioReader.read("s.yaml", SQUARE + "  - " + event, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {at_round: 9, cut: [a, c]}                                 | no edge between 'a' and 'c'
      {at_round: 9, restore: [a, x]}                             | unknown robot 'x'
      {at_round: 9, offsets: {b: [0, 0]}}                        | unknown robot 'b'
      {at_round: 9, cut: [c, d]}                                 | cutting edge c-d in round 9 would split
      {at_round: 9, weights: [{between: [c, d], weight: 4.1}]}   | from round 9 on
      {at_round: 9, weights: [{between: [c, d], weight: 0}]}     | or `cut` the edge
      {at_round: 9, weights: []}                                 | is empty
      {at_round: 9, goto: [1, 1]}                                | takes no `goto`
      {at_round: 5, restore: [B, a]}                             | contradicts 'cut edge a-B' on line 6
      {at_s: 0.1, weights: [{between: [a, B], weight: 2}]}       | in the same round 5
      {at_round: 9, at_s: 1, cut: [a, B]}                        | both 'at_round' and 'at_s'
      {at_round: 9, cut: [a, B], restore: [a, B]}                | an event of its own
      {cut: [a, B]}                                              | none of at_round, at_s
      {at_round: 9}                                              | none of weights
      {at_s: -1, cut: [a, B]}                                    | must be from 0
      {at_round: 500, restore: [a, B]}                           | in a run of 500 rounds
      """)
  void aBadEventIsRefusedWithItsLine(String event, String cause) {
    assertThatThrownBy(() -> Theory.of(with(event)).check())
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("s.yaml:7: ")
        .hasMessageContaining(cause);
  }

  @Test
  void aCutMayRelyOnARestoreOfTheSameRound() {
    Scenario scenario = with("{at_round: 9, cut: [c, d]}\n  - {at_round: 9, restore: [a, B]}");

    assertThat(Theory.of(scenario).phaseAt(9).codeword().objective().cut()).containsExactly(2);
  }

  @Test
  void eventsAreSortedAndSurviveWriting() {
    Scenario scenario =
        with(
            """
        {at_s: 0.051, weights: [{between: [d, c], weight: 0.5}]}
          - {at_round: 7, restore: [a, B]}
          - {at_round: 8, goto: [1, -2.5]}
          - {at_round: 8, offsets: {B: [0.25, 0]}}
        """);

    Scenario again = ScenarioReader.read("again.yaml", ScenarioWriter.write(scenario), 2);

    assertThat(again.options().events())
        .extracting(ScenarioEvent::round)
        .containsExactly(3L, 5L, 7L, 8L, 8L);
    assertThat(again.options().events())
        .extracting(ScenarioEvent::change)
        .containsExactly(
            new Change.Weights(Map.of(2, 0.5)),
            new Change.Cut(0),
            new Change.Restore(0),
            new Change.GoTo(List.of(1.0, -2.5)),
            new Change.Offsets(Map.of(1, List.of(0.25, 0.0))));
  }
}
