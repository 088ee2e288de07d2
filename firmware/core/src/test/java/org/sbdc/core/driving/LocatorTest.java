package org.sbdc.core.driving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.core.body.AlertKind;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.core.rounds.Fix;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.tasks.Settings;
import org.sbdc.core.tasks.Tasks;

class LocatorTest {
  private static final long STEP_NANOS = 20_000_000;

  private final Alerts alerts =
      new Outputs(Tasks.create("average", Settings.NONE.with("start", 0), 0, Guard.OBSERVE)).alerts;
  private final Locator locator = new Locator(new double[] {1, 2}, 0);
  private final Pose pose = locator.pose;
  private final Fix fix = new Fix();
  private long nowNanos;
  private boolean rejoined;
  private boolean driving = true;

  private void move(double travel, double turn) {
    nowNanos += STEP_NANOS;
    locator.move(travel, turn, STEP_NANOS);
  }

  private void offer(double x, double y, double heading) {
    fix.xMetres = x;
    fix.yMetres = y;
    fix.headingRadians = heading;
    locator.offer(fix, nowNanos, rejoined, driving, alerts);
  }

  private void assertAt(double x, double y) {
    assertThat(new double[] {pose.x, pose.y}).containsExactly(new double[] {x, y}, within(1e-3));
  }

  @Test
  void theSineIsAsGoodAsItSays() {
    for (double angle = -50; angle < 50; angle += 0.01) {
      assertThat(Plane.sin(angle)).isCloseTo(Math.sin(angle), within(1e-11));
      assertThat(Plane.cos(angle)).isCloseTo(Math.cos(angle), within(1e-11));
    }
  }

  @Test
  void odometryFollowsAQuarterCircle() {
    for (int step = 0; step < 100; step++) {
      move(Math.PI / 200, Math.PI / 200);
    }
    assertAt(2, 3);
    assertThat(pose.heading()).isCloseTo(Math.PI / 2, within(1e-9));
    assertThat(locator.stale(nowNanos)).as("with no tracker").isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -2, Math.PI})
  void positionsAloneRevealAHeadingThatWasGivenWrong(double heading) {
    for (int step = 0; step <= 50; step++) {
      offer(1 + step * 0.002 * Math.cos(heading), 2 + step * 0.002 * Math.sin(heading), Double.NaN);
      move(0.002, 0);
    }
    assertThat(Plane.wrap(pose.heading() - heading)).isCloseTo(0, within(0.01));
    assertThat(locator.headingUnsure()).isFalse();
  }

  @Test
  void aLateFixIsCarriedForward() {
    offer(1, 2, 0);
    for (int step = 0; step < 50; step++) {
      move(0.01, 0);
      fix.ageNanos = 10 * STEP_NANOS;
      offer(1 + Math.max(0, step - 4) * 0.01, 2, 0);
    }
    assertAt(1.5, 2);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "1000, 2000, 0", "2, 1, 0", "1.2, 2, 0", "1, 2, 1.5", "NaN, 2, 0"})
  void refusesAnImpossibleJumpAndLosesItsPoseAfterASecond(double x, double y, double heading) {
    offer(1, 2, 0);
    for (int step = 0; step <= 50; step++) {
      assertThat(locator.stale(nowNanos)).isFalse();
      move(0, 0);
      offer(x, y, heading);
    }
    assertAt(1, 2);
    assertThat(locator.stale(nowNanos)).isTrue();
    assertThat(alerts.count()).isOne();
    assertThat(alerts.kind(0)).isEqualTo(AlertKind.FIX_JUMP);
  }

  @Test
  void usesALateFixWithTheOdometrySince() {
    offer(1, 2, 0);
    for (int step = 0; step < 80; step++) {
      locator.move(0.005, 0, 20_000_000);
    }
    // This is 0.8 s old, which the robot knows only as less than 1.6 s.
    fix.ageNanos = 1_600_000_000;
    offer(1.2, 2, 0);
    assertAt(1.4, 2);
    assertThat(alerts.count()).isZero();
    assertThat(locator.stale(nowNanos)).isFalse();
    assertThat(locator.mostSpeed()).isLessThan(0.1);
  }

  @Test
  void refusesAStaleFix() {
    fix.ageNanos = 2_000_000_001;
    offer(1.05, 2, 0);
    assertAt(1, 2);
    assertThat(alerts.kind(0)).isEqualTo(AlertKind.FIX_STALE);
  }

  @Test
  void aRobotWithItsMotorsOffLearnsThatItWasCarried() {
    driving = false;
    for (int step = 0; step < 10; step++) {
      assertAt(1, 2);
      offer(4, 5, 1);
    }
    assertAt(4, 5);
  }

  @Test
  void afterARebootAConfirmedPoseServesIfItHasAHeading() {
    rejoined = true;
    fix.confirmed = true;
    offer(4, 5, Double.NaN);
    assertThat(locator.known(true)).isFalse();
    offer(4, 5, 1);
    assertThat(locator.known(true)).isTrue();
    assertAt(4, 5);
    assertThat(locator.stale(nowNanos + 60_000_000_000L)).isFalse();
  }
}
