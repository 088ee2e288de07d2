package org.sbdc.bench.body;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.core.body.DriveState;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.PoseFix;

/** Every rule that cuts the motors, as read from the motors' pins. */
class StopRulesTest {
  private PinsTrial swarm;

  @AfterEach
  void close() {
    swarm.close();
  }

  private void assertAlerted(String kind) {
    assertThat(swarm.trial.alertNames()).contains(kind + " 0");
  }

  @Test
  void motorsAreOffUntilTheStart() {
    swarm = new PinsTrial();
    swarm.trial.rig.switchOn();
    swarm.assertDrivesAgainOnlyAfterAStart(DriveState.WAITING);
  }

  @ParameterizedTest
  @ValueSource(strings = {"h-bridge", "motor-hat", "pi-puck"})
  void theSignedStopActsWithinTwoRounds(String chassis) {
    swarm = new PinsTrial("chassis: " + chassis).underWay();
    swarm.trial.controls().stop();
    assertThat(swarm.secondsUntilOff()).isLessThanOrEqualTo(0.04);
    swarm.assertStaysOff(1, DriveState.SIGNED_STOP);
    swarm.trial.controls().clear();
    swarm.assertDrivesAgainOnlyAfterAStart(DriveState.SIGNED_STOP);
  }

  @Test
  void theButtonStopsItAlsoAfterItIsReleased() {
    swarm = new PinsTrial("chassis: {button: {pin: 4}}").underWay();
    swarm.body().setButtonPressed(true);
    assertThat(swarm.secondsUntilOff()).isLessThanOrEqualTo(0.04);
    swarm.body().setButtonPressed(false);
    swarm.assertDrivesAgainOnlyAfterAStart(DriveState.STOP_BUTTON);
    assertAlerted("stop_button");
  }

  @Test
  void aLostStationStopsItWithinTwoSecondsAndItsReturnDoesNotStartIt() {
    swarm = new PinsTrial("fixes: false").underWay();
    swarm.trial.rig.kill(CustomParts.STATION);
    assertThat(swarm.secondsUntilOff()).isBetween(1.4, 2.02);
    swarm.trial.rig.boot(CustomParts.STATION);
    swarm.assertDrivesAgainOnlyAfterAStart(DriveState.STATION_LOST);
    assertAlerted("station_lost");
  }

  @Test
  void heldBackLeasesDoNotKeepARobotDrivingWhoseStopWasDropped() {
    swarm = new PinsTrial("fixes: false").underWay();
    Deque<Runnable> leases = new ArrayDeque<>();
    swarm.radio =
        (message, deliver) -> {
          if (message[1] == Kind.LEASE.code()) {
            leases.add(deliver);
          } else if (message[1] != Kind.ORDERS.code()) {
            deliver.run();
          }
        };
    swarm.trial.runFor(1.4);
    swarm.trial.controls().stop();
    long stopped = swarm.trial.clock.nanos();
    assertThat(leases).hasSizeGreaterThan(2);
    // Were a lease to count from its arrival, each of these would buy two more seconds.
    for (int released = 0; released < 3; released++) {
      leases.remove().run();
      long next = swarm.trial.clock.nanos() + 1_500_000_000L;
      swarm.trial.runUntil(() -> swarm.motorsOff() || swarm.trial.clock.nanos() >= next);
    }
    assertThat(swarm.trial.clock.nanos() - stopped).isBetween(100_000_000L, 2_000_000_000L);
    leases.forEach(Runnable::run);
    swarm.assertStaysOff(3, DriveState.STATION_LOST);
  }

  @Test
  void aSilentTrackerStopsItUntilTheOperatorConfirmsItsPose() {
    swarm = new PinsTrial().underWay();
    swarm.tracker = fix -> null;
    assertThat(swarm.secondsUntilOff()).isBetween(0.85, 1.02);
    swarm.trial.controls().start();
    swarm.assertStaysOff(1, DriveState.POSE_LOST);
    confirmPose();
    swarm.assertDrivesAgainOnlyAfterAStart(DriveState.POSE_LOST);
    assertAlerted("pose_lost");
  }

  private void confirmPose() {
    SimulatedChassis body = swarm.body();
    swarm
        .trial
        .controls()
        .fix(0, new PoseFix(body.xMetres(), body.yMetres(), body.headingRadians(), 0, true));
  }

  @Test
  void aTrackerThatPutsItAtTheOriginStopsIt() {
    swarm = new PinsTrial().underWay();
    swarm.tracker = fix -> new PoseFix(0, 0, 0, 0, false);
    assertThat(swarm.secondsUntilOff()).isLessThanOrEqualTo(1.02);
    swarm.assertStaysOff(0.2, DriveState.POSE_LOST);
    assertAlerted("fix_jump");
  }

