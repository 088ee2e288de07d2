package org.sbdc.station.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.station.formats.GraphFiles;
import org.sbdc.station.input.InputException;

class ShortFormsTest extends GraphFiles {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "edges: [[a, b, 2.5], [b, c]] => a-b=2.5 b-c=1",
        "robots: [d, c, b, a] / edges: ring => d-c=1 c-b=1 b-a=1 a-d=1",
        "robots: [a, b] / edges: Ring => a-b=1",
        "robots: {c: , b: , a: } / edges: line => c-b=1 b-a=1",
        "robots: [c, b, a] / edges: star => c-b=1 c-a=1",
        "robots: [a, b, c] / edges: complete => a-b=1 a-c=1 b-c=1",
        "robots: {a: [0, 0.1], b: [0, 0.4], c: [0.18, 0.64], d: [0.1, 0.1]} / edges: {within_m: 0.3} => a-d=1 a-b=1 b-c=1"
      })
  void aShortFormGivesItsEdges(String text, String expected) throws IOException {
    assertThat(edges(write("s.yaml", text))).isEqualTo(expected);
  }

  @Test
  void robotsByIdKeepTheirSpellingAndPositionsMayHaveAZeroHeight() {
    Scenario scenario =
        ScenarioReader.read(
            "s.yaml",
            "task: formation\nedges: line\nrobots:\n  Door: {start: [1, 2, 0.0], offset: [0, 1, 0]}\n"
                + "  007: {id: 007, start: [3, 4], offset: [0, 0]}",
            1);

    assertThat(scenario.robots()).extracting(Robot::id).containsExactly("Door", "007");
    assertThat(scenario.robots().get(0).start()).isEqualTo(List.of(1.0, 2.0));
    assertThat(scenario.robots().get(0).offset()).isEqualTo(List.of(0.0, 1.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      value = {
        "edges: ring => lists none",
        "robots: [a, b] / edges: rnig => write 'ring'",
        "robots: [a, b] / edges: lab.csv => {file: lab.csv}",
        "robots: {a: 0, b: 1, c: 5} / edges: {within_m: 2} => :2: the graph is not connected",
        "robots: [a, b] / edges: {within_m: 2, file: x} => keep one of the two",
        "robots: {a: {id: b}, b: } / edges: line => must be 'a'",
        "edges: [[a, b, 2,5]] => with a decimal point",
        "edges: [[a, b, c]] => must be a finite number",
        "task: rendezvous / robots: {a: [0, 0, 1], b: [1, 0]} / edges: line => :2: 'start' has a third coordinate"
      })
  void aWrongOneIsRefused(String text, String message) {
    assertThatThrownBy(() -> edges(write("s.yaml", text)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
