package org.sbdc.bench.pins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.board.drivers.Hardware;
import org.sbdc.board.drivers.Survey;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.Readings;
import org.sbdc.mqtt.wiring.Wiring;

/** The habits of real chassis, as their makers' firmware has them, and their losses of power. */
class RealPartsTest {
  private final List<String> moreBootLines = new ArrayList<>();
  private final double[] counts = new double[2];
  private final Readings readings = new Readings(1);
  private double obstacleMetres = Double.POSITIVE_INFINITY;
  private long nanos;
  private VirtualTimers timers;
  private Wiring wiring;
  private MockBoard board;
  private Hardware hardware;

  private void solder(String... keys) {
    wiring = DriversTest.wiring(keys);
    moreBootLines.addAll(wiring.bootLines());
    board = new MockBoard(wiring, moreBootLines, sensor -> obstacleMetres, () -> nanos);
    board.setBatteryVolts(12);
  }

  private void open() {
    timers = new VirtualTimers(() -> nanos);
    hardware = Hardware.open(wiring, new double[1], board, timers);
  }

  private void build(String... keys) {
    solder(keys);
    open();
  }

  @AfterEach
  void unsolder() {
    board.close();
  }

  /** Runs ticks of 20 ms, in which full effort turns a wheel by 1,000 counts a second. */
  private void run(int ticks, double effort) {
    Actuation command = new Actuation();
    command.leftEffort = effort;
    command.rightEffort = effort;
    command.motorsEnabled = effort != 0;
    for (int tick = 0; tick < ticks; tick++) {
      hardware.apply(command);
      for (int slice = 0; slice < 10; slice++) {
        for (int wheel = 0; wheel < 2; wheel++) {
          counts[wheel] += 2 * board.effort(wheel);
          board.turnTo(wheel, Math.round(counts[wheel]));
        }
        nanos += 2_000_000;
        timers.runDueJobs();
      }
      hardware.read(readings);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pi-puck", "pi-puck-2", "h-bridge"})
  void noSurveyHangsTheBusOfAnEPuck1(String expected) {
    solder("type=pi-puck");
    assertThat(Survey.of(DriversTest.wiring("type=" + expected), board).block())
        .isEqualTo("chassis: {type: pi-puck, range: {count: 3}}");
    open();
    run(5, 0.5);
    assertThat(readings.countsValid).isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.03, 0.08, 0.3})
  void anEPuck1KeepsASlowSpeedThatWaversAtEveryTick(double effort) {
    build("type=pi-puck");
    for (int tick = 0; tick < 250; tick++) {
      run(1, effort * (tick % 2 == 0 ? 0.9 : 1.1));
    }
    assertThat(counts[0]).isCloseTo(5000 * effort, withinPercentage(12));
  }

  @Test
  void anEPuck1TakesAGreatChangeOrAStopAtOnce() {
    build("type=pi-puck");
    run(1, 0.001);
    run(2, 0.5);
    assertThat(board.effort(0)).isEqualTo(0.5);
    run(1, 0);
    assertThat(board.effort(0)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pi-puck", "pi-puck-2"})
  void aPiPuckStaysOnThroughARebootAndReleasesItsResets(String type) {
    solder("type=" + type);
    assertThat(board.bootsWith(5, "pu")).as("the pull is all that a reboot leaves").isTrue();
    assertThat(List.of(5, 16, 24)).allMatch(pin -> board.bootsWith(pin, "dh"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pi-puck", "pi-puck-2"})
  void aPiPuckIsFoundThoughAnotherOverlayHasShiftedItsBuses(String type) {
    moreBootLines.addAll(List.of("dtoverlay=i2c-gpio", "dtoverlay=i2c-gpio,i2c_gpio_sda=17"));
    solder("type=" + type, "battery.low_v=3.3");
    board.setBatteryVolts(3.7);
    open();
    run(5, 0.5);
    assertThat(board.busNumber).isEqualTo(14);
    assertThat(readings.countsValid && readings.rangeValid[0]).isTrue();
    assertThat(readings.batteryVolts).isCloseTo(3.7, within(0.01));
  }

  private double[] ring() {
    run(1, 0);
    return Arrays.copyOf(readings.rangeMetres, 6);
  }

  @Test
  void anEPuck2IsCalibratedSoThatItsRingSeesNoObstacleWhereThereIsNone() {
    build("type=pi-puck-2", "range.offset_m=-0.004");
    assertThat(ring()).containsOnly(Double.POSITIVE_INFINITY);
    obstacleMetres = 0.03;
    assertThat(ring()).containsOnly(new double[] {0.026}, within(1e-4));
  }

  @Test
  void anEPuck2IsNotCalibratedBlindToAnObstacle() {
    obstacleMetres = 0.015;
    build("type=pi-puck-2");
    assertThat(ring()).containsOnly(new double[] {0.014}, within(1e-3));
  }

  @Test
  void anEPuck2ThatRestartsIsCalibratedAgainAndKeepsItsCounts() {
    build("type=pi-puck-2");
    run(50, 1);
    ((PiPuck2Model) board.chassis).restart();
    Arrays.fill(counts, 0);
    run(10, 0);
    assertThat(hardware.fault().orElseThrow()).contains("has restarted");
    run(60, 0);
    assertThat(hardware.fault()).isEmpty();
    assertThat(readings.leftCounts).isEqualTo(1000);
    assertThat(ring()).containsOnly(Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pi-puck", "gopigo3"})
  void countersThatRestartMakeNoJump(String type) {
    build("type=" + type);
    run(50, 1);
    run(1, 0);
    long before = readings.leftCounts;
    Arrays.fill(counts, 0);
    run(1, 0);
    assertThat(readings.leftCounts).isEqualTo(before).isGreaterThan(900);
  }

  @ParameterizedTest
  @ValueSource(strings = {"motor-hat", "pi-puck", "pi-puck-2"})
  void aChipThatFallsSilentIsNamedAndComesBack(String type) {
    build("type=" + type);
    run(5, 0.5);
    board.bus.unplug(wiring.address());
    run(1, 0);
    assertThat(hardware.fault()).as("a glitch").isEmpty();
    run(3, 0);
    assertThat(hardware.fault().orElseThrow()).contains(type + " has stopped answering", "power");
    board.plug(wiring.address(), (ChipModel) board.chassis);
    run(5, 0.5);
    assertThat(hardware.fault()).isEmpty();
    assertThat(board.effort(0)).isEqualTo(0.5);
  }

  private TurtleBot3Model openCr() {
    return (TurtleBot3Model) board.chassis;
  }

  @Test
  void anOpenCrThatComesBackOnAnotherPortIsFoundAgain() {
    build("type=turtlebot3");
    run(10, 1);
    openCr().unplug();
    run(7, 1);
    assertThat(readings.countsValid).isFalse();
    assertThat(hardware.fault().orElseThrow()).contains("/dev/ttyACM0", "USB cable");
    run(50, 0);
    openCr().plugIn("/dev/ttyACM1");
    run(30, 0);
    assertThat(hardware.fault()).isEmpty();
    assertThat(board.effort(0)).isZero();
    run(10, 1);
    assertThat(board.effort(0)).isEqualTo(1);
    assertThat(readings.leftCounts).isCloseTo(Math.round(counts[0]), within(20L));
  }

  @Test
  void aPortThatIsNoModemIsNeverSwappedForAnother() {
    solder("type=turtlebot3");
    wiring = DriversTest.wiring("type=turtlebot3", "serial.device=/dev/ttyUSB0");
    assertThatThrownBy(this::open).hasMessageContaining("cannot open the OpenCR on /dev/ttyUSB0");
  }

  @Test
  void servosThatLostTheirPowerAreNamedAndGetTheirTorqueAndTheirTurnsBack() {
    build("type=turtlebot3");
    run(300, 1);
    board.setBatteryVolts(10.8);
    run(8, 0);
    assertThat(hardware.fault().orElseThrow()).contains("no torque", "10.8 V", "under 11 V");
    board.setBatteryVolts(12);
    run(10, 0);
    assertThat(hardware.fault()).isEmpty();
    assertThat(readings.leftCounts).isEqualTo(Math.round(counts[0])).isGreaterThan(4096);
    run(10, 1);
    assertThat(board.effort(0)).isEqualTo(1);
  }

  @Test
  void theLoopNeverWaitsForAnOpenCrWhichGetsFewerThanTwoPacketsATick() {
    build("type=turtlebot3");
    int before = openCr().packets;
    Actuation command = new Actuation();
    command.leftEffort = 1;
    command.motorsEnabled = true;
    hardware.apply(command);
    hardware.read(readings);
    assertThat(openCr().packets).isEqualTo(before);
    run(50, 1);
    assertThat(openCr().packets - before).isBetween(50, 75);
  }

  @Test
  void aGoPiGosPowerButtonHaltsThePi() {
    solder("type=gopigo3");
    assertThat(((GoPiGo3Model) board.chassis).powerButtonHaltsThePi()).isTrue();
  }
}
