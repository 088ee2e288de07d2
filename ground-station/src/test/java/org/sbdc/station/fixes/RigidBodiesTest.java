package org.sbdc.station.fixes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.fixes.VrpnConnection.Report;

class RigidBodiesTest {
  private static final double[] UNTURNED = {0, 0, 0, 1};

  /** A turn of 120° about y. */
  private static final double[] ABOUT_Y = {0, Math.sqrt(3) / 2, 0, 0.5};

  private final List<PoseFix> fixes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private long nowNanos;
  private boolean driven;
  private String upAxis = "";
  private RigidBodies bodies = bodies("x,y");

  private RigidBodies bodies(String axes) {
    FixFilter.Watch watch =
        new FixFilter.Watch() {
          @Override
          public boolean isDriven(int robot) {
            return driven;
          }

          @Override
          public void upAxis(Optional<Finding> fault) {
            upAxis = fault.map(Finding::words).orElse("");
          }
        };
    var outlets = new FixFilter.Outlets((robot, fix) -> fixes.add(fix), warnings::add, watch);
    return new RigidBodies(
        new FixFilter(
            FixLinesTest.PAIR.robots(),
            FixUnits.USUAL,
            Axes.parse(axes).orElseThrow(),
            outlets,
            () -> nowNanos));
  }

  /** Repeats one pose at 10 Hz, and returns how many fixes came of it. */
  private int show(int times, String body, double[] rotation, double... position) {
    int before = fixes.size();
    for (int time = 0; time < times; time++) {
      nowNanos += 100_000_000;
      bodies.take(new Report(body, position, rotation));
      bodies.passOn();
    }
    return fixes.size() - before;
  }

  @ParameterizedTest
  @CsvSource({"'x,-z', 1, -2", "'z,x', 2, 1"})
  void readsAWorldWhereYIsUp(String axes, double x, double y) {
    bodies = bodies(axes);
    show(1, "a", ABOUT_Y, 1, 0.05, 2);
    assertThat(fixes).flatMap(PoseFix::xMetres, PoseFix::yMetres).containsExactly(x, y);
    assertThat(fixes.get(0).headingRadians()).isCloseTo(Math.toRadians(120), within(1e-12));
  }

  /** One robot is turned by 120° about an axis, and the other stands as its body was made. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x,y  | y | 2 0.06 -1 | has y up, and not z.*--fix-axes x,-z
          x,y  | - | 2 0.06 -1 | has y up, and not z.*--fix-axes x,-z
          x,y  | y | 2 0.06 0.05 | has y up, and not z.*--fix-axes x,-z
          x,-z | z | 2 -1 0.06 | has z up, and not y.*--fix-axes x,y
          x,y  | y | 2 -1 0.06 | disagree.*positions have z up and the attitudes y up.*No flag.*
          x,-z | y | 2 -1 0.06 | disagree.*positions have z up and the attitudes y up.*No flag.*
          x,y  | z | 2 0.06 -1 | disagree.*positions have y up and the attitudes z up.*No flag.*
          x,y  | z | 2 -1 0.15 |
          x,y  | - | 2 0.05 0.06 |
          x,-z | y | 2 0.06 -1 |
          """)
  void findsTheAxisThatIsUp(String axes, char turnedAbout, String second, String finding) {
    double[] turn = turnedAbout == '-' ? UNTURNED : new double[] {0, 0, 0, 0.5};
    if (turnedAbout != '-') {
      turn[turnedAbout - 'x'] = Math.sqrt(3) / 2;
    }
    bodies = bodies(axes);
    show(1, "a", turn, 1, 0.05, 0.05);
    show(
        1,
        "left one",
        UNTURNED,
        Stream.of(second.split(" ")).mapToDouble(Double::parseDouble).toArray());
    assertThat(upAxis).matches(finding == null ? "" : ".*" + finding);
  }

  @Test
  void aBodyThatIsTiltedGivesNoFixAndIsNamed() {
    show(1, "a", new double[] {0, 0, 1, 1}, 1, 1, 0);
    assertThat(show(1, "left one", new double[] {1, 0, 0, 1}, 2, -1, 0)).isZero();
    assertThat(upAxis).contains("robot left one tilted");
  }

  @Test
  void aRepeatedPoseIsFrozenOnlyOnceItsRobotDrives() {
    assertThat(show(30, "a", UNTURNED, 1, 1, 0)).isEqualTo(30);
    driven = true;
    assertThat(show(10, "a", UNTURNED, 1, 1, 0)).isEqualTo(2);
    driven = false;
    assertThat(show(10, "a", UNTURNED, 1, 1, 0)).isZero();
    assertThat(warnings).singleElement().asString().contains("'a'", "repeats one pose");
    assertThat(show(1, "a", UNTURNED, 1.1, 1, 0)).isOne();
  }

  @Test
  void warnsOnceOfABodyThatVanishes() {
    show(1, "a", UNTURNED, 1, 1, 0);
    show(50, "left one", UNTURNED, 2, 1, 0);
    assertThat(warnings).singleElement().asString().contains("lost the body 'a'");
  }

  @Test
  void aHiddenBodyGivesNoFix() {
    assertThat(show(1, "a", UNTURNED, 0, 0, 0) + show(1, "a", UNTURNED, Double.NaN, 1, 0)).isZero();
    assertThat(warnings).singleElement().asString().contains("cannot see");
  }

  @Test
  void passesOnlyTheNewestOfABacklog() {
    bodies.take(new Report("a", new double[] {1, 1, 0}, UNTURNED));
    show(1, "a", UNTURNED, 2, 1, 0);
    assertThat(fixes).extracting(PoseFix::xMetres).containsExactly(2.0);
  }
}
