package org.sbdc.mqtt.timing;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Drives one node on a thread of its own. The node's clock must be {@link System#nanoTime}. */
public final class RealTimeLoop implements AutoCloseable {
  /** Linux's timer slack of 50 µs, and the time that a thread then takes to run, with some room. */
  private static final long WAKING_NANOS = 150_000;

  private final Thread thread;
  private final long leadNanos;
  private volatile boolean closed;
  private volatile boolean mail;
  private volatile @Nullable Throwable failure;

  private RealTimeLoop(String name, Node node, long leadNanos) {
    this.leadNanos = leadNanos;
    thread = new Thread(() -> run(node), name);
    thread.setDaemon(true);
  }

  public static RealTimeLoop start(String name, Node node) {
    return start(name, node, 0);
  }

  /**
   * Starts a loop that wakes a little early and spins up to each deadline. It is for a node with a
   * computer of its own: many on one would take each other's time.
   */
  public static RealTimeLoop startPunctual(String name, Node node) {
    return start(name, node, WAKING_NANOS);
  }

  static RealTimeLoop start(String name, Node node, long leadNanos) {
    RealTimeLoop loop = new RealTimeLoop(name, node, leadNanos);
    node.onMail(loop::wake);
    loop.thread.start();
    return loop;
  }

  private void wake() {
    mail = true;
    LockSupport.unpark(thread);
  }

  private void run(Node node) {
    try {
      while (!closed) {
        mail = false;
        idle(node.poll());
      }
    } catch (RuntimeException | Error e) {
      failure = e;
    }
  }

  private void idle(long waitNanos) {
    long began = System.nanoTime();
    // A lock taken inside the poll may have used up the wake-up, so the flags decide.
    for (long left = waitNanos;
        left > 0 && !mail && !closed;
        left = waitNanos - (System.nanoTime() - began)) {
      if (left > leadNanos) {
        LockSupport.parkNanos(left - leadNanos);
      } else {
        Thread.onSpinWait();
      }
    }
  }

  /** What ended the loop, if anything has. */
  public Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  /** Waits until the loop is closed or fails. */
  public void await() throws InterruptedException {
    thread.join();
  }

  /** Ends the loop, and waits a moment for the poll under way. */
  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    try {
      thread.join(2000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
