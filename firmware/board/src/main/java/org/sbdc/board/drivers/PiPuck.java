package org.sbdc.board.drivers;

import java.util.List;
import org.sbdc.board.ports.Sensor;
import org.sbdc.mqtt.wiring.PiPuckKind;
import org.sbdc.mqtt.wiring.Wiring;

/** An e-puck 1 under a Pi-puck. Its registers are SMBus words, low byte first. */
final class PiPuck implements Drivetrain {
  private static final int RING_LEDS = 0;
  private static final int LEFT_SPEED = 2;
  private static final int RIGHT_SPEED = 3;
  private static final int LEFT_STEPS = 4;
  private static final int RIGHT_STEPS = 5;
  private static final int SOCKETS = 6;
  private static final int TOP_STEPS_PER_SECOND = 1000;

  /** The firmware keeps 256 words, and uses the first 23. */
  private static final int SPARE = 0xE1;

  /** An e-puck2 would answer with a reading of 12 bits, so never with this. */
  private static final int ECHO = 0xA55A;

  /** A wheel loses half a step, on average, with each new speed. Eight steps are a millimetre. */
  private static final int STEPS_PER_SPEED = 8;

  private final Chip chip;
  private final WheelCounters steps = new WheelCounters();
  private final Stepper left = new Stepper(LEFT_SPEED);
  private final Stepper right = new Stepper(RIGHT_SPEED);

  PiPuck(Header header, Wiring wiring) {
    chip = header.chip(wiring.address(), "the e-puck");
    chip.setUp(
        () -> {
          stop();
          if (!isEPuck1(chip)) {
            throw new HardwareException(
                chip.name() + " is an e-puck2, or runs another program",
                "use chassis pi-puck-2, or load York's Pi-puck firmware into an e-puck 1");
          }
        });
  }

  /**
   * Asks in a way that both e-pucks bear. An e-puck 1 has two bytes to send, and holds the bus's
   * clock low for good if it is asked for more.
   */
  static boolean isEPuck1(Chip chip) {
    chip.write(SPARE, ECHO, ECHO >> 8);
    return word(chip, SPARE) == ECHO;
  }

  static List<String> quickStop(Header header, Wiring wiring) {
    return List.of(
        QuickStop.i2c(header, wiring.address(), LEFT_SPEED, 0, 0),
        QuickStop.i2c(header, wiring.address(), RIGHT_SPEED, 0, 0));
  }

  @Override
  public void drive(double leftEffort, double rightEffort) {
    left.drive(leftEffort, steps.left());
    right.drive(rightEffort, steps.right());
  }

  @Override
  public void stop() {
    try {
      left.set(0);
    } finally {
      right.set(0);
    }
  }

  @Override
  public void light(boolean on) {
    write(RING_LEDS, on ? 0xFF : 0);
  }

  @Override
  public Sensor openSensors(Header header, Wiring wiring, Timers timers) {
    // The Pi-puck's own chips are on the bus before the e-puck's.
    Sensor battery = Battery.open(header, header.busAfter(-1), wiring, timers);
    Sensor ranges =
        wiring.kind().readsRanges(wiring)
            ? new RangeSensors(sensorBoards(header, wiring.rangeCount()), timers)
            : into -> {};
    return into -> {
      battery.read(into);
      ranges.read(into);
      if (steps.follow(word(chip, LEFT_STEPS), word(chip, RIGHT_STEPS), Short.SIZE)) {
        // It has restarted, and so has lost the speeds that were written.
        stop();
      }
      steps.copyTo(into);
    };
  }

  @Override
  public int countRangeSensors(Header header, Wiring wiring) {
    return RangeSensors.count(SOCKETS, count -> sensorBoards(header, count));
  }

  /** Each socket has a bus to itself, and these follow the e-puck's. */
  private static List<RangeSensors.RangeChip> sensorBoards(Header header, int count) {
    return PiPuckKind.sockets(count).stream()
        .map(
            socket ->
                header.chip(
                    header.busAfter(1 + socket),
                    Wiring.RANGE_SENSOR_ADDRESS,
                    "the VL53L1X in socket " + (socket + 1) + " (chassis range.count)"))
        .<RangeSensors.RangeChip>map(Vl53l1x::new)
        .toList();
  }

  private void write(int register, int word) {
    chip.write(register, word, word >> 8);
  }

  private static int word(Chip chip, int register) {
    byte[] word = new byte[2];
    chip.read(register, word);
    return Byte.toUnsignedInt(word[0]) | Byte.toUnsignedInt(word[1]) << 8;
  }

  /**
   * One wheel. Each new speed restarts the firmware's step timer, so a wheel that got one at every
   * tick would stand below 50 steps a second. A small change therefore waits for some steps.
   */
  private final class Stepper {
    private final int register;
    private volatile int written;
    private long stepsWhenWritten;

    Stepper(int register) {
      this.register = register;
    }

    void drive(double effort, long stepsNow) {
      int speed = (int) Math.round(effort * TOP_STEPS_PER_SECOND);
      double ratio = (double) speed / written;
      boolean small = ratio > 0.5 && ratio < 2;
      if (speed != written
          && (!small || Math.abs(stepsNow - stepsWhenWritten) >= STEPS_PER_SPEED)) {
        stepsWhenWritten = stepsNow;
        set(speed);
      }
    }

    void set(int speed) {
      written = speed;
      write(register, speed);
    }
  }
}
