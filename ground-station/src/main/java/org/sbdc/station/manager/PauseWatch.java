package org.sbdc.station.manager;

import org.sbdc.core.rounds.StopRules;

/**
 * Notices that the station itself has stood still, as when its laptop sleeps. The robots then seem
 * silent and their links slow, and neither is their fault.
 */
final class PauseWatch {
  private final Roster roster;
  private final Announcer announcer;
  private long polledNanos;
  private boolean polled;

  PauseWatch(Roster roster, Announcer announcer) {
    this.roster = roster;
    this.announcer = announcer;
  }

  /** For the beginning of each poll. */
  void check(long nowNanos) {
    long pauseNanos = nowNanos - polledNanos;
    if (polled && pauseNanos > StopRules.LEASE_NANOS) {
      roster.members().forEach(member -> member.excusePause(nowNanos));
      announcer.note(
          "go on after the station stood still for %d s, in which the robots had no leases"
              .formatted(Math.round(pauseNanos / 1e9)));
    }
    polled = true;
    polledNanos = nowNanos;
  }
}
