package org.sbdc.bench.pins;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.sbdc.board.drivers.SerialLine;
import org.sbdc.mqtt.wiring.Wiring;

/**
 * The OpenCR's firmware for ROS 2, on a Burger: its control table, its heartbeat's time-out, and
 * the servos' power, which it cuts when the battery falls under 11 V.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is a whole array of its own.
final class TurtleBot3Model implements SerialLine, ChassisModel.Parts {
  private static final long HEARTBEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final double TOP_METRES_PER_SECOND = 0.21;
  private static final double SERVO_VOLTS = 11;
  private static final double AXLE_METRES = 0.16;

  final ByteBuffer table = little(new byte[182]);

  private final MockBoard board;
  private ByteBuffer answer = ByteBuffer.allocate(0);
  private long deadlineNanos;
  private String port;
  private boolean connected = true;
  private double lastVolts;
  private boolean servosPowered = true;
  private final long[] counts = new long[2];
  private final long[] forgottenCounts = new long[2];
  int packets;

  TurtleBot3Model(MockBoard board, Wiring wiring) {
    this.board = board;
    deadlineNanos = board.nanos();
    table.putShort(0, (short) 0x5000).putInt(2, 1).put(6, (byte) 5);
    port = wiring.values().text("serial.device");
    plugIn(port);
  }

  void plugIn(String device) {
    port = device;
    board.serialPorts.put(device, this);
    if (device.startsWith("/dev/ttyACM")) {
      board.sysfs.addUsbModem(device.substring("/dev/".length()), "0483", "5740");
    }
  }

  /** A port that was open stays dead, even once the board is back. */
  void unplug() {
    board.serialPorts.remove(port);
    board.sysfs.removeUsbModem(port.substring("/dev/".length()));
    connected = false;
  }

  /** Servos that get their power back have no torque, and know their angle but no whole turns. */
  private void watchBattery() {
    double volts = board.batteryVolts;
    if (lastVolts >= SERVO_VOLTS && volts < SERVO_VOLTS) {
      servosPowered = false;
    } else if (!servosPowered && volts >= SERVO_VOLTS) {
      servosPowered = true;
      for (int wheel = 0; wheel < 2; wheel++) {
        forgottenCounts[wheel] = counts[wheel] - Math.floorMod(counts[wheel], 4096);
        turnTo(wheel, counts[wheel]);
      }
    }
    lastVolts = volts;
    table.putInt(42, (int) (100 * volts));
    if (!servosPowered) {
      table.put(149, (byte) 0);
    }
  }

  private static ByteBuffer little(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void send(byte[] request) {
    ByteBuffer packet = little(request);
    answer = ByteBuffer.allocate(0);
    if (!connected
        || packet.get(4) != (byte) 200
        || crc(request, request.length - 2) != packet.getChar(request.length - 2)) {
      return;
    }
    packets++;
    watchBattery();
    int address = packet.getChar(8);
    switch (packet.get(7)) {
      case 1 -> answer(table.get(0), table.get(1), table.get(6));
      case 2 -> answer(Arrays.copyOfRange(table.array(), address, address + packet.getChar(10)));
      default -> {
        byte heartbeat = table.get(19);
        table.put(address, request, 10, request.length - 12);
        if (table.get(19) != heartbeat) {
          deadlineNanos = board.nanos() + HEARTBEAT_NANOS;
        }
        answer();
      }
    }
  }

  private void answer(byte... values) {
    answer = little(new byte[11 + 2 * values.length]).putInt(0x00FDFFFF).put((byte) 200);
    answer.position(7).put((byte) 0x55).put((byte) 0);
    for (byte value : values) {
      if (answer.put(value).getInt(answer.position() - 4) >>> 8 == 0xFDFFFF) {
        answer.put((byte) 0xFD);
      }
    }
    answer.putShort(5, (short) (answer.position() - 5));
    answer.putChar(crc(answer.array(), answer.position())).flip();
  }

  private static char crc(byte[] bytes, int count) {
    char crc = 0;
    for (int bit = 0; bit < 8 * count; bit++) {
      boolean differs = ((crc >> 15 ^ bytes[bit / 8] >> (7 - bit % 8)) & 1) != 0;
      crc = (char) (crc << 1 ^ (differs ? 0x8005 : 0));
    }
    return crc;
  }

  @Override
  public void receive(byte[] into) throws IOException {
    if (answer.remaining() < into.length) {
      throw new IOException("no answer");
    }
    answer.get(into);
  }

  @Override
  public double effort(int wheel) {
    if (table.get(149) == 0 || board.nanos() >= deadlineNanos) {
      return 0;
    }
    double turn = table.getInt(170) * AXLE_METRES / 2;
    return (table.getInt(150) + (wheel == 0 ? -turn : turn)) / 100 / TOP_METRES_PER_SECOND;
  }

  @Override
  public void turnTo(int wheel, long target) {
    counts[wheel] = target;
    table.putInt(136 + 4 * wheel, (int) (target - forgottenCounts[wheel]));
  }

  @Override
  public void close() {
    connected = true;
  }
}
