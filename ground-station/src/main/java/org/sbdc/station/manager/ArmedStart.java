package org.sbdc.station.manager;

import java.util.OptionalLong;

/** A start that the operator has given, and that waits until every robot is there and warm. */
final class ArmedStart {
  private volatile StartCheck check = StartCheck.NONE;
  private boolean armed;
  private OptionalLong deadlineNanos = OptionalLong.empty();

  void checkWith(StartCheck newCheck) {
    check = newCheck;
  }

  StartCheck check() {
    return check;
  }

  /** With no deadline, the start waits for as long as it takes. */
  void arm(OptionalLong newDeadlineNanos) {
    armed = true;
    deadlineNanos = newDeadlineNanos;
  }

  void disarm() {
    armed = false;
    deadlineNanos = OptionalLong.empty();
  }

  boolean isArmed() {
    return armed;
  }

  /** The time until it lapses; infinite if it never does. */
  double secondsLeft(long nowNanos) {
    return deadlineNanos.isPresent()
        ? (deadlineNanos.getAsLong() - nowNanos) / 1e9
        : Double.POSITIVE_INFINITY;
  }
}
