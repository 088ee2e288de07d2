package org.sbdc.station.manager;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.sbdc.core.body.DriveState;
import org.sbdc.core.rounds.Nearby;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.FixInCrowd;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.chassis.KeepOut;

/** Sends each robot its fixes; with the positions of those near it, if it cannot see them. */
final class FixRelay {
  private static final long HIDDEN_NANOS = 500_000_000;

  record Sighting(double x, double y, long nanos) {
    double secondsBefore(Sighting other) {
      return (double) Math.max(0, other.nanos - nanos) / 1e9;
    }
  }

  private record Arrival(PoseFix fix, long nanos) {}

  private final Roster roster;
  private final RunClock clock;
  private final KeepOut keepOut;
  private final Homes homes;
  private final Map<Integer, Sighting> sightings = new HashMap<>();
  private final NavigableMap<Integer, Arrival> arrivals = new ConcurrentSkipListMap<>();
  private final Map<Integer, PoseFix> held = new TreeMap<>();

  FixRelay(Roster roster, RunClock clock, KeepOut keepOut, Homes homes) {
    this.homes = homes;
    this.roster = roster;
    this.clock = clock;
    this.keepOut = keepOut;
  }

  /**
   * Takes a tracker's fix on any thread, and never waits. While a tracker's thread waited for a
   * busy manager, its next fixes would grow old in the socket, and then pass for new.
   */
  void offer(int robot, PoseFix fix) {
    arrivals.put(robot, new Arrival(fix, clock.nanos()));
  }

  /** Takes in each robot's newest offer. */
  void takeOffered() {
    for (int robot : List.copyOf(arrivals.keySet())) {
      Arrival newest = Objects.requireNonNull(arrivals.remove(robot));
      take(roster.member(robot), newest.fix, newest.nanos);
    }
  }

  /**
   * A tracker's fix waits for the next poll, when the rest of its picture has come, and its turn.
   */
  void take(Member member, PoseFix fix, long arrivalNanos) {
    homes.seen(member.index, fix);
    long seenNanos = arrivalNanos - fix.ageNanos();
    sightings.put(member.index, new Sighting(fix.xMetres(), fix.yMetres(), seenNanos));
    held.remove(member.index);
    if (!member.isPresent()) {
      return;
    }
    member.pose.sent(fix, arrivalNanos);
    if (fix.confirmed()) {
      member.session.send(Kind.FIX, fix.write());
    } else {
      held.put(member.index, fix);
    }
  }

  /** Where a robot was last seen from outside. */
  Optional<Sighting> sightingOf(Member member) {
    return Optional.ofNullable(sightings.get(member.index));
  }

  void sendHeld() {
    List<Member> due =
        held.keySet().stream()
            .map(roster::member)
            .filter(member -> member.session.takeTurnForFix())
            .toList();
    if (due.isEmpty()) {
      return;
    }
    long nowNanos = clock.nanos();
    BitSet expected = new BitSet();
    roster.expected().forEach(member -> expected.set(member.index));
    List<Optional<Sighting>> everyone =
        roster.members().stream()
            .map(member -> locate(member, expected.get(member.index), nowNanos))
            .toList();
    for (Member member : due) {
      Sighting own = Objects.requireNonNull(sightings.get(member.index));
      double heading = Objects.requireNonNull(held.remove(member.index)).headingRadians();
      PoseFix aged = new PoseFix(own.x, own.y, heading, nowNanos - own.nanos, false);
      if (keepOut.needsTracker(member.index) && roster.abilities().isOn(Ability.NEARBY, member)) {
        member.session.send(
            Kind.FIX_IN_CROWD, new FixInCrowd(aged, near(member.index, own, everyone)).write());
      } else {
        member.session.send(Kind.FIX, aged.write());
      }
    }
  }

  /**
   * Where a robot was, and since when it may have been driving. One that the tracker cannot see is
   * where it last said it was, or else where it was last seen. Once the run goes on without it, or
   * has revoked it, it is a fixed obstacle there.
   */
  private Optional<Sighting> locate(Member member, boolean expected, long nowNanos) {
    Optional<Sighting> seen = Optional.ofNullable(sightings.get(member.index));
    if (seen.isPresent() && nowNanos - seen.get().nanos <= HIDDEN_NANOS) {
      return seen;
    }
    return Stream.concat(seen.stream(), reported(member, nowNanos).stream())
        .max(Comparator.comparingLong(last -> last.nanos - nowNanos))
        .map(last -> expected ? last : new Sighting(last.x, last.y, nowNanos));
  }

  /** A report's own age is not known, but a robot whose motors are off goes nowhere meanwhile. */
  private Optional<Sighting> reported(Member member, long nowNanos) {
    return member
        .telemetry()
        .filter(report -> report.actuation().state != DriveState.NEEDS_POSE)
        .filter(report -> Double.isFinite(report.state()[0] + report.state()[1]))
        .map(
            report -> {
              boolean drives = report.actuation().motorsEnabled;
              long heardNanos = !drives && member.isPresent() ? nowNanos : member.heardNanos();
              long nanos = heardNanos - (drives ? HIDDEN_NANOS : 0);
              return new Sighting(report.state()[0], report.state()[1], nanos);
            });
  }

  private List<FixInCrowd.Position> near(
      int robot, Sighting own, List<Optional<Sighting>> everyone) {
    double reach = keepOut.listedWithinMetres();
    List<Sighting> near = new ArrayList<>();
    for (int other = 0; other < everyone.size(); other++) {
      Optional<Sighting> at = everyone.get(other);
      if (other != robot && at.isPresent() && leastMetres(own, at.get()) < reach) {
        near.add(at.get());
      }
    }
    return near.stream()
        .sorted(Comparator.comparingDouble(at -> leastMetres(own, at)))
        .limit(Nearby.MOST)
        .map(at -> new FixInCrowd.Position(at.x, at.y, at.secondsBefore(own)))
        .toList();
  }

  /** How near another robot may have been when this one was seen. */
  private double leastMetres(Sighting own, Sighting other) {
    return Math.hypot(own.x - other.x, own.y - other.y)
        - keepOut.mostSpeed() * other.secondsBefore(own);
  }
}
