package org.sbdc.station.manager;

import java.util.Optional;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Status;

/** Notices from a robot's statuses that the station's answers keep reaching it too late. */
final class SlowLinkCheck {
  /** Two seconds of statuses, which one hiccup of the link does not fill. */
  private static final int STATUSES_IN_A_ROW = 5;

  /** Within this time, the link is back and the answers to a backlog have all arrived. */
  private static final long BACKLOG_NANOS = 10_000_000_000L;

  private Optional<Long> pauseEndedNanos = Optional.empty();
  private long expired;
  private int inARow;

  /** After a pause of its own, the station answers old statuses, and those answers are overdue. */
  void excusePause(long nowNanos) {
    pauseEndedNanos = Optional.of(nowNanos);
  }

  boolean isTooSlow() {
    return inARow >= STATUSES_IN_A_ROW;
  }

  /** True once for each such spell. */
  boolean hasBecomeTooSlow(Status status, long nowNanos) {
    long count = status.counters().refusals().getOrDefault(Refusal.EXPIRED, 0L);
    return hasBecomeTooSlow(count, nowNanos);
  }

  boolean hasBecomeTooSlow(long expiredSoFar, long nowNanos) {
    boolean excused = pauseEndedNanos.filter(then -> nowNanos - then < BACKLOG_NANOS).isPresent();
    inARow = expiredSoFar > expired && !excused ? inARow + 1 : 0;
    expired = expiredSoFar;
    return inARow == STATUSES_IN_A_ROW;
  }
}
