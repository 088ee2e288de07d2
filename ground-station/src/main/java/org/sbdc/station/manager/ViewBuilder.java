package org.sbdc.station.manager;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.LiveView.LiveRobot;
import org.sbdc.station.manager.SwarmView.EdgeView;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.manager.SwarmView.RobotView;

/** Builds a {@link SwarmView} from the state and from what the robots have reported. */
record ViewBuilder(Roster roster, RunClock clock, Broadcasts broadcasts, ArmedStart start) {

  SwarmView view(Map<Refusal, Long> refusals) {
    return new SwarmView(
        phase(),
        clock.round(),
        broadcasts.number(),
        broadcasts.codeword().theory().epsilon(),
        broadcasts.codeword().theory(),
        roster.members().stream().map(this::robot).toList(),
        roster.everyEdge().map(this::edge).toList(),
        refusals);
  }

  LiveView live(SwarmView view) {
    long now = clock.nanos();
    return new LiveView(
        view,
        start.isArmed() ? OptionalDouble.of(start.secondsLeft(now)) : OptionalDouble.empty(),
        roster.members().stream()
            .map(
                member ->
                    new LiveRobot(
                        member.orders.id(),
                        member.isPresent() && member.pose.isUnknown(),
                        member.pose.isAwayOnOdometry(now),
                        member.pose.seen(),
                        member.pose.isTracked(now),
                        member.receipts.honestSince(view.round()),
                        member.link.isTooSlow(),
                        member.vitals(),
                        member.battery.isWeak()))
            .toList());
  }

  Phase phase() {
    if (roster.state().isStopped()) {
      return Phase.STOPPED;
    } else if (clock.run().id() == 0) {
      return Phase.GATHERING;
    } else if (clock.round() < 0) {
      return start.isArmed() || clock.run().started() ? Phase.STARTING : Phase.READY;
    }
    return clock.round() < clock.run().lastRound() ? Phase.RUNNING : Phase.FINISHED;
  }

  private RobotView robot(Member member) {
    return new RobotView(
        member.bundle.name(),
        presence(member),
        member.orders.areAcknowledged() && !member.session.isRenewing(),
        member.telemetry(),
        member.counters());
  }

  private Presence presence(Member member) {
    Plan plan = roster.plan();
    if (plan.isRevoked(member.index)) {
      boolean done =
          member.edges.stream()
              .map(edge -> roster.across(edge, member))
              .allMatch(other -> plan.isRevoked(other.index) || other.knowsRevocations());
      return done ? Presence.REVOKED : Presence.REVOKING;
    } else if (plan.leftOut().contains(member.index)) {
      return Presence.LEFT_OUT;
    } else if (!member.isPresent()) {
      return Presence.MISSING;
    } else if (member.isCloned()) {
      return Presence.CLONED;
    } else if (!member.isAdmitted()) {
      return Presence.OUTDATED_BUNDLE;
    }
    long reached = member.telemetry().map(Telemetry::round).orElse(-1L);
    return clock.round() - reached > clock.pace.leadTicks() ? Presence.LATE : Presence.PRESENT;
  }

  private EdgeView edge(int edge) {
    Plan plan = roster.plan();
    List<Member> ends = roster.endsOf(edge);
    return new EdgeView(
        plan.scenario().between(edge),
        plan.isLive(edge),
        plan.objective().weight(plan.scenario(), edge),
        decoded(ends.get(0), edge),
        decoded(ends.get(1), edge));
  }

  private double decoded(Member member, int edge) {
    return member.receipts.decoded(member.edges.indexOf(edge), broadcasts.currentUntil());
  }
}