  @Test
  void withNoTrackerAtAllItDrivesOnOdometryAndSaysSo() {
    swarm = new PinsTrial();
    swarm.tracker = fix -> null;
    swarm.underWay();
    assertAlerted("no_fixes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"h-bridge", "motor-hat", "pi-puck"})
  void aRunawayComesToRestInsideTheFence(String chassis) {
    swarm =
        new PinsTrial(
                Swarms.rendezvous(
                    1,
                    List.of(new double[] {-0.2, 0}, new double[] {0.2, 0}),
                    "chassis: " + chassis,
                    "guard: observe",
                    "fence: {x: [-1.5, 1.5], y: [-1, 1]}",
                    "attacks: [{edge: [0, 1], delta: -2}]"))
            .underWay();
    swarm.trial.runUntil(() -> swarm.trial.alertNames().contains("outside_fence 0"));
    swarm.assertStaysOff(2, DriveState.OUTSIDE_FENCE);
    assertThat(swarm.body().xMetres()).isBetween(-1.5, -1.4);
  }

  @Test
  void aRobotThatIsOutsideTheFenceCannotBeStarted() {
    swarm = new PinsTrial("fence: {x: [-9.5, 9.5], y: [-1, 1]}");
    swarm.body().place(-9, 1.2, 0);
    swarm.trial.rig.switchOn();
    swarm.trial.runFor(2).controls().start();
    swarm.assertStaysOff(2, DriveState.OUTSIDE_FENCE);
  }

  @Test
  void aTrackerWithNoHeadingsSteersARobotThatWasPutDownBackwards() {
    swarm = new PinsTrial();
    swarm.body().place(-9, 0, swarm.body().headingRadians() + Math.PI);
    swarm.tracker = fix -> new PoseFix(fix.xMetres(), fix.yMetres(), Double.NaN, 0, false);
    swarm.underWay().trial.runFor(4);
    swarm.assertDriving();
    assertThat(swarm.body().xMetres()).isGreaterThan(-8);
    assertThat(swarm.body().yMetres()).isBetween(-0.2, 0.2);
  }

  @Test
  void anUnpluggedRangeSensorStopsIt() {
    swarm = new PinsTrial().underWay();
    swarm.pins.unplugRangeSensors(0);
    assertThat(swarm.secondsUntilOff()).isLessThanOrEqualTo(0.3);
    swarm.trial.controls().start();
    swarm.assertStaysOff(1, DriveState.SENSOR_FAULT);
    assertAlerted("sensor_fault");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, 10_000})
  void anEncoderThatIsDeadReversedOrWildStopsItWithinAHandsBreadth(int factor) {
    swarm = new PinsTrial();
    swarm.sensors = readings -> readings.leftCounts *= factor;
    swarm.trial.start().runFor(1);
    swarm.assertStaysOff(1, DriveState.SENSOR_FAULT);
    assertThat(Math.hypot(swarm.body().xMetres() + 9, swarm.body().yMetres())).isLessThan(0.15);
  }

  @Test
  void theOperatorIsWarnedBeforeTheBatteryStopsIt() {
    swarm = new PinsTrial("chassis: {battery: {low_v: 6}}").underWay();
    swarm.body().setBatteryVolts(6.2);
    assertThat(swarm.trial.runFor(2).alerts)
        .singleElement()
        .matches(alert -> alert.message().matches(".*at 6\\.[12]\\d V, and will stop at 6.00 V.*"));
    assertThat(swarm.trial.telemetry(0).actuation().state).isEqualTo(DriveState.DRIVING);
  }

  @Test
  void aLowBatteryStopsItAndABriefSagDoesNot() {
    swarm = new PinsTrial("chassis: {battery: {low_v: 6}}").underWay();
    swarm.body().setBatteryVolts(5.8);
    swarm.trial.runFor(0.2);
    swarm.body().setBatteryVolts(7);
    swarm.trial.runFor(1);
    swarm.assertDriving();
    swarm.body().setBatteryVolts(5.8);
    assertThat(swarm.secondsUntilOff()).isBetween(0.5, 0.8);
    swarm.body().setBatteryVolts(7);
    swarm.assertDrivesAgainOnlyAfterAStart(DriveState.BATTERY_LOW);
    assertAlerted("battery_low");
  }

  @Test
  void aMotorCommandExpires() {
    swarm = new PinsTrial().underWay();
    swarm.loopHangs = true;
    assertThat(swarm.secondsUntilOff()).isBetween(0.08, 0.12);
  }

  @Test
  void aRobotRebootedInMidDriveWaitsForAFixAndAStart() {
    swarm = new PinsTrial().underWay();
    swarm.tracker = fix -> null;
    swarm.trial.rig.boot(0);
    swarm.assertStaysOff(2, DriveState.NEEDS_POSE);
    swarm.trial.controls().start();
    swarm.assertStaysOff(1, DriveState.NEEDS_POSE);
    swarm.tracker = fix -> fix;
    swarm.assertDrivesAgainOnlyAfterAStart(DriveState.WAITING);
  }

  @Test
  void aRebootedRobotDoesNotDrawItsNeighboursToItsOldStart() {
    swarm = new PinsTrial(Swarms.hexagon(1, "fixes: false"));
    swarm.trial.start().runFor(25);
    double[] before = swarm.pins.trueState(1, null);
    swarm.trial.rig.boot(0);
    swarm.assertStaysOff(3, DriveState.NEEDS_POSE);
    assertThat(Swarms.distance(before, swarm.pins.trueState(1, null))).isLessThan(0.01);
    confirmPose();
    swarm.assertStaysOff(1, DriveState.WAITING);
  }
}
