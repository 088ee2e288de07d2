package org.sbdc.board.drivers;

import java.util.concurrent.locks.LockSupport;
import org.sbdc.core.Internal;

/** The drivers' clock and background work: threads on a board, virtual time on the bench. */
public interface Timers extends AutoCloseable {
  /** A monotonic clock. */
  long nanos();

  /** Runs a job again and again, whatever the loop or any other job is doing. */
  void every(long periodNanos, String name, Runnable job);

  /** Waits for a part that is being opened. */
  @Internal
  default void pause(long nanos) {
    long until = System.nanoTime() + nanos;
    for (long left = nanos; left > 0; left = until - System.nanoTime()) {
      LockSupport.parkNanos(left);
    }
  }

  /** Ends all jobs. */
  @Override
  void close();
}
