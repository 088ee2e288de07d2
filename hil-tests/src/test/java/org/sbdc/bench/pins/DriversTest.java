package org.sbdc.bench.pins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.board.drivers.Hardware;
import org.sbdc.board.drivers.HardwareException;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.DriveState;
import org.sbdc.core.body.Readings;
import org.sbdc.mqtt.wiring.Wiring;

class DriversTest {
  private static final double[] START = {4.5};

  private final double[] distances = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7};
  private long nanos;
  private VirtualTimers timers;
  private Wiring wiring;
  private MockBoard board;
  private Hardware hardware;

  static Wiring wiring(String... pairs) {
    Map<String, String> keys = new HashMap<>();
    for (String pair : pairs) {
      keys.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    return Wiring.of(keys, "formation");
  }

  private void solder(String... pairs) {
    wiring = wiring(pairs);
    board = new MockBoard(wiring, index -> distances[index], () -> nanos);
  }

  private void open() {
    timers = new VirtualTimers(() -> nanos);
    hardware = Hardware.open(wiring, START, board, timers);
  }

  private void build(String... pairs) {
    solder(pairs);
    open();
  }

  @AfterEach
  void unsolder() {
    board.close();
  }

  private void pass(int millis) {
    for (int done = 0; done < millis; done += 5) {
      nanos += 5_000_000;
      timers.runDueJobs();
    }
  }

  private void drive(double left, double right) {
    Actuation command = new Actuation();
    command.leftEffort = left;
    command.rightEffort = right;
    command.motorsEnabled = true;
    command.state = DriveState.DRIVING;
    hardware.apply(command);
    if (board.chassis instanceof TurtleBot3Model) {
      // A background job passes its commands on.
      nanos += 2_000_000;
      timers.runDueJobs();
    }
  }

  private Readings read() {
    Readings readings = new Readings(1);
    hardware.read(readings);
    return readings;
  }

  /** A TurtleBot takes whole centimetres a second, and a GoPiGo whole counts. */
  private void assertEfforts(double left, double right) {
    double step =
        Map.of("turtlebot3", 0.03, "gopigo3", 1e-3).getOrDefault(wiring.kind().name(), 5e-4);
    assertThat(board.effort(0)).isCloseTo(left, within(left == 0 && right == 0 ? 0 : step));
    assertThat(board.effort(1)).isCloseTo(right, within(left == 0 && right == 0 ? 0 : step));
  }

  private MotorHatModel hat() {
    return (MotorHatModel) board.chassis;
  }

  private byte[] hatRegisters(int first, int count) {
    byte[] bytes = new byte[count];
    hat().read(new byte[] {(byte) first}, bytes);
    return bytes;
  }

  @ParameterizedTest
  @ValueSource(strings = {"h-bridge", "motor-hat", "pi-puck", "pi-puck-2", "turtlebot3", "gopigo3"})
  void motorsStartOffFollowCommandsAndEndOff(String type) {
    build("type=" + type);
    assertEfforts(0, 0);
    hardware.apply(new Actuation());
    assertEfforts(0, 0);
    assertThat(hardware.hasDriven()).isFalse();
    drive(0.25, -0.5);
    assertThat(hardware.hasDriven()).isTrue();
    assertEfforts(0.25, -0.5);
    drive(-7, 1);
    assertEfforts(-1, 1);
    drive(0.3, Double.NaN);
    assertEfforts(0, 0);
    drive(0, 0.3);
    assertEfforts(0, 0.3);
    hardware.close();
    drive(1, 1);
    assertEfforts(0, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"h-bridge", "motor-hat", "pi-puck", "pi-puck-2", "turtlebot3", "gopigo3"})
  void aCommandExpiresAfter100MillisecondsAndTheNextOneCounts(String type) {
    build("type=" + type);
    drive(0.5, 0.5);
    pass(95);
    assertEfforts(0.5, 0.5);
    pass(5);
    assertEfforts(0, 0);
    drive(0.5, 0.5);
    assertEfforts(0.5, 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"h-bridge", "motor-hat", "pi-puck", "pi-puck-2", "turtlebot3", "gopigo3"})
  void theStopCommandReachesMotorsThatADeadProcessLeftRunning(String type) {
    build("type=" + type);
    drive(0.5, -0.5);
    timers.close();
    pass(400);
    board.bus.unplug(0x29);
    assertEfforts(0.5, -0.5);

    Hardware.motorsOff(wiring, board);
    assertEfforts(0, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"h-bridge", "motor-hat", "pi-puck", "pi-puck-2", "turtlebot3", "gopigo3"})
  void countsFollowTheWheelsPastAnySixteenBitWrap(String type) {
    build("type=" + type);
    Readings origin = turnTo(1, 1);
    for (long counts = 0; counts <= 70_000; counts += 7_000) {
      // Each is far more than the kernel's buffer holds.
      Readings readings = turnTo(1 + counts, 1 - counts);
      assertThat(readings.leftCounts - origin.leftCounts).isEqualTo(counts);
      assertThat(readings.rightCounts - origin.rightCounts).isEqualTo(-counts);
      assertThat(readings.countsValid).isTrue();
    }
  }

  private Readings turnTo(long left, long right) {
    board.turnTo(0, left);
    board.turnTo(1, right);
    pass(board.chassis instanceof TurtleBot3Model ? 20 : 5);
    return read();
  }

  @Test
  void anHBridgeGoesForwardWithIn1HighAndReversesBySetting() {
    build("right.reverse_motor=true", "right.reverse_encoder=true");
    drive(0.4, 0.4);
    assertThat(board.gpio.duty(12)).isCloseTo(0.4, within(1e-6));
    assertThat(new boolean[] {board.gpio.isHigh(16), board.gpio.isHigh(26)})
        .containsExactly(true, false);
    assertThat(new boolean[] {board.gpio.isHigh(20), board.gpio.isHigh(21)})
        .containsExactly(false, true);

    turnTo(1, 1);
    Readings readings = turnTo(3, 3);
    assertThat(new long[] {readings.leftCounts, readings.rightCounts}).containsExactly(2, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"h-bridge", "motor-hat"})
  void theKernelCountsAndNoEncoderLineIsLeftToPi4j(String type) {
    build("type=" + type);
    assertThat(wiring.bootLines())
        .contains(
            "dtoverlay=rotary-encoder,pin_a=17,pin_b=27,steps-per-period=4,steps=65536,rollover",
            "dtoverlay=rotary-encoder,pin_a=23,pin_b=24,steps-per-period=4,steps=65536,rollover");
    assertThat(List.of(17, 27, 23, 24))
        .allSatisfy(pin -> assertThat(board.gpio.input(pin)).isNull());
  }

  private void boot(UnaryOperator<String> edit, String... pairs) {
    wiring = wiring(pairs);
    board =
        new MockBoard(
            wiring, wiring.bootLines().stream().map(edit).toList(), index -> 1, () -> nanos);
  }

  @Test
  void anOverrunThatLosesCountsIsAFaultForASecond() {
    boot(line -> line.replace("rollover", "relative_axis"));
    open();
    assertThat(turnTo(63, 0)).extracting("leftCounts", "countsValid").containsExactly(63L, true);
    assertThat(turnTo(63 + 70, 0).countsValid).isFalse();
    pass(990);
    assertThat(read().countsValid).isFalse();
    pass(10);
    assertThat(read().countsValid).isTrue();
  }

  @Test
  void anOverlayThatWrapsElsewhereIsAFault() {
    boot(line -> line.replace("steps=65536", "steps=24"));
    open();
    assertThat(turnTo(30, 0).countsValid).isFalse();
  }

  @Test
  void aMissingOverlayIsNamedWithItsFix() {
    boot(line -> "");
    assertThatThrownBy(this::open)
        .hasMessageContainingAll("left.encoder_a on GPIO 17", "rotary@11", "sbdc flash");
  }

  @ParameterizedTest
  @ValueSource(strings = {"h-bridge", "motor-hat"})
  void aBridgeBrakesWheneverItDoesNotDrive(String type) {
    build("type=" + type);
    IntPredicate brakes =
        board.chassis instanceof HBridgeModel bridge ? bridge::brakes : hat()::brakes;
    assertThat(brakes).accepts(0, 1);
    drive(0.5, -0.5);
    assertThat(brakes).rejects(0, 1);
    drive(0.5, 0);
    assertThat(brakes).accepts(1).rejects(0);
    drive(0, 0);
    assertThat(brakes).accepts(0, 1);
    drive(-0.5, 0.5);
    pass(100);
    assertThat(brakes).accepts(0, 1);
  }

  @Test
  void theMotorHatIsSetUpAsItsDataSheetSays() {
    build("type=motor-hat");
    assertThat(hatRegisters(0xFE, 1)).containsExactly(3);
    assertThat(hat().answersAllCall()).as("0x70 belongs to the multiplexer").isFalse();
    drive(0.5, 0);
    // Channel 8 falls at 2048, channel 9 is fully off, and channel 10 is fully on.
    assertThat(hatRegisters(0x06 + 4 * 8, 12))
        .containsExactly(0, 0, 0, 0x08, 0, 0, 0, 0x10, 0, 0x10, 0, 0);
  }

  @Test
  void theMotorHatIsSetUpAgainAfterABrownOut() {
    build("type=motor-hat", "left.port=3", "right.port=4");
    hat().powerUp();
    drive(0.5, -0.25);
    assertEfforts(0.5, -0.25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"motor-hat", "pi-puck"})
  void anUnchangedCommandWritesNothing(String type) {
    build("type=" + type);
    drive(0.5, 0.5);
    long before = board.bus.writes();
    drive(0.5, 0.50001);
    assertThat(board.bus.writes()).isEqualTo(before);
  }

  @Test
  void motorsThatCannotBeWrittenAreAFaultAndAreStoppedOnceTheyAnswer() {
    build("type=motor-hat");
    drive(0.5, 0.5);
    board.bus.unplug(0x60);
    drive(0.6, 0.6);
    assertThat(read().countsValid).isFalse();
    pass(200);
    board.bus.plug(0x60, hat());
    pass(5);
    assertEfforts(0, 0);
    assertThat(read().countsValid).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "motor-hat, 0x60, the Motor HAT at 0x60 on I²C bus 1 does not answer",
    "pi-puck, 0x1F, the e-puck at 0x1f on I²C bus 12 does not answer",
    "pi-puck, 0x29, the VL53L1X in socket 6 (chassis range.count) at 0x29 on I²C bus 18",
    "h-bridge, 0x70, the TCA9548A for 7 range sensors",
    "h-bridge, 0x29, 'range sensor at 0x29 on I²C bus 1, channel 0'"
  })
  void aMissingChipIsNamed(String type, int address, String message) {
    solder("type=" + type);
    board.bus.unplug(address);
    assertThatThrownBy(this::open)
        .isInstanceOf(HardwareException.class)
        .hasMessageContaining(message)
        .hasMessageContaining("i2cdetect");
  }

  @Test
  void eachRangeSensorReportsItsOwnDistanceNothingOrItsFault() {
    distances[5] = 1.5;
    distances[6] = Double.NaN;
    build();
    assertThat(read().rangeValid).containsOnly(false);
    pass(35);
    Readings readings = read();
    assertThat(Arrays.copyOf(readings.rangeMetres, 6))
        .containsExactly(0.1, 0.2, 0.3, 0.4, 0.5, Double.POSITIVE_INFINITY);
    assertThat(readings.rangeValid)
        .containsExactly(true, true, true, true, true, true, false, false);
  }

  @ParameterizedTest
  @CsvSource({
    "11, 1200, 1.2",
    "11, 1201, Infinity",
    "4, 20, Infinity",
    "6, 20, Infinity",
    "9, 20, Infinity",
    "0, 500, NaN",
    "5, 500, NaN",
    "7, 500, NaN",
    "8, 500, NaN",
    "10, 500, NaN",
    "14, 500, NaN"
  })
  void aRangeCountsOnlyWithAGoodStatusAndWithinReach(int status, int millimetres, Double metres) {
    build("range.count=1");
    board.plug(
        0x29,
        new ChipModel() {
          @Override
          public void write(byte[] transfer) {}

          @Override
          public void read(byte[] request, byte[] into) {
            ByteBuffer.wrap(into)
                .put(0, (byte) (status << 3 | 1))
                .putShort(10, (short) millimetres);
          }
        });
    pass(35);
    assertThat((Double) read().rangeMetres[0]).isEqualTo(metres);
    assertThat(read().rangeValid[0]).isEqualTo(!metres.isNaN());
  }

  @Test
  void aPiPuckReadsAVl53l1xOnTheBusOfEachSocket() {
    distances[4] = 3;
    distances[5] = Double.NaN;
    build("type=pi-puck", "range.count=6");
    pass(45);
    assertThat(read().rangeMetres).startsWith(0.1, 0.2, 0.3, 0.4, Double.POSITIVE_INFINITY);
    assertThat(read().rangeValid).startsWith(true, true, true, true, true, false);
    distances[0] = 0.15;
    pass(45);
    assertThat(read().rangeMetres[0]).isEqualTo(0.15);
  }

  @Test
  void aPiPuckCanStillCarryAFanBehindAMultiplexer() {
    build("type=pi-puck", "range.count=7");
    pass(35);
    assertThat(read().rangeMetres).startsWith(distances);
  }

  @Test
  void aRangeSensorThatFallsSilentGoesInvalidAndSoDoesItsSignal() {
    build("type=none", "signal=range");
    pass(35);
    assertThat(read().signal).containsExactly(0.1);
    assertThat(read().signalValid).isTrue();
    board.bus.unplug(0x29);
    pass(105);
    assertThat(read().rangeValid[0]).isFalse();
    assertThat(read().signalValid).isFalse();
  }

  @Test
  void aBareBoardReportsItsStartAndAButtonAtRest() {
    build("type=none");
    assertThat(read().signal).containsExactly(START);
    assertThat(read().buttonValid).isTrue();
    assertThat(read().buttonPressed).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTapBetweenTwoRoundsIsSeenOnceThoughPi4jsListenerIsDead(boolean normallyClosed) {
    build("button.pin=5", "button.normally_closed=" + normallyClosed);
    assertThat(read().buttonPressed).isFalse();
    board.gpio.input(5).shutdown(null);
    board.gpio.set(5, normallyClosed);
    pass(5);
    board.gpio.set(5, !normallyClosed);
    assertThat(read().buttonPressed).isTrue();
    assertThat(read().buttonPressed).isFalse();
  }

  @Test
  void anAddedGaugeReadsABatteryOverFourVolts() {
    build("battery.low_v=4.8");
    board.setBatteryVolts(6.2);
    pass(255);
    assertThat(read().batteryVolts).isCloseTo(6.2, within(1e-9));
  }

  @Test
  void aGaugeWhoseRangeEndsBelowTheLimitIsRefused() {
    boot(line -> line.replace(",cha_gain=1", ""), "battery.low_v=4.8");
    assertThatThrownBy(this::open).hasMessageContaining("reads at most 4.09 V");
  }

  @Test
  void theBatteryIsReadThroughItsDivider() {
    build("type=pi-puck", "battery.low_v=3.4");
    board.setBatteryVolts(3.7);
    pass(255);
    assertThat(read().batteryVolts).isCloseTo(3.7, within(1e-9));
    assertThat(read().batteryValid).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"DRIVING, 1", "WAITING, 4", "STATION_LOST, 32"})
  void theLightTellsTheStatesApart(DriveState state, int changesInFourSeconds) {
    build("led.pin=25");
    Actuation command = new Actuation();
    command.state = state;
    int changes = 0;
    for (int round = 0; round < 200; round++) {
      boolean before = board.gpio.isHigh(25);
      hardware.apply(command);
      changes += board.gpio.isHigh(25) == before ? 0 : 1;
      pass(20);
    }
    assertThat(changes).isEqualTo(changesInFourSeconds);
  }

  @Test
  void theHeartbeatTogglesOnlyWhenToldAndUntilTheHardwareCloses() {
    build("heartbeat.pin=25");
    for (boolean high : List.of(true, false, true, false)) {
      hardware.toggleHeartbeat();
      pass(200);
      assertThat(board.gpio.isHigh(25)).isEqualTo(high);
    }
    hardware.close();
    hardware.toggleHeartbeat();
    assertThat(board.gpio.isHigh(25)).isFalse();
    assertThatThrownBy(() -> wiring("heartbeat.pin=12")).hasMessageContaining("GPIO 12");
  }

  @Test
  void aPiPuckUsesItsOwnRingOfLights() {
    build("type=pi-puck");
    drive(0, 0);
    assertThat(((PiPuckModel) board.chassis).isLit()).isTrue();
  }
}
