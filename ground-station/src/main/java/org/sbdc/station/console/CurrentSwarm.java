package org.sbdc.station.console;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The swarm that the console shows now, which a bench replaces each time that it starts again. */
final class CurrentSwarm {
  private static final long PATIENCE_NANOS = 15_000_000_000L;

  private @Nullable ShownSwarm shown;
  private boolean ending;

  synchronized void show(ShownSwarm next) {
    shown = next;
    ending = false;
    notifyAll();
  }

  synchronized ShownSwarm get() {
    if (shown == null) {
      throw notReady();
    }
    return shown;
  }

  /** Says that a swarm is about to be replaced, unless that has happened already. */
  synchronized void expectSuccessorOf(ShownSwarm old) {
    ending |= old.equals(shown);
  }

  /** A command for a swarm that is being replaced would be lost, so it waits for the next one. */
  synchronized ShownSwarm forACommand() {
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    try {
      while (ending && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (ending) {
      throw notReady();
    }
    return get();
  }

  private static RefusedRequest notReady() {
    return new RefusedRequest(RefusedRequest.NOT_READY, "the station is still starting: try again");
  }
}
