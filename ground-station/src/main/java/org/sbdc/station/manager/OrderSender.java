package org.sbdc.station.manager;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Lease;
import org.sbdc.mqtt.frames.Orders;
import org.sbdc.mqtt.frames.Token;

/**
 * Derives each robot's orders and leases from the state, and draws the salts of the edges' keys.
 */
final class OrderSender {
  private record EdgeSession(Token salt, long fromTick) {
    static final EdgeSession NONE = new EdgeSession(Token.NONE, 0);
  }

  private final Roster roster;
  private final RunClock clock;
  private final EdgeSession[] sessions;
  private final long repeatNanos;

  OrderSender(Roster roster, RunClock clock) {
    this.roster = roster;
    this.clock = clock;
    sessions = new EdgeSession[roster.plan().scenario().edges().size()];
    Arrays.fill(sessions, EdgeSession.NONE);
    repeatNanos = 500_000_000L + 10_000_000L * roster.members().size();
  }

  /** Gives every robot new orders, which it must acknowledge. */
  void reviseAll() {
    roster.members().forEach(member -> member.orders.revise());
  }

  /** Draws new keys for each of these edges whose two robots are known. */
  void rekey(Stream<Integer> edges) {
    long fromTick = clock.tick() + clock.pace.leadTicks();
    edges.forEach(
        edge -> {
          List<Member> ends = roster.endsOf(edge);
          boolean usable =
              ends.stream()
                  .allMatch(end -> end.isAdmitted() && !roster.plan().isRevoked(end.index));
          sessions[edge] = usable ? new EdgeSession(Token.random(), fromTick) : EdgeSession.NONE;
          if (usable) {
            ends.forEach(end -> end.orders.revise());
          }
        });
  }

  /** An edge's new salt waits for both its ends, or whoever had their old keys would read it. */
  void rekeyOnceRenewed(Stream<Integer> edges) {
    rekey(
        edges.filter(
            edge ->
                roster.endsOf(edge).stream()
                    .noneMatch(end -> end.isPresent() && end.session.isRenewing())));
  }

  /** Sends the orders that are new, and repeats those that have gone unacknowledged. */
  void sendDue() {
    // A robot that cannot be heard may still hear a stop.
    boolean stopped = roster.state().isStopped();
    for (Member member : roster.members()) {
      long repeat = member.isPresent() || stopped ? repeatNanos : Long.MAX_VALUE;
      if (member.status().isPresent() && member.orders.takeIfDue(clock.nanos(), repeat, stopped)) {
        member.session.send(orders(member));
      }
    }
  }

  private Orders orders(Member member) {
    Plan plan = roster.plan();
    List<Integer> revoked = new ArrayList<>();
    List<Orders.Edge> edges = new ArrayList<>();
    List<Member> neighbours = new ArrayList<>();
    for (int edge : member.edges) {
      Member other = roster.across(edge, member);
      if (plan.isRevoked(other.index)) {
        revoked.add(other.bundle.number());
      }
      if (!roster.isDeafOn(edge, member)) {
        neighbours.add(other);
      }
      EdgeSession session = plan.closed().contains(edge) ? EdgeSession.NONE : sessions[edge];
      edges.add(
          new Orders.Edge(
              roster.isDeafOn(edge, member), session.salt, other.session.boot(), session.fromTick));
    }
    long stop = roster.state().stops().inForce();
    long cleared = roster.state().stops().clearanceFor(member.latchedStop());
    if (plan.isRevoked(member.index)) {
      revoked = List.of(member.bundle.number());
    } else if (clock.run().id() != 0 && member.isAdmitted()) {
      return member
          .orders
          .forRun(clock.run(), stop, cleared, revoked, edges)
          .with(roster.abilities().termsFor(member, neighbours));
    }
    return member.orders.forNoRun(stop, cleared, revoked);
  }

  void sendLease(Member member) {
    // Without leases the motors stop, so dropping only the stop gains an attacker two seconds.
    long stop = roster.state().stops().inForce();
    if (stop != 0 && member.latchedStop() != stop) {
      return;
    }
    boolean ticks = clock.isGoing() && member.isIn(clock.run());
    Lease lease =
        new Lease(
            member.eventsTaken(), ticks ? clock.run().id() : 0, ticks ? clock.elapsedNanos() : 0);
    member.session.send(Kind.LEASE, lease.write());
  }
}
