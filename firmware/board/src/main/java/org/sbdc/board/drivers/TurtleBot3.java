package org.sbdc.board.drivers;

import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sbdc.board.drivers.OpenCr.Speeds;
import org.sbdc.board.drivers.OpenCr.Status;
import org.sbdc.board.ports.Sensor;
import org.sbdc.core.body.DriveState;
import org.sbdc.core.body.Readings;
import org.sbdc.mqtt.wiring.Wiring;

/**
 * A TurtleBot3 Burger. Its OpenCR serves one packet in each pass of its own loop, which takes
 * milliseconds, so a background job does the talking and the robot's loop waits only for a stop.
 * That job also finds a board that has gone and come back, and gives the servos their torque again.
 */
final class TurtleBot3 implements Drivetrain {
  private static final double TOP_METRES_PER_SECOND = 0.21;
  private static final double AXLE_METRES = 0.16;
  private static final double SERVO_VOLTS = 11;
  private static final int BITS_PER_TURN = 12;
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

  /** The board refreshes its table this often. */
  private static final long READING_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private static final long STALE_NANOS = 3 * READING_NANOS;
  private static final long HEARTBEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private record Sample(long leftCounts, long rightCounts, double batteryVolts, long nanos) {}

  private final Header header;
  private final Wiring wiring;
  private final WheelCounters counters = new WheelCounters();
  private volatile @Nullable OpenCr board;
  private volatile Speeds wanted = Speeds.ZERO;
  private volatile boolean ticked;
  private volatile @Nullable Sample sample;
  private volatile @Nullable HardwareException fault;

  // These belong to whoever holds this object's lock.
  private Speeds written = Speeds.ZERO;
  private byte heartbeat;
  private boolean servosMayHaveRestarted;
  private long heardNanos;
  private long readingDueNanos;
  private long heartbeatDueNanos;
  private long retryDueNanos;

  TurtleBot3(Header header, Wiring wiring) {
    this.header = header;
    this.wiring = wiring;
    board = OpenCr.connect(header, wiring.values());
  }

  @Override
  public void drive(double left, double right) {
    double linear = (left + right) / 2 * TOP_METRES_PER_SECOND;
    double angular = (right - left) * TOP_METRES_PER_SECOND / AXLE_METRES;
    wanted = new Speeds((int) Math.rint(100 * linear), (int) Math.rint(100 * angular));
  }

  /** A board that is not connected misses its heartbeat, and is stopped when it is found again. */
  @Override
  public void stop() {
    wanted = Speeds.ZERO;
    OpenCr connected = board;
    if (connected != null) {
      synchronized (this) {
        write(connected);
      }
    }
  }

  @Override
  public void endTick(DriveState state) {
    ticked = true;
  }

  @Override
  public Sensor openSensors(Header header, Wiring wiring, Timers timers) {
    long now = timers.nanos();
    synchronized (this) {
      heardNanos = now;
      readingDueNanos = now;
      heartbeatDueNanos = now;
      retryDueNanos = now;
    }
    talk(timers);
    timers.every(POLL_NANOS, "opencr", () -> talk(timers));
    return into -> read(into, timers.nanos());
  }

  private void read(Readings into, long now) {
    Sample newest = sample;
    HardwareException cause = fault;
    into.batteryValid = false;
    if (newest == null || now - newest.nanos() > STALE_NANOS) {
      throw cause == null ? silence("the OpenCR") : cause;
    }
    into.leftCounts = newest.leftCounts();
    into.rightCounts = newest.rightCounts();
    into.batteryVolts = newest.batteryVolts();
    into.batteryValid = true;
  }

  private static HardwareException silence(String name) {
    return new HardwareException(
        name + " has stopped answering", "check its USB cable, its switch and its battery");
  }

  private synchronized void talk(Timers timers) {
    OpenCr connected = board;
    if (connected == null) {
      reconnect(timers);
      return;
    }
    long now = timers.nanos();
    try {
      // Only a loop that is alive keeps the heart beating.
      boolean beats = ticked && now - heartbeatDueNanos >= 0;
      if (beats) {
        ticked = false;
        heartbeatDueNanos = now + HEARTBEAT_NANOS;
        connected.beat(++heartbeat);
      }
      if (!wanted.equals(written) || (beats && !written.equals(Speeds.ZERO))) {
        write(connected);
      }
      if (now - readingDueNanos >= 0) {
        readingDueNanos = now + READING_NANOS;
        take(connected, connected.status(), timers.nanos());
      }
    } catch (UncheckedIOException silent) {
      if (now - heardNanos > STALE_NANOS) {
        fault = silence(connected.name());
        board = null;
        connected.close();
        servosMayHaveRestarted = true;
        retryDueNanos = now + RETRY_NANOS;
      }
    }
  }

  private void write(OpenCr connected) {
    Speeds speeds = wanted;
    connected.drive(speeds);
    written = speeds;
  }

  private void reconnect(Timers timers) {
    if (timers.nanos() - retryDueNanos < 0) {
      return;
    }
    try {
      board = OpenCr.connect(header, wiring.values());
      written = Speeds.ZERO;
      heardNanos = timers.nanos();
      awaitTrueTorque(heardNanos);
    } catch (HardwareException stillGone) {
      fault = stillGone;
    }
    retryDueNanos = timers.nanos() + RETRY_NANOS;
  }

  private void take(OpenCr connected, Status status, long now) {
    heardNanos = now;
    if (!status.hasTorque()) {
      servosMayHaveRestarted = true;
      fault = noTorque(status.batteryVolts());
      if (status.batteryVolts() >= SERVO_VOLTS && now - retryDueNanos >= 0) {
        retryDueNanos = now + RETRY_NANOS;
        connected.turnTorqueOn();
        awaitTrueTorque(now);
      }
      return;
    }
    // A servo that has been without power knows its angle, but has forgotten its whole turns.
    boolean forgot =
        servosMayHaveRestarted
            && (status.leftPosition() | status.rightPosition()) >>> BITS_PER_TURN == 0;
    servosMayHaveRestarted = false;
    counters.follow(
        status.leftPosition(), status.rightPosition(), forgot ? BITS_PER_TURN : Integer.SIZE);
    sample = new Sample(counters.left(), counters.right(), status.batteryVolts(), now);
    fault = null;
  }

  /**
   * Until its next refresh, the table shows the torque that was written and not the servos' own.
   */
  private void awaitTrueTorque(long now) {
    readingDueNanos = now + 2 * READING_NANOS;
  }

  private static HardwareException noTorque(double volts) {
    return new HardwareException(
        String.format(
            Locale.ROOT,
            "the TurtleBot3's servos have no torque, and its battery has %.1f V",
            volts),
        volts < SERVO_VOLTS
            ? "charge it, since the OpenCR cuts the servos' power under 11 V"
            : "check the servos' cables");
  }
}
