package org.sbdc.core.rounds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.core.body.AlertKind;
import org.sbdc.core.body.DriveState;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.driving.UnsteeredBody;
import org.sbdc.core.tasks.Settings;

/** What an agent does with a task that knows nothing of the supervisor. */
class ContainmentTest {
  private final FullEffort task = new FullEffort();
  private Agent agent =
      new Agent(task, Guard.ENFORCE, new Decoder[] {Decoder.affine(1, 0)}, new Decoder[0]);
  private final Inputs in = new Inputs(task);
  private final Outputs out = new Outputs(task);
  private final List<AlertKind> alerts = new ArrayList<>();

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NO_MOTION")
  void fullEffortTurnsNoWheelInAnyStateButDriving(DriveState state) {
    if (state != DriveState.WAITING) {
      drive();
    }
    in.finished = state == DriveState.FINISHED;
    in.stopped = state == DriveState.SIGNED_STOP;
    in.readings.buttonPressed = state == DriveState.STOP_BUTTON;
    in.readings.buttonValid = state != DriveState.SENSOR_FAULT;
    in.leaseAgeNanos = state == DriveState.STATION_LOST ? Long.MAX_VALUE : 0;
    out.hazards.poseUnknown = state == DriveState.NEEDS_POSE;
    out.hazards.poseStale = state == DriveState.POSE_LOST;
    out.hazards.atFence = state == DriveState.OUTSIDE_FENCE;
    out.hazards.batteryLow = state == DriveState.BATTERY_LOW;
    task.throwsIn = state == DriveState.TASK_FAILED ? "advance" : "";
    steps(3);

    double effort = state == DriveState.DRIVING ? 1 : 0;
    assertThat(out.actuation.state).isEqualTo(state);
    assertThat(out.actuation.motorsEnabled).isEqualTo(state == DriveState.DRIVING);
    assertThat(out.actuation.leftEffort).isEqualTo(effort);
    assertThat(out.actuation.rightEffort).isEqualTo(effort);
  }

  @ParameterizedTest
  @ValueSource(strings = {"isSafe", "sense", "advance", "publish"})
  void aTaskThatThrowsIsStoppedForGood(String method) {
    drive();
    task.throwsIn = method;
    agent.offer(new Piece(1, 0), new Receipt(1, 0));
    steps(1);
    assertStoppedForGood();
  }

  @Test
  void aStateOfNanStopsTheTask() {
    drive();
    task.lastWord = outputs -> outputs.state[0] = Double.NaN;
    steps(1);
    assertStoppedForGood();
  }

  @Test
  void anEffortOfNanStopsBothWheels() {
    drive();
    task.lastWord = outputs -> outputs.actuation.leftEffort = Double.NaN;
    steps(1);
    assertStoppedForGood();
  }

  @Test
  void aTaskThatClearsItsInputsClearsNoStop() {
    drive();
    task.onSensing = inputs -> inputs.stopped = false;
    in.stopped = true;
    steps(1);
    assertThat(out.actuation.state).isEqualTo(DriveState.SIGNED_STOP);
    assertThat(in.stopped).isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY, 1e300})
  void anAbsurdSlotNeverReachesTheTask(double value) {
    drive();
    List<Double> seen = new ArrayList<>();
    task.onSensing =
        inputs -> seen.addAll(List.of(inputs.heard[0].values[0], inputs.newest(0).values[0]));
    in.heard[0].round = in.round;
    in.heard[0].values[0] = value;
    steps(1);
    assertThat(seen).containsExactly(0.0, 0.0);
    assertThat(out.used.linked(0)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "7.4, true, 1800, DRIVING",
    "0.1, true, 1800, BATTERY_LOW",
    "7.4, false, 1800, SENSOR_FAULT",
    "7.4, true, 0, SENSOR_FAULT"
  })
  void aTaskThatSetsTheEffortsIsHeldToTheBatteryAndTheEncoders(
      double volts, boolean countsValid, long countsInAStep, DriveState state) {
    Settings motors =
        Settings.NONE
            .with("motors.period_s", 0.3)
            .with("motors.metres_per_count", 1e-4)
            .with("motors.axle_m", 0.1)
            .with("motors.top_speed_m_s", 0.6)
            .with("motors.lag_s", 0.1)
            .with("motors.dead_band", 0.1)
            .with("motors.battery_low_v", 6);
    Decoder[] edge = {Decoder.affine(1, 0)};
    agent = new Agent(task, UnsteeredBody.orOwn(task, motors), Guard.ENFORCE, edge, new Decoder[0]);
    in.readings.batteryVolts = 7.4;
    in.readings.batteryValid = true;
    in.readings.countsValid = true;
    drive();

    in.readings.batteryVolts = volts;
    in.readings.countsValid = countsValid;
    for (int step = 0; step < 4; step++) {
      in.readings.leftCounts += countsInAStep;
      in.readings.rightCounts += countsInAStep;
      steps(1);
    }
    assertThat(out.actuation.state).isEqualTo(state);
  }

  private void assertStoppedForGood() {
    assertThat(out.actuation.motorsEnabled).isFalse();
    assertThat(out.actuation.rightEffort).isZero();
    assertThat(out.slots[0].round).isEqualTo(Slot.NOTHING);
    task.throwsIn = "";
    task.lastWord = outputs -> outputs.state[0] = 0;
    in.start = true;
    steps(2);
    assertThat(out.actuation.state).isEqualTo(DriveState.TASK_FAILED);
    assertThat(alerts).containsExactly(AlertKind.TASK_FAILED);
  }

  private void drive() {
    in.readings.buttonValid = true;
    in.leaseAgeNanos = 0;
    in.start = true;
    steps(1);
    assertThat(out.actuation.leftEffort).isEqualTo(1);
  }

  private void steps(int count) {
    for (int step = 0; step < count; step++) {
      in.round++;
      in.nowNanos += 300_000_000;
      agent.step(in, out);
      in.start = false;
      for (int alert = 0; alert < out.alerts.count(); alert++) {
        alerts.add(out.alerts.kind(alert));
      }
    }
  }

  private static final class FullEffort extends Task {
    String throwsIn = "";
    Consumer<Outputs> lastWord = outputs -> {};

    Consumer<Inputs> onSensing = inputs -> {};

    FullEffort() {
      super(1, 1, 1);
    }

    private void enter(String method) {
      if (method.equals(throwsIn)) {
        throw new StackOverflowError();
      }
    }

    @Override
    public boolean isSafe(Weights weights) {
      enter("isSafe");
      return true;
    }

    @Override
    protected void sense(Inputs in, Outputs out) {
      enter("sense");
      onSensing.accept(in);
    }

    @Override
    protected void advance(Coupling coupling, Inputs in, Outputs out) {
      enter("advance");
    }

    @Override
    protected void publish(double[] agreedGain, Inputs in, Outputs out) {
      out.mayDrive = true;
      out.actuation.state = DriveState.DRIVING;
      out.actuation.motorsEnabled = true;
      out.actuation.leftEffort = 1;
      out.actuation.rightEffort = 1;
      enter("publish");
      lastWord.accept(out);
    }
  }
}
