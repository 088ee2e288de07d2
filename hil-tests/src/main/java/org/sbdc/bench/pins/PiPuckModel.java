package org.sbdc.bench.pins;

import java.util.List;
import org.sbdc.mqtt.wiring.Wiring;

/** The e-puck 1 as a Pi-puck sees it: registers of 16 bits, low byte first. */
final class PiPuckModel implements ChipModel, ChassisModel.Parts {
  private static final List<Long> SOCKET_DEGREES = List.of(0L, -40L, -140L, 180L, 140L, 40L);

  private final MockBoard board;
  private final short[] registers = new short[256];
  private final StepTimer[] timers = {new StepTimer(), new StepTimer()};

  PiPuckModel(MockBoard board, Wiring wiring) {
    this.board = board;
    board.addPiPuck(this);
    if (wiring.kind().readsRanges(wiring)) {
      List<Double> bearings = wiring.kind().rangeFan(wiring).bearingsRadians();
      for (int sensor = 0; sensor < bearings.size(); sensor++) {
        int socket = SOCKET_DEGREES.indexOf(Math.round(Math.toDegrees(bearings.get(sensor))));
        board.bus.plug(
            board.busNumber + 1 + socket,
            Wiring.RANGE_SENSOR_ADDRESS,
            new Vl53l1xModel(board.range(sensor), board::nanos));
      }
    }
  }

  @Override
  public void write(byte[] transfer) {
    if (transfer.length != 3) {
      throw new IllegalArgumentException("the e-puck takes only SMBus words");
    }
    registers[Byte.toUnsignedInt(transfer[0])] =
        (short) (Byte.toUnsignedInt(transfer[1]) | transfer[2] << 8);
    for (int wheel = 0; wheel < 2; wheel++) {
      timers[wheel].set(registers[2 + wheel], board.nanos());
    }
  }

  /** The firmware loads two bytes. Asked for a third, the chip waits for it with the clock low. */
  @Override
  public void read(byte[] request, byte[] into) {
    if (into.length > 2) {
      throw board.bus.holdClockLow();
    }
    short word = registers[Byte.toUnsignedInt(request[0])];
    for (int at = 0; at < into.length; at++) {
      into[at] = (byte) (word >> (8 * at));
    }
  }

  @Override
  public double effort(int wheel) {
    return timers[wheel].stepsPerSecond(board.nanos()) / 1000;
  }

  @Override
  public void turnTo(int wheel, long steps) {
    registers[4 + wheel] = (short) steps;
  }

  boolean isLit() {
    return registers[0] != 0;
  }

  /**
   * A new speed restarts the timer, and the step that was under way is lost. The bench's wheels
   * turn smoothly, so they give that share back while they have the next speed.
   */
  private static final class StepTimer {
    private int speed;
    private long setNanos;
    private long slowedNanos;
    private double share = 1;

    void set(int newSpeed, long now) {
      if (newSpeed != speed) {
        slowedNanos = now - setNanos;
        double steps = Math.abs(speed) * (slowedNanos / 1e9);
        share = steps == 0 ? 1 : Math.floor(steps) / steps;
        speed = newSpeed;
        setNanos = now;
      }
    }

    double stepsPerSecond(long now) {
      return now - setNanos < slowedNanos ? speed * share : speed;
    }
  }
}
