package org.sbdc.board.drivers;

import com.pi4j.io.spi.Spi;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.sbdc.board.ports.Sensor;
import org.sbdc.mqtt.wiring.Wiring;

/**
 * A GoPiGo3's board, which holds each wheel at the speed that it is given. A message is the
 * address, a type and values, high byte first. An answer has 0xA5 as its fourth byte, and then its
 * value.
 */
final class GoPiGo3 implements Drivetrain {
  private static final String NAME = "the GoPiGo3 on SPI 0.1";
  private static final int HERTZ = 500_000;
  private static final byte ADDRESS = 8;
  private static final byte ANSWERED = (byte) 0xA5;
  private static final int TEXT_BYTES = 20;
  private static final int LEFT = 1;
  private static final int RIGHT = 2;
  private static final int BOTH = LEFT | RIGHT;

  // Types of message.
  private static final int GET_NAME = 2;
  private static final int GET_FIRMWARE_VERSION = 4;
  private static final int SET_LED = 6;
  private static final int GET_BATTERY = 8;
  private static final int SET_POWER = 10;
  private static final int SET_SPEED = 14;
  private static final int SET_LIMITS = 15;
  private static final int GET_LEFT_ENCODER = 17;
  private static final int GET_RIGHT_ENCODER = 18;

  private final Spi spi;
  private final WheelCounters counters = new WheelCounters();
  private final double topCountsPerSecond;

  GoPiGo3(Header header, Wiring wiring) {
    topCountsPerSecond =
        Math.min(
            Short.MAX_VALUE,
            wiring.values().number("top_speed_m_s", 0.01, 10) / wiring.metresPerCount());
    spi = header.spi(1, HERTZ, NAME);
    identify();
    stop();
    // Another program may have left limits behind.
    send(SET_LIMITS, BOTH, 0, 0, 0);
  }

  private void identify() {
    String board = StandardCharsets.US_ASCII.decode(ask(GET_NAME, TEXT_BYTES)).toString();
    if (!board.startsWith("GoPiGo3\0")) {
      throw new HardwareException(NAME + " is some other board", "check the chassis's type");
    }
    int version = ask(GET_FIRMWARE_VERSION, 4).getInt();
    if (version / 1000 != 1000) {
      throw new HardwareException(
          "%s has firmware %d.%d.%d"
              .formatted(NAME, version / 1_000_000, version / 1000 % 1000, version % 1000),
          "load 1.0 with the maker's gopigo3_flash_firmware.sh");
    }
  }

  /** Always writes, since nothing acknowledges a command. */
  @Override
  public void drive(double left, double right) {
    setSpeed(LEFT, left);
    setSpeed(RIGHT, right);
  }

  @Override
  public void stop() {
    setSpeed(BOTH, 0);
  }

  /** A speed of zero would go on holding the wheels. */
  @Override
  public void release() {
    send(SET_POWER, BOTH, 0);
  }

  /** Both eyes, in green. */
  @Override
  public void light(boolean on) {
    send(SET_LED, BOTH, 0, on ? 64 : 0, 0);
  }

  @Override
  public Sensor openSensors(Header header, Wiring wiring, Timers timers) {
    return into -> {
      into.batteryValid = false;
      counters.follow(
          ask(GET_LEFT_ENCODER, 4).getInt(), ask(GET_RIGHT_ENCODER, 4).getInt(), Integer.SIZE);
      counters.copyTo(into);
      into.batteryVolts = ask(GET_BATTERY, 2).getChar() / 1e3;
      into.batteryValid = true;
    };
  }

  private void setSpeed(int wheels, double effort) {
    int speed = (int) Math.rint(effort * topCountsPerSecond);
    send(SET_SPEED, wheels, speed >> 8, speed);
  }

  private ByteBuffer ask(int type, int length) {
    ByteBuffer answer = send(type, new int[2 + length]);
    if (answer.get(3) != ANSWERED) {
      throw new HardwareException(
          NAME + " does not answer", "switch it on, and seat the Pi firmly on it");
    }
    return answer.position(4);
  }

  private synchronized ByteBuffer send(int type, int... values) {
    ByteBuffer message = ByteBuffer.allocate(2 + values.length).put(ADDRESS).put((byte) type);
    for (int value : values) {
      message.put((byte) value);
    }
    byte[] answer = new byte[message.capacity()];
    if (spi.transfer(message.array(), 0, answer, 0, answer.length) != answer.length) {
      throw new HardwareException("a transfer to " + NAME + " failed", "reboot the board");
    }
    return ByteBuffer.wrap(answer);
  }
}
