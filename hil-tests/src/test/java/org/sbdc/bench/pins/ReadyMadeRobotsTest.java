package org.sbdc.bench.pins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.board.drivers.Hardware;
import org.sbdc.board.drivers.SerialLine;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.DriveState;
import org.sbdc.core.body.Readings;
import org.sbdc.mqtt.wiring.Wiring;

/**
 * The hexadecimal bytes are what the makers' own code sends for the same commands, and the numbers
 * are what it makes of the same replies: DynamixelSDK, gopigo3.py, and GCtronic's e-puck2_test.py.
 */
class ReadyMadeRobotsTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final String TURTLEBOT_DONE = "fffffd00c804005500192d";
  private static final String TURTLEBOT_READING =
      "fffffd00c871005500a304" + "00".repeat(92) + "fffffdfdff70110100000000000001e8aa";
  private static final String PUCK_READING =
      "d00758022c010500000082006400b80b" + "3c0f".repeat(8) + "01000200030004000afeff307500ba";

  private final List<String> sent = new ArrayList<>();
  private final Deque<String> replies = new ArrayDeque<>();
  private long nanos;
  private double farMetres;
  private VirtualTimers timers;
  private Wiring wiring;
  private MockBoard board;
  private Hardware hardware;

  private void solder(String... keys) {
    wiring = DriversTest.wiring(keys);
    board = new MockBoard(wiring, sensor -> farMetres + 0.01 + 0.005 * sensor, () -> nanos);
  }

  private void open() {
    timers = new VirtualTimers(() -> nanos);
    hardware = Hardware.open(wiring, new double[1], board, timers);
  }

  private void pass(int millis) {
    nanos += millis * 1_000_000L;
    timers.runDueJobs();
  }

  @AfterEach
  void unsolder() {
    board.close();
  }

  private void drive(double left, double right) {
    Actuation command = new Actuation();
    command.leftEffort = left;
    command.rightEffort = right;
    command.motorsEnabled = true;
    command.state = DriveState.DRIVING;
    hardware.apply(command);
  }

  private Readings read() {
    Readings readings = new Readings(1);
    hardware.read(readings);
    return readings;
  }

  private void openTurtleBotOnScript() {
    solder("type=turtlebot3");
    replies.add("fffffd00c8070055000050054cb7");
    replies.add("fffffd00c8150055000100000005c800000000000000000000007d76");
    replies.addAll(List.of(TURTLEBOT_DONE, TURTLEBOT_DONE, TURTLEBOT_READING));
    board.serialPorts.put(
        "/dev/ttyACM0",
        new SerialLine() {
          private ByteBuffer answer;

          @Override
          public void send(byte[] request) {
            sent.add(HEX.formatHex(request));
            answer =
                ByteBuffer.wrap(
                    HEX.parseHex(replies.isEmpty() ? TURTLEBOT_DONE : replies.remove()));
          }

          @Override
          public void receive(byte[] into) {
            answer.get(into);
          }

          @Override
          public void close() {}
        });
    open();
  }

  @Test
  void aTurtleBotGetsTheBytesOfDynamixelSdk() {
    openTurtleBotOnScript();
    drive(1, 1);
    pass(2);
    drive(0.5, -0.5);
    pass(2);

    assertThat(read())
        .extracting("leftCounts", "rightCounts", "batteryVolts", "countsValid")
        .containsExactly(-131_073L, 70_000L, 11.87, true);
    assertThat(sent)
        .containsExactly(
            "fffffd00c80300013bfa",
            "fffffd00c807000202001100bf81",
            "fffffd00c81d00039600" + "00".repeat(24) + "06a0",
            "fffffd00c80600039500014c2d",
            "fffffd00c80700022a006c00b5af",
            "fffffd00c806000313000137a7",
            "fffffd00c81d0003960015" + "00".repeat(23) + "f038",
            "fffffd00c81d00039600" + "00".repeat(20) + "7dffffff1308");
  }

  @Test
  void aTurtleBotsDamagedOrStrayAnswerIsNoReading() {
    openTurtleBotOnScript();
    replies.addAll(List.of(TURTLEBOT_READING.replace("701101", "701102"), TURTLEBOT_DONE));
    pass(25);
    assertThat(read().rightCounts).isEqualTo(70_000);
    pass(25);
    pass(15);
    assertThat(read().countsValid).isFalse();
    replies.add(TURTLEBOT_READING);
    pass(5);
    assertThat(read().countsValid).isTrue();
  }

  @Test
  void aTurtleBotStopsByItselfWhenTheWholeProcessFreezes() {
    solder("type=turtlebot3");
    open();
    drive(1, 1);
    pass(0);
    nanos += 499_000_000;
    assertThat(board.effort(0)).isEqualTo(1);
    nanos += 1_000_000;
    assertThat(board.effort(0)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"1, 16, some other device", "2, 2, such as a Waffle", "18, -1, finds no motors"})
  void aTurtleBotOfTheWrongKindIsNamedBeforeAnythingIsWritten(
      int address, byte value, String message) {
    solder("type=turtlebot3");
    ByteBuffer table = ((TurtleBot3Model) board.chassis).table.put(address, value);
    assertThatThrownBy(this::open).hasMessageContainingAll("/dev/ttyACM0", message);
    assertThat(table.get(149)).as("torque").isZero();
  }

  @Test
  void aTurtleBotThatSpeaksRosserialIsToldWhichFirmwareToLoad() {
    replies.add("fffe0800f70a00000000000000");
    assertThatThrownBy(this::openTurtleBotOnScript)
        .hasMessageContainingAll("another protocol", "ROS 2");
  }

  @Test
  void aGoPiGoGetsTheBytesOfItsMakersLibrary() {
    // The wheels' top speed is then 300° a second exactly.
    solder("type=gopigo3", "top_speed_m_s=0.174096");
    Map<Integer, String> answers =
        Map.of(2, "476f5069476f33", 4, "000f4240", 8, "25a2", 17, "fffeee90", 18, "000004d2");
    board.spiDevices.put(
        1,
        message -> {
          sent.add(HEX.formatHex(message));
          return Arrays.copyOf(
              HEX.parseHex("000000a5" + answers.getOrDefault((int) message[1], "")), 24);
        });
    open();
    drive(0.5, -1);

    // The library gives degrees, of which each is two counts.
    assertThat(read())
        .extracting("leftCounts", "rightCounts", "batteryVolts")
        .containsExactly(2 * -35_000L, 2 * 617L, 9.634);
    hardware.close();
    assertThat(sent)
        .startsWith(
            "0802" + "00".repeat(22),
            "0804000000000000",
            "080e030000",
            "080f03000000",
            "080e01012c",
            "080e02fda8",
            "080603004000",
            "0811000000000000",
            "0812000000000000",
            "080800000000",
            "080e030000",
            "080a0300");
  }

  @Test
  void aGoPiGoWithOldFirmwareOrNoPowerIsNamed() {
    solder("type=gopigo3");
    ((GoPiGo3Model) board.chassis).firmwareVersion = 3004;
    assertThatThrownBy(this::open).hasMessageContaining("has firmware 0.3.4");
    board.spiDevices.clear();
    assertThatThrownBy(this::open).hasMessageContaining("the GoPiGo3 on SPI 0.1 does not answer");
  }

  @Test
  void anEPuck2GetsTheBytesOfItsMakersExample() {
    solder("type=pi-puck-2");
    board.plug(
        0x1F,
        new ChipModel() {
          @Override
          public void write(byte[] transfer) {
            assertThat(transfer).as("only the question for an e-puck 1").hasSize(3);
          }

          @Override
          public void read(byte[] request, byte[] into) {
            if (into.length > 2) {
              sent.add(HEX.formatHex(request));
            }
            ByteBuffer.wrap(HEX.parseHex(replies.isEmpty() ? PUCK_READING : replies.remove()))
                .get(into);
          }
        });
    open();
    drive(0.512, -0.512);
    Readings readings = read();

    // The example also lights the colour LEDs, whose bytes cancel in the checksum.
    assertThat(sent.get(0)).isEqualTo("00".repeat(20));
    assertThat(sent.get(3)).isEqualTo("000200fe000f" + "00".repeat(13) + "f3");
    assertThat(readings)
        .extracting("leftCounts", "rightCounts")
        .containsExactly(65_534L - 65_536, 30_000L);
    // Sensors 5, 6, 7, 0, 1 and 2 read 130, 100, 3000, 2000, 600 and 300.
    assertThat(readings.rangeMetres[1]).isInfinite();
    readings.rangeMetres[1] = 0;
    assertThat(Arrays.copyOf(readings.rangeMetres, 6))
        .containsExactly(
            new double[] {0.04394, 0, 0.00769, 0.01237, 0.02628, 0.03428}, within(2e-5));

    replies.add(PUCK_READING.replace("feff", "fdff"));
    assertThat(read().countsValid).isFalse();
  }

  @Test
  void theInfraredRingIsReadFromLeftToRight() {
    solder("type=pi-puck-2");
    farMetres = 1;
    open();
    farMetres = 0;
    assertThat(Arrays.copyOf(read().rangeMetres, 6))
        .containsExactly(new double[] {0.01, 0.015, 0.02, 0.025, 0.03, 0.035}, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "pi-puck, pi-puck-2, an e-puck 1 is chassis pi-puck",
    "pi-puck-2, pi-puck, use chassis pi-puck-2"
  })
  void theOtherEPuckIsNamed(String soldered, String expected, String message) {
    solder("type=" + soldered);
    wiring = DriversTest.wiring("type=" + expected);
    assertThatThrownBy(this::open).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"pi-puck-2, 3.7", "turtlebot3, 11.5", "gopigo3, 9.6"})
  void eachWatchesItsOwnBatteryByDefault(String type, double volts) {
    solder("type=" + type);
    board.setBatteryVolts(volts);
    open();
    assertThat(wiring.batteryDivider()).isPresent();
    assertThat(read().batteryValid).isTrue();
    assertThat(read().batteryVolts).isCloseTo(volts, within(0.011));
  }
}
