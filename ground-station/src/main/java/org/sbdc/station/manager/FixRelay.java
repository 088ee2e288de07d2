package org.sbdc.station.manager;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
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

  private record Sighting(double x, double y, long nanos) {
    double squaredDistance(Sighting other) {
      return (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y);
    }
  }

  private final Roster roster;
  private final RunClock clock;
  private final KeepOut keepOut;
  private final Map<Integer, Sighting> sightings = new HashMap<>();
  private final Map<Integer, PoseFix> held = new TreeMap<>();

  FixRelay(Roster roster, RunClock clock, KeepOut keepOut) {
    this.roster = roster;
    this.clock = clock;
    this.keepOut = keepOut;
  }

  /**
   * A tracker's fix waits for the next poll, when the rest of its picture has come, and its turn.
   */
  void take(Member member, PoseFix fix) {
    long seenNanos = clock.nanos() - fix.ageNanos();
    sightings.put(member.index, new Sighting(fix.xMetres(), fix.yMetres(), seenNanos));
    held.remove(member.index);
    if (!member.isPresent()) {
      return;
    }
    if (fix.confirmed()) {
      member.session.send(Kind.FIX, fix.write());
    } else {
      held.put(member.index, fix);
    }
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
   * A robot that the tracker cannot see is where it says it is, or else where it was last seen,
   * until the operator goes on without it.
   */
  private Optional<Sighting> locate(Member member, boolean expected, long nowNanos) {
    Optional<Sighting> seen = Optional.ofNullable(sightings.get(member.index));
    if (seen.isPresent() && nowNanos - seen.get().nanos <= HIDDEN_NANOS) {
      return seen;
    }
    long vague = nowNanos - HIDDEN_NANOS;
    return member
        .telemetry()
        .filter(report -> member.isPresent() && report.actuation().state != DriveState.NEEDS_POSE)
        .map(report -> new Sighting(report.state()[0], report.state()[1], vague))
        .or(() -> seen.map(last -> new Sighting(last.x, last.y, vague)))
        .filter(unused -> expected);
  }

  private List<FixInCrowd.Position> near(
      int robot, Sighting own, List<Optional<Sighting>> everyone) {
    double reach = keepOut.listedWithinMetres();
    List<Sighting> near = new ArrayList<>();
    for (int other = 0; other < everyone.size(); other++) {
      Optional<Sighting> at = everyone.get(other);
      if (other != robot && at.isPresent() && own.squaredDistance(at.get()) < reach * reach) {
        near.add(at.get());
      }
    }
    return near.stream()
        .sorted(Comparator.comparingDouble(own::squaredDistance))
        .limit(Nearby.MOST)
        .map(
            at ->
                new FixInCrowd.Position(
                    at.x, at.y, (double) Math.max(0, own.nanos - at.nanos) / 1e9))
        .toList();
  }
}
