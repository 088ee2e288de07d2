package org.sbdc.station.fixes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;

class FixLinesTest {
  static final Scenario PAIR =
      ScenarioReader.read(
          "pair.yaml",
          """
          task: rendezvous
          robots: [{id: a, start: [0, 0]}, {id: left one, start: [1, 0]}]
          edges: [{between: [a, left one]}]
          """,
          0);

  private final List<Integer> robots = new ArrayList<>();
  private final List<PoseFix> fixes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private long nowNanos;
  private FixLines lines = lines(1, Axes.SAME);

  private FixLines lines(double metresPerUnit, Axes axes) {
    var outlets =
        new FixFilter.Outlets(
            (robot, fix) -> {
              robots.add(robot);
              fixes.add(fix);
            },
            warnings::add);
    return new FixLines(
        new FixFilter(
            PAIR.robots(),
            new FixUnits(metresPerUnit, FixUnits.Angles.DEGREES),
            axes,
            outlets,
            () -> nowNanos));
  }

  private void feed(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    lines.feed(bytes, bytes.length);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a 0.5 -0.25 90 20\n",
        "a;0.5;-0.25;90;20\n",
        "a;0,5;-0,25;90,0;20\n",
        "Robot\tX\tY\tYaw\tAge\na\t0,5\t-0,25\t90\t20\n",
        "  a   .5  -2.5e-1  +90.  20  \r\n",
        "a\t0.5\t-0.25\t90\t20\r",
        "\uFEFFid,x,y,heading_deg,age_ms\r\n\"a\", 0.5, -0.25, 90, 20,\r\n",
        "# camera 2\nversion 1\n\na 0.5 -0.25 90 20\n"
      })
  void readsAFixHoweverItIsLaidOut(String text) {
    feed(text);
    assertThat(fixes).containsExactly(new PoseFix(0.5, -0.25, Math.PI / 2, 20_000_000, false));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aFixMayLackItsHeadingAndArriveInPieces() {
    feed("left one,1.");
    feed("5,2\n");
    assertThat(robots).containsExactly(1);
    assertThat(fixes).containsExactly(new PoseFix(1.5, 2, Double.NaN, 0, false));
  }

  @Test
  void aDecimalCommaDoesNotPartTheFields() {
    feed("a;0,5;1,25\n");
    assertThat(fixes).containsExactly(new PoseFix(0.5, 1.25, Double.NaN, 0, false));
  }

  @Test
  void convertsUnitsAndAxesWithTheHeading() {
    lines = lines(0.001, Axes.parse("y,-x").orElseThrow());
    feed("a 250 500 30\n");
    assertThat(fixes.get(0).xMetres()).isEqualTo(0.5);
    assertThat(fixes.get(0).yMetres()).isEqualTo(-0.25);
    assertThat(fixes.get(0).headingRadians()).isCloseTo(Math.toRadians(-60), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a 0 0 0         | origin
          a lost          | cannot see
          a NaN NaN NaN   | cannot see
          a 500 250       | --fix-units mm
          a 1 1 0 501     | over 500 ms old
          a 1 1 0 -1      | id x y
          a 1             | id x y
          a 0,5 0,25      | points for decimals
          a 1f 0x1p1      | id x y
          a 1 1 1e999     | id x y
          a 1 1 0 0 0     | id x y
          ,               | id x y
          a;1,000.5;1     | id x y
          id,x,y,z        | other columns
          id,x,z,yaw      | other columns
          id,x,y,yaw_rad  | other columns
          id,x,y,yaw,time | other columns
          b 1 1           | no robot
          """)
  void refusesABadLineWithItsCauseAndCarriesOn(String line, String cause) {
    feed(line + "\na 1 1\n");
    assertThat(warnings).singleElement().asString().contains(cause);
    assertThat(fixes).extracting(PoseFix::xMetres).containsExactly(1.0);
  }

  @Test
  void refusesEverythingOfALaterVersion() {
    feed("version 2\na 1 1\n");
    assertThat(fixes).isEmpty();
    assertThat(warnings).singleElement().asString().contains("version 1");
  }

  @Test
  void dropsAllOfAnEndlessLine() {
    feed("\u001b" + " ".repeat(1_000_000) + "a 2 2\na 1 1\n");
    assertThat(fixes).extracting(PoseFix::xMetres).containsExactly(1.0);
    assertThat(warnings).singleElement().asString().contains("1024").doesNotContain("\u001b");
  }

  @Test
  void thinsAFastTrackerAndItsWarnings() {
    for (; nowNanos < 11_000_000_000L; nowNanos += 1_000_000) {
      feed("a 1 1\nb 1 1\n");
    }
    assertThat(fixes).hasSize(11 * 25);
    assertThat(warnings).hasSize(2).last().asString().contains("10001 of its kind");
  }

  @Test
  void randomBytesGiveOnlyPossibleFixes() {
    Random random = new Random(1);
    String[] pieces = {"a", "a ", "1", "9", "e", ".", "-", " ", " ", ",", "\"", "\n", "\n", "é"};
    for (int piece = 0; piece < 200_000; piece++, nowNanos += 50_000_000) {
      feed(pieces[random.nextInt(pieces.length)]);
    }
    assertThat(fixes)
        .isNotEmpty()
        .allMatch(fix -> Math.hypot(fix.xMetres(), fix.yMetres()) <= 100 && fix.ageNanos() >= 0);
  }
}
