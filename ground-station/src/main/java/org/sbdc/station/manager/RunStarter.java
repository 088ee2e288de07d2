package org.sbdc.station.manager;

import org.sbdc.mqtt.frames.Telemetry;

/**
 * Watches for the moments at which a run moves on: when all robots are there, when they have their
 * first orders, and when they are warm enough for an armed start.
 */
record RunStarter(
    Roster roster, RunClock clock, OrderSender orders, ArmedStart start, CommandQueue commands) {

  void advance() {
    if (start.secondsLeft(clock.nanos()) <= 0) {
      commands.give(Swarm::lapseStart);
    }
    if (clock.run().id() == 0) {
      if (roster.expected().findAny().isPresent() && roster.expected().allMatch(Member::isReady)) {
        commands.give(Swarm::openRun);
      }
    } else if (!clock.isGoing()) {
      if (roster.expected().allMatch(member -> member.orders.areAcknowledged())) {
        clock.set(-1, clock.nanos());
        roster.expected().forEach(orders::sendLease);
      }
    } else if (start.isArmed()
        && (clock.run().started() || isWarm())
        && !start.check().holdsBack()) {
      commands.give(Swarm::sendStart);
    }
  }

  private boolean isWarm() {
    return clock.tick() >= clock.pace.patienceTicks()
        || roster
            .expected()
            .allMatch(
                member ->
                    member.telemetry().map(Telemetry::onTimeTicks).orElse(-1)
                        >= clock.pace.warmTicks());
  }
}
