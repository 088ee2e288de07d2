package org.sbdc.station.manager;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sbdc.core.body.DriveState;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.HomeReport;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.station.chassis.Chassis;
import org.sbdc.station.chassis.KeepOut;
import org.sbdc.station.manager.HomeStatus.State;

/**
 * Sends the robots home, and watches them until all are there or none gets any nearer.
 *
 * <p>Robots that are home can wall another out. The homes are then spread apart until each robot is
 * at its own, and drawn together again, as a formation opens and closes. Nothing of this is stored:
 * a station that restarts orders no robot home, and so the robots stop.
 */
final class Homing {
  /** In stand-offs, the spacing at which a robot passes between any two. */
  private static final double OPEN_SPACING = 3;

  private static final double MOST_SCALE = 4;
  private static final int MOST_OPENINGS = 2;
  private static final double PROGRESS_METRES = 0.005;

  // A robot is stuck when it has come no nearer in the time of a long detour, and some more.
  private static final double DETOUR_METRES = 1.5;
  private static final double PATIENCE_SECONDS = 10;

  /** A start takes this long at the most to reach a robot, and to show in its status. */
  private static final long STARTING_NANOS = 5_000_000_000L;

  final Homes homes;

  private final Roster roster;
  private final RunClock clock;
  private final Announcer announcer;
  private final KeepOut keepOut;
  private final Map<Integer, Double> leastLeft = new HashMap<>();
  private HomeStatus status = HomeStatus.NONE;
  private long runId;
  private long orderId;
  private long orderedNanos;
  private long progressNanos;
  private boolean open;
  private int openings;

  Homing(Roster roster, RunClock clock, Announcer announcer, KeepOut keepOut) {
    this.roster = roster;
    this.clock = clock;
    this.announcer = announcer;
    this.keepOut = keepOut;
    homes = new Homes(roster.plan().scenario());
  }

  HomeStatus status() {
    return status;
  }

  /** Whether the robots have been sent home from the present run, which is thus over. */
  boolean hasEndedTheRun() {
    return runId != 0 && runId == clock.run().id();
  }

  /** Why the robots cannot be sent home now, and the fix. */
  Optional<String> objection() {
    if (keepOut.chassis().isEmpty()) {
      return Optional.of("the robots of this task do not drive");
    } else if (roster.state().isStopped()) {
      return Optional.of("the swarm is stopped. Clear the stop first");
    }
    for (Member member : roster.expected().toList()) {
      String robot = "robot " + member.bundle.name();
      if (!member.isReady()) {
        return Optional.of(robot + " is missing. Turn it on, or go on without it");
      } else if (!member.abilities().contains(Ability.HOME)) {
        return Optional.of(robot + " has older firmware. Flash it");
      }
    }
    return Optional.of("there is no run yet. Wait for the robots").filter(any -> !clock.isGoing());
  }

  void begin() {
    homes.settle();
    runId = clock.run().id();
    openings = 0;
    status =
        new HomeStatus(
            State.UNDER_WAY, "The robots are on their way home.", ids(roster.expected().toList()));
    order(1);
    long start = Token.randomId();
    roster.expected().forEach(member -> member.orders.start(start, clock.nanos()));
  }

  private void order(double scale) {
    open = scale > 1;
    orderId = Token.randomId();
    orderedNanos = clock.nanos();
    progressNanos = orderedNanos;
    leastLeft.clear();
    roster
        .expected()
        .forEach(
            member ->
                member.orders.sendHome(Optional.of(homes.order(orderId, member.index, scale))));
  }

  void cancel() {
    end(HomeStatus.NONE);
  }

  private void end(HomeStatus outcome) {
    if (status.state() == State.UNDER_WAY) {
      for (Member member : roster.members()) {
        member.orders.withdrawStart();
        member.orders.sendHome(Optional.empty());
      }
    }
    status = outcome;
  }

  void advance() {
    if (status.state() != State.UNDER_WAY) {
      return;
    }
    List<Member> away = roster.expected().filter(member -> metresLeft(member) != 0).toList();
    away.forEach(this::noteProgress);
    List<Member> driving = away.stream().filter(member -> whyHalted(member).isEmpty()).toList();
    boolean stuck = (double) (clock.nanos() - progressNanos) / 1e9 > patienceSeconds();
    if (!driving.isEmpty() && !stuck) {
      return;
    }
    double scale = scaleToLetIn(driving);
    if (open) {
      order(1);
    } else if (away.isEmpty()) {
      end(new HomeStatus(State.HOME, "Every robot is home.", List.of()));
    } else if (scale > 1 && openings++ < MOST_OPENINGS) {
      order(scale);
    } else {
      giveUp(away);
    }
  }

  private static List<String> ids(List<Member> members) {
    return members.stream().map(member -> member.bundle.name()).toList();
  }

  private Optional<HomeReport> report(Member member) {
    return member.status().flatMap(HomeReport::in).filter(report -> report.order() == orderId);
  }

  private double metresLeft(Member member) {
    return report(member).map(HomeReport::metresLeft).orElse(Double.POSITIVE_INFINITY);
  }

  private void noteProgress(Member member) {
    double least = leastLeft.getOrDefault(member.index, Double.POSITIVE_INFINITY);
    if (metresLeft(member) < least - PROGRESS_METRES) {
      leastLeft.put(member.index, metresLeft(member));
      progressNanos = clock.nanos();
    }
  }

  private double patienceSeconds() {
    double limit = roster.plan().scenario().task().motion().orElseThrow().maxSpeedMetresPerSecond();
    double speed =
        keepOut.chassis().stream()
            .mapToDouble(Chassis::topSpeedMetresPerSecond)
            .reduce(limit, Math::min);
    return PATIENCE_SECONDS + DETOUR_METRES / speed;
  }

  private double scaleToLetIn(List<Member> stuck) {
    return stuck.stream()
        .mapToDouble(
            member -> OPEN_SPACING * keepOut.standOffMetres() / homes.metresToNext(member.index))
        .map(scale -> Math.min(scale, MOST_SCALE))
        .reduce(1, Math::max);
  }

  private Optional<String> whyHalted(Member member) {
    if (!member.isPresent()) {
      return Optional.of("it has fallen silent");
    }
    return report(member)
        .map(HomeReport::state)
        .filter(state -> state != DriveState.DRIVING)
        .filter(state -> clock.nanos() - orderedNanos > STARTING_NANOS)
        .map(state -> "its motors are off, in the state " + Notice.key(state));
  }

  private void giveUp(List<Member> away) {
    String message =
        away.stream()
            .map(
                member ->
                    "Robot %s cannot get home: %s.".formatted(member.bundle.name(), why(member)))
            .collect(Collectors.joining(" "));
    end(new HomeStatus(State.FAILED, message, ids(away)));
    announcer.note(message);
  }

  private String why(Member member) {
    return whyHalted(member)
        .orElseGet(
            () ->
                member
                    .pose
                    .seen()
                    .map(
                        at ->
                            String.format(
                                Locale.ROOT, "its way is blocked at (%.2f, %.2f)", at.toArray()))
                    .orElse("its way is blocked"));
  }
}
