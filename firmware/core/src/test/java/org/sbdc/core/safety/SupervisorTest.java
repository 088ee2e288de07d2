package org.sbdc.core.safety;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.DriveState;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.tasks.Settings;
import org.sbdc.core.tasks.Tasks;

@SuppressWarnings("deprecation") // The released adapter sets the real table's conditions by hand.
class SupervisorTest {
  private static final long SECOND = 1_000_000_000L;

  private final Alerts alerts =
      new Outputs(Tasks.create("average", Settings.NONE.with("start", 0), 0, Guard.OBSERVE)).alerts;
  private Supervisor supervisor = new Supervisor();
  private long nowNanos;

  private Actuation step(boolean start) {
    supervisor.update(nowNanos, start, alerts);
    Actuation actuation = new Actuation();
    actuation.leftEffort = 7;
    actuation.rightEffort = Double.NaN;
    supervisor.gate(actuation);
    assertThat(actuation.motorsEnabled).isEqualTo(actuation.state == DriveState.DRIVING);
    assertThat(actuation.leftEffort).isEqualTo(actuation.motorsEnabled ? 1 : 0);
    assertThat(actuation.rightEffort).isZero();
    return actuation;
  }

  @ParameterizedTest
  @CsvSource({
    "SIGNED_STOP, SIGNED_STOP, 0",
    "BUTTON_PRESSED, STOP_BUTTON, 1",
    "SENSOR_FAULT, SENSOR_FAULT, 1",
    "BATTERY_LOW, BATTERY_LOW, 1",
    "LEASE_EXPIRED, STATION_LOST, 1",
    "POSE_STALE, POSE_LOST, 1",
    "AT_FENCE, OUTSIDE_FENCE, 1"
  })
  void aStopOutlastsItsCauseAndAnyStartMadeMeanwhile(
      Condition cause, DriveState stopped, int alerted) {
    assertThat(step(false).state).isEqualTo(DriveState.WAITING);
    assertThat(step(true).state).isEqualTo(DriveState.DRIVING);
    supervisor.set(cause, true);
    assertThat(step(false).state).isEqualTo(stopped);
    assertThat(step(true).state).isEqualTo(stopped);
    supervisor.set(cause, false);
    assertThat(step(false).state).isEqualTo(stopped);
    assertThat(alerts.count()).isEqualTo(alerted);
    assertThat(step(true).state).isEqualTo(DriveState.DRIVING);
  }

  @Test
  void noMixOfConditionsLetsTheMotorsRun() {
    Condition[] all = Condition.values();
    int causes = all.length - 1;
    assertThat(all[causes]).isEqualTo(Condition.START);
    for (int mix = 1; mix < 1 << causes; mix++) {
      supervisor = new Supervisor();
      step(true);
      for (int cause = 0; cause < causes; cause++) {
        supervisor.set(all[cause], (mix >> cause & 1) == 1);
      }
      assertThat(step(false).motorsEnabled).isFalse();
      assertThat(step(true).motorsEnabled).isFalse();
    }
  }

  @Test
  void aFirstStartWaitsTwoSecondsForTheFirstLeaseAndNoLonger() {
    supervisor.set(Condition.LEASE_EXPIRED, true);
    step(true);
    nowNanos = SECOND;
    supervisor.set(Condition.LEASE_EXPIRED, false);
    assertThat(step(false).state).isEqualTo(DriveState.DRIVING);

    supervisor = new Supervisor();
    supervisor.set(Condition.LEASE_EXPIRED, true);
    step(true);
    nowNanos += 2 * SECOND;
    supervisor.set(Condition.LEASE_EXPIRED, false);
    assertThat(step(false).motorsEnabled).isFalse();
  }

  @Test
  void aRebootedRobotNeedsItsPoseAndThenAStart() {
    supervisor.set(Condition.POSE_UNKNOWN, true);
    supervisor.set(Condition.LEASE_EXPIRED, true);
    assertThat(step(true).state).isEqualTo(DriveState.NEEDS_POSE);
    supervisor.set(Condition.POSE_UNKNOWN, false);
    supervisor.set(Condition.LEASE_EXPIRED, false);
    assertThat(step(false).state).isEqualTo(DriveState.WAITING);
    assertThat(step(true).state).isEqualTo(DriveState.DRIVING);
  }

  @Test
  void theEndOfTheRunHidesNoStop() {
    step(true);
    supervisor.set(Condition.AT_FENCE, true);
    step(false);
    supervisor.set(Condition.RUN_OVER, true);
    assertThat(step(false).state).isEqualTo(DriveState.OUTSIDE_FENCE);
  }
}
