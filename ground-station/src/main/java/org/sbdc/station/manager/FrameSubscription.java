package org.sbdc.station.manager;

import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.link.Link;

/**
 * Hears the robots' frames only while some robot may report in them, as the released layout does.
 * Compact frames hold nothing for the station, and would be a quarter of the broker's deliveries.
 */
final class FrameSubscription {
  private final Roster roster;
  private final Link link;
  private final String filter;
  private boolean muted;

  FrameSubscription(Roster roster, Link link, String filter) {
    this.roster = roster;
    this.link = link;
    this.filter = filter;
  }

  /** Call it after each batch of statuses, so that no report of a released robot is missed. */
  void update() {
    boolean needless = roster.expected().allMatch(FrameSubscription::reportsApart);
    if (needless != muted) {
      muted = needless;
      link.mute(filter, muted);
    }
  }

  private static boolean reportsApart(Member member) {
    return member
        .status()
        .filter(status -> status.announcement().inUse().has(Ability.COMPACT_FRAMES))
        .isPresent();
  }
}
