package org.sbdc.station.manager;

import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Status;

/** Notices from a robot's statuses that the station's answers keep reaching it too late. */
final class SlowLinkCheck {
  /** Two seconds of statuses, which one hiccup of the link does not fill. */
  private static final int STATUSES_IN_A_ROW = 5;

  private long expired;
  private int inARow;

  /** True once for each such spell. */
  boolean hasBecomeTooSlow(Status status) {
    return hasBecomeTooSlow(status.counters().refusals().getOrDefault(Refusal.EXPIRED, 0L));
  }

  boolean hasBecomeTooSlow(long expiredSoFar) {
    long before = expired;
    expired = expiredSoFar;
    inARow = expired > before ? inARow + 1 : 0;
    return inARow == STATUSES_IN_A_ROW;
  }
}
