package org.sbdc.board.drivers;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The only way to the motors. A command that is not renewed within 100 ms turns them off. */
final class ExpiringMotors implements AutoCloseable {
  private static final long EXPIRY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long WATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

  private final Drivetrain motors;
  private final Timers timers;
  private final ReentrantLock writing = new ReentrantLock();
  private volatile long commandedNanos;
  private volatile boolean mayBeRunning;
  private volatile @Nullable RuntimeException failure;
  private volatile boolean closed;

  private ExpiringMotors(Drivetrain motors, Timers timers) {
    this.motors = motors;
    this.timers = timers;
  }

  static ExpiringMotors watch(Drivetrain motors, Timers timers) {
    ExpiringMotors watched = new ExpiringMotors(motors, timers);
    timers.every(WATCH_NANOS, "motor-expiry", watched::expire);
    return watched;
  }

  /** Never throws. An effort that is not a number stops both wheels. */
  void drive(double left, double right) {
    writing.lock();
    try {
      commandedNanos = timers.nanos();
      if (closed || Double.isNaN(left + right) || (left == 0 && right == 0)) {
        mayBeRunning = (mayBeRunning || failure != null) && !closed && !stop();
        return;
      }
      if (failure != null) {
        // What the driver last wrote is unknown, so start again from rest.
        motors.stop();
      }
      mayBeRunning = true;
      motors.drive(clamp(left), clamp(right));
      failure = null;
    } catch (RuntimeException failed) {
      stop();
      failure = failed;
    } finally {
      writing.unlock();
    }
  }

  /** Why the last write failed, if it did. */
  Optional<RuntimeException> failure() {
    return Optional.ofNullable(failure);
  }

  private void expire() {
    if (!isExpired()) {
      return;
    }
    if (!writing.tryLock()) {
      // The loop is stuck inside a write. Stop without the lock, and again once it is free.
      stop();
      return;
    }
    try {
      if (isExpired()) {
        mayBeRunning = !stop();
      }
    } finally {
      writing.unlock();
    }
  }

  private boolean isExpired() {
    return mayBeRunning && timers.nanos() - commandedNanos >= EXPIRY_NANOS;
  }

  private boolean stop() {
    try {
      motors.stop();
      failure = null;
    } catch (RuntimeException failed) {
      failure = failed;
    }
    return failure == null;
  }

  private static double clamp(double effort) {
    return Math.max(-1, Math.min(1, effort));
  }

  /** Turns the motors off, and ignores every later command. */
  @Override
  public void close() {
    closed = true;
    stop();
    writing.lock();
    try {
      motors.release();
      mayBeRunning = false;
    } finally {
      writing.unlock();
    }
  }
}
