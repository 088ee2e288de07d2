package org.sbdc.board.drivers;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.sbdc.board.ports.Sensor;
import org.sbdc.core.body.Readings;
import org.sbdc.mqtt.wiring.Wiring;

/**
 * An e-puck2 under a Pi-puck. One exchange sets everything and reads everything, with words low
 * byte first and the XOR of the other bytes last.
 *
 * <pre>
 * command  0 left speed, 2 right speed, 4 sound, 5 red LEDs, 6 colour LEDs, 18 settings, 19 XOR
 * reply    0 reflected light × 8, 16 ambient light × 8, 32 microphones, 40 selector,
 *          41 left steps, 43 right steps, 45 remote control, 46 XOR
 * </pre>
 */
final class PiPuck2 implements Drivetrain {
  private static final int REPLY_BYTES = 47;
  private static final int COMMAND_BYTES = 20;
  private static final int RED_LEDS = 5;
  private static final int SETTINGS = 18;
  private static final int SELECTOR = 40;
  private static final int LEFT_STEPS = 41;
  private static final int RIGHT_STEPS = 43;
  private static final int PI_PUCK_PROGRAM = 10;
  private static final int TOP_STEPS_PER_SECOND = 1000;

  /** The ring's sensors go clockwise from the front. These are the front six, leftmost first. */
  private static final int[] RING = {5, 6, 7, 0, 1, 2};

  // The light that an obstacle reflects falls off with its distance. These figures are York's
  // for an e-puck 1, since the maker gives none. The key range.offset_m corrects the first.
  private static final double LIGHT_AT_CONTACT = 5836;
  private static final double FALL_OFF_METRES = 0.01155;

  /** The firmware averages 100 readings at 100 Hz, and takes no command meanwhile. */
  private static final long CALIBRATING_NANOS = TimeUnit.MILLISECONDS.toNanos(1200);

  /** More light than this is an obstacle within about 3 cm, which a calibration would hide. */
  private static final int MOST_OFFSET = 500;

  private final Chip chip;
  private final ByteBuffer command =
      ByteBuffer.allocate(COMMAND_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final ByteBuffer reply = ByteBuffer.allocate(REPLY_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final WheelCounters steps = new WheelCounters();
  private long calibratedNanos;

  PiPuck2(Header header, Wiring wiring) {
    chip = header.chip(wiring.address(), "the e-puck2 (selector on A)");
    chip.setUp(this::identify);
  }

  private void identify() {
    if (!PiPuck.isEPuck1(chip)) {
      stop();
    }
    if (xor(reply.array(), REPLY_BYTES) != 0 || (reply.get(SELECTOR) & 0x0F) != PI_PUCK_PROGRAM) {
      throw new HardwareException(
          chip.name() + " is some other robot, or runs another program",
          "load GCtronic's Pi-puck firmware and set the selector to A; an e-puck 1 is chassis pi-puck");
    }
  }

  static List<String> quickStop(Header header, Wiring wiring) {
    return List.of(QuickStop.i2c(header, wiring.address(), new int[COMMAND_BYTES]));
  }

  @Override
  public synchronized void drive(double left, double right) {
    short leftSpeed = (short) Math.round(left * TOP_STEPS_PER_SECOND);
    short rightSpeed = (short) Math.round(right * TOP_STEPS_PER_SECOND);
    // Each reading repeats the command, and an exchange takes 6 ms.
    if (leftSpeed != command.getShort(0) || rightSpeed != command.getShort(2)) {
      command.putShort(0, leftSpeed).putShort(2, rightSpeed);
      exchange();
    }
  }

  @Override
  public synchronized void stop() {
    command.putInt(0, 0);
    exchange();
  }

  @Override
  public synchronized void release() {
    light(false);
    stop();
  }

  @Override
  public synchronized void light(boolean on) {
    command.put(RED_LEDS, (byte) (on ? 0x0F : 0));
  }

  @Override
  public int countRangeSensors(Header header, Wiring wiring) {
    return RING.length;
  }

  @Override
  public Sensor openSensors(Header header, Wiring wiring, Timers timers) {
    Sensor battery = Battery.open(header, header.busAfter(-1), wiring, timers);
    int beams = wiring.kind().readsRanges(wiring) ? RING.length : 0;
    double reach = wiring.kind().rangeFan(wiring).reachMetres();
    double offset = wiring.values().number("range.offset_m", -0.05, 0.05);
    if (beams > 0 && calibrate()) {
      timers.pause(CALIBRATING_NANOS);
    }
    calibratedNanos = timers.nanos();
    return into -> {
      battery.read(into);
      Arrays.fill(into.rangeValid, 0, beams, false);
      readSteps(into, beams > 0, timers.nanos());
      readRing(into, beams, offset, reach);
    };
  }

  /**
   * Has the firmware take what each infrared sensor sees now as its zero, which it forgets with its
   * power. With something near, the ring is left as it is: at worst, things then seem too near.
   */
  private synchronized boolean calibrate() {
    stop();
    if (Arrays.stream(RING).anyMatch(sensor -> reply.getShort(2 * sensor) > MOST_OFFSET)) {
      return false;
    }
    command.put(SETTINGS, (byte) 1);
    try {
      exchange();
    } finally {
      command.put(SETTINGS, (byte) 0);
    }
    return true;
  }

  private synchronized void readSteps(Readings into, boolean usesRing, long now) {
    exchange();
    if (xor(reply.array(), REPLY_BYTES) != 0) {
      throw new HardwareException(chip.name() + " sent a damaged reply", "reseat the Pi-puck");
    }
    boolean restarted =
        steps.follow(reply.getShort(LEFT_STEPS), reply.getShort(RIGHT_STEPS), Short.SIZE);
    if (restarted && usesRing && calibrate()) {
      calibratedNanos = now + CALIBRATING_NANOS;
    }
    if (now - calibratedNanos < 0) {
      throw new HardwareException(
          chip.name() + " has restarted, and is calibrating its infrared ring",
          "charge its battery if this recurs, and start the motors again");
    }
    steps.copyTo(into);
  }

  private synchronized void readRing(
      Readings into, int beams, double offsetMetres, double reachMetres) {
    for (int beam = 0; beam < beams; beam++) {
      double light = Math.max(1, reply.getShort(2 * RING[beam]));
      double metres =
          Math.max(0, FALL_OFF_METRES * StrictMath.log(LIGHT_AT_CONTACT / light) + offsetMetres);
      into.rangeMetres[beam] = metres <= reachMetres ? metres : Double.POSITIVE_INFINITY;
      into.rangeValid[beam] = true;
    }
  }

  private void exchange() {
    command.put(COMMAND_BYTES - 1, xor(command.array(), COMMAND_BYTES - 1));
    chip.exchange(command.array(), reply.array());
  }

  private static byte xor(byte[] bytes, int count) {
    byte sum = 0;
    for (int at = 0; at < count; at++) {
      sum ^= bytes[at];
    }
    return sum;
  }
}
