package org.sbdc.board.drivers;

import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sbdc.mqtt.wiring.WiringKeys;

/** One connection to a Burger's OpenCR board. Each call waits for its answer, or throws. */
final class OpenCr implements AutoCloseable {
  private static final int BAUD = 1_000_000;
  private static final String USB_ID = "0483:5740";
  private static final int ID = 200;
  private static final int OPENCR = 0x5000;
  private static final int BURGER = 1;
  private static final int NO_MOTORS = -1;

  // Addresses in the control table.
  private static final int ROBOT_MODEL = 2;
  private static final int DEVICE_STATUS = 18;
  private static final int HEARTBEAT = 19;
  private static final int BATTERY = 42;
  private static final int LEFT_POSITION = 136;
  private static final int RIGHT_POSITION = 140;
  private static final int TORQUE = 149;
  private static final int LINEAR_SPEED = 150;
  private static final int ANGULAR_SPEED = 170;

  /** In hundredths of a metre and of a radian, each second. */
  record Speeds(int linear, int angular) {
    static final Speeds ZERO = new Speeds(0, 0);
  }

  record Status(double batteryVolts, int leftPosition, int rightPosition, boolean hasTorque) {}

  private final Header header;
  private final String name;
  private final SerialLine line;
  private final Dynamixel table;

  private OpenCr(Header header, String device) {
    this.header = header;
    name = "the OpenCR on " + device;
    line = header.serial(device, BAUD, name);
    table = new Dynamixel(line, ID);
  }

  /**
   * Finds the board, stops its wheels and turns their torque on.
   *
   * @throws HardwareException with the fault of the likeliest port, if it is on none
   */
  static OpenCr connect(Header header, WiringKeys keys) {
    List<HardwareException> faults = new ArrayList<>();
    for (String device : ports(header, keys)) {
      try {
        return new OpenCr(header, device).setUp();
      } catch (HardwareException notThere) {
        faults.add(notThere);
      }
    }
    throw faults.get(0);
  }

  /** The kernel numbers its {@code ttyACM} ports as they come, so only the USB id is lasting. */
  private static Set<String> ports(Header header, WiringKeys keys) {
    String named = keys.text("serial.device");
    Set<String> ports = new LinkedHashSet<>();
    if (keys.isWritten("serial.device")) {
      ports.add(named);
    }
    if (named.startsWith("/dev/ttyACM")) {
      ports.addAll(KernelDevices.usbModems(header.sysfs(), USB_ID));
    }
    ports.add(named);
    return ports;
  }

  private OpenCr setUp() {
    try {
      identify();
      drive(Speeds.ZERO);
      turnTorqueOn();
      return this;
    } catch (UncheckedIOException silent) {
      close();
      throw new HardwareException(
          name + " does not answer",
          "switch it on, stop any ROS node, and load its TurtleBot3 firmware for ROS 2: that for ROS 1 will not do",
          silent);
    } catch (HardwareException other) {
      close();
      throw other;
    }
  }

  private void identify() {
    if (table.modelNumber() != OPENCR) {
      throw new HardwareException(name + " is some other device", "check chassis serial.device");
    }
    ByteBuffer values = table.read(ROBOT_MODEL, DEVICE_STATUS + 1 - ROBOT_MODEL);
    if (values.getInt(0) != BURGER) {
      throw new HardwareException(
          name + " has the firmware of another model (" + values.getInt(0) + "), such as a Waffle",
          "load the Burger's; other models suit chassis external");
    }
    if (values.get(DEVICE_STATUS - ROBOT_MODEL) == NO_MOTORS) {
      throw new HardwareException(
          name + " finds no motors", "connect them and the battery, and reset it");
    }
  }

  String name() {
    return name;
  }

  void drive(Speeds speeds) {
    int angularAt = ANGULAR_SPEED - LINEAR_SPEED;
    table.write(
        LINEAR_SPEED,
        Dynamixel.buffer(angularAt + 4)
            .putInt(0, speeds.linear())
            .putInt(angularAt, speeds.angular())
            .array());
  }

  /** The board stops the wheels, and forgets its speeds, 500 ms after this value last changed. */
  void beat(byte heartbeat) {
    table.write(HEARTBEAT, heartbeat);
  }

  void turnTorqueOn() {
    table.write(TORQUE, (byte) 1);
  }

  Status status() {
    ByteBuffer values = table.read(BATTERY, TORQUE + 1 - BATTERY);
    return new Status(
        values.getInt(0) / 100.0,
        values.getInt(LEFT_POSITION - BATTERY),
        values.getInt(RIGHT_POSITION - BATTERY),
        values.get(TORQUE - BATTERY) != 0);
  }

  @Override
  public void close() {
    header.release(line);
  }
}
