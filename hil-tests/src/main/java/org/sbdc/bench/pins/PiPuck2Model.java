package org.sbdc.bench.pins;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sbdc.mqtt.wiring.Wiring;

/** The e-puck2's program for a Pi-puck. It ignores a command with a wrong checksum. */
final class PiPuck2Model implements ChipModel, ChassisModel.Parts {
  /** Where infrared sensors 0 to 7 look, in degrees. */
  private static final List<Long> RING = List.of(-17L, -46L, -90L, -152L, 152L, 90L, 46L, 17L);

  /** What each sensor reads with nothing before it. These stand for a real robot's scatter. */
  private static final int[] OWN_LIGHT = {140, 60, 210, 90, 120, 180, 75, 160};

  private final int[] zeros = new int[RING.size()];
  private final MockBoard board;
  private final List<Long> beams;
  private final ByteBuffer command = ByteBuffer.allocate(20).order(ByteOrder.LITTLE_ENDIAN);
  private final ByteBuffer reply = ByteBuffer.allocate(47).order(ByteOrder.LITTLE_ENDIAN);

  PiPuck2Model(MockBoard board, Wiring wiring) {
    this.board = board;
    beams =
        wiring.kind().rangeFan(wiring).bearingsRadians().stream()
            .map(radians -> Math.round(Math.toDegrees(radians)))
            .toList();
    board.addPiPuck(this);
    reply.put(40, (byte) 10);
  }

  @Override
  public void write(byte[] transfer) {
    if (transfer.length == command.capacity() && xor(transfer) == 0) {
      command.put(0, transfer);
      if ((transfer[18] & 1) != 0) {
        Arrays.setAll(zeros, this::light);
      }
    }
  }

  /** A loss of power clears the speeds, the steps and the calibration. */
  void restart() {
    command.putInt(0, 0);
    reply.putInt(41, 0);
    Arrays.fill(zeros, 0);
  }

  private int light(int sensor) {
    int beam = beams.indexOf(RING.get(sensor));
    double metres = beam < 0 ? Double.POSITIVE_INFINITY : board.range(beam).getAsDouble();
    long reflected = Math.round(5836 * StrictMath.exp(-metres / 0.01155));
    return (int) Math.min(4095, OWN_LIGHT[sensor] + reflected);
  }

  @Override
  public void read(byte[] request, byte[] into) {
    write(request);
    for (int sensor = 0; sensor < RING.size(); sensor++) {
      reply.putShort(2 * sensor, (short) Math.max(0, light(sensor) - zeros[sensor]));
    }
    reply.put(46, (byte) 0).put(46, xor(reply.array())).get(0, into, 0, into.length);
  }

  private static byte xor(byte[] bytes) {
    return (byte) IntStream.range(0, bytes.length).reduce(0, (sum, at) -> sum ^ bytes[at]);
  }

  @Override
  public double effort(int wheel) {
    return command.getShort(2 * wheel) / 1000.0;
  }

  @Override
  public void turnTo(int wheel, long steps) {
    reply.putShort(41 + 2 * wheel, (short) steps);
  }
}
