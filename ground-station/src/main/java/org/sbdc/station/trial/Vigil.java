package org.sbdc.station.trial;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * How the station's main thread waits: it does its chores, and gives up if the station must end.
 */
final class Vigil {
  static final long LOOK_MILLIS = 50;

  interface Chores {
    void run() throws InterruptedException;
  }

  private final Chores chores;
  private final BooleanSupplier interrupted;
  private final Supplier<Optional<String>> failure;

  Vigil(Chores chores, BooleanSupplier interrupted, Supplier<Optional<String>> failure) {
    this.chores = chores;
    this.interrupted = interrupted;
    this.failure = failure;
  }

  /** Waits for a condition. Returns false if the operator has left, or the station has failed. */
  boolean until(BooleanSupplier condition) throws InterruptedException {
    while (!interrupted.getAsBoolean() && failure().isEmpty()) {
      if (condition.getAsBoolean()) {
        return true;
      }
      chores.run();
      Thread.sleep(LOOK_MILLIS);
    }
    return false;
  }

  Optional<String> failure() {
    return failure.get();
  }
}
