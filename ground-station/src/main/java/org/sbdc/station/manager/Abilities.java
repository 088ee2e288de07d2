package org.sbdc.station.manager;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.Ability.Reach;
import org.sbdc.mqtt.frames.Sections;
import org.sbdc.mqtt.frames.Status;
import org.sbdc.mqtt.frames.WaitingTerms;
import org.sbdc.station.chassis.KeepOut;
import org.sbdc.station.scenario.LiarResponse;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;

/**
 * Which abilities a run uses. One that the whole swarm would notice is on only if every robot has
 * it, and stays as it is from round 0 on. Any other is used with each robot that has it, if need be
 * only while its neighbours have it too.
 */
final class Abilities {
  private final Scenario scenario;
  private final KeepOut keepOut;
  private final Set<Ability> wanted = EnumSet.allOf(Ability.class);
  private Set<Ability> shared = Set.of();

  Abilities(Scenario scenario, KeepOut keepOut) {
    this.keepOut = keepOut;
    this.scenario = scenario;
    wanted.removeIf(ability -> !isWanted(ability));
  }

  private boolean isWanted(Ability ability) {
    return switch (ability) {
      case LINK_REPORT, LATER_KINDS, COMPACT_FRAMES -> true;
      case VITALS, HEADING -> false;
      case TASK_FAILURE -> false;
      case HOME -> scenario.task().motion().isPresent();
      case NEARBY -> keepOut.needsTracker();
      case AUDIT -> scenario.options().onLiar() != LiarResponse.IGNORE;
      case WIDER_AUDIT ->
          isWanted(Ability.AUDIT)
              && (scenario.task().motion().isPresent() || scenario.task().leader().isPresent());
      case WAITING_ROUNDS -> scenario.waits();
      case SETPOINTS -> scenario.task().motion().filter(TaskSpec.Motion::formation).isPresent();
    };
  }

  /** An ability's section in a robot's orders. */
  private byte[] terms(Ability ability, Member member) {
    return switch (ability) {
      case LINK_REPORT,
          LATER_KINDS,
          NEARBY,
          AUDIT,
          TASK_FAILURE,
          WIDER_AUDIT,
          COMPACT_FRAMES,
          VITALS,
          HEADING ->
          new byte[0];
      case HOME -> member.orders.home();
      case SETPOINTS -> member.orders.setpoints();
      case WAITING_ROUNDS ->
          new WaitingTerms(scenario.options().waiting().patienceNanos(), member.firstRound())
              .write();
    };
  }

  /** What the orders of a robot turn on, given the neighbours that it is to hear. */
  Sections termsFor(Member member, List<Member> neighbours) {
    Sections sections = Sections.NONE;
    for (Ability ability : Ability.values()) {
      if (isOn(ability, member)
          && neighbours.stream().allMatch(other -> bears(other, ability, member))) {
        sections = sections.with(ability, terms(ability, member));
      }
    }
    return sections;
  }

  /** Until a restarted station has heard a neighbour, a robot goes on as it is. */
  private static boolean bears(Member neighbour, Ability ability, Member member) {
    if (ability.reach() != Reach.NEIGHBOURHOOD) {
      return true;
    }
    if (neighbour.status().isPresent()) {
      return neighbour.abilities().contains(ability) || !neighbour.isAdmitted();
    }
    return member.status().filter(status -> status.announcement().inUse().has(ability)).isPresent();
  }

  /** Whether the whole run uses an ability that every robot needs. */
  boolean isOn(Ability ability) {
    return shared.contains(ability);
  }

  boolean isOn(Ability ability, Member member) {
    return ability.reach() == Reach.NEIGHBOURS
        ? isOn(ability)
        : wanted.contains(ability) && member.abilities().contains(ability);
  }

  /** Turns on what all the robots that are known can do. Returns whether that is a change. */
  boolean choose(Stream<Member> members) {
    Set<Ability> before = shared;
    shared = forNeighbours(wanted);
    members.filter(Member::holdsItsBundle).forEach(member -> shared.retainAll(member.abilities()));
    return !shared.equals(before);
  }

  /** Learns from one of its robots what a run that is under way uses. */
  void takeOver(Status status) {
    shared = forNeighbours(status.announcement().inUse().abilities());
  }

  private static Set<Ability> forNeighbours(Set<Ability> abilities) {
    return abilities.stream()
        .filter(ability -> ability.reach() == Reach.NEIGHBOURS)
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Ability.class)));
  }

  /** Whether a robot has announced that it reports its steps in this scenario. */
  boolean isAudited(Member member) {
    return isOn(wanted.contains(Ability.WIDER_AUDIT) ? Ability.WIDER_AUDIT : Ability.AUDIT, member);
  }

  /** Whether a robot lacks nothing that its neighbours use. */
  boolean admits(Member member) {
    return member.abilities().containsAll(shared);
  }

  /** What a robot must be flashed for, in words; empty if nothing. */
  String lackedBy(Member member) {
    return (admits(member) ? wanted : shared)
        .stream()
            .filter(ability -> !member.abilities().contains(ability))
            .map(Ability::words)
            .collect(Collectors.joining(", "));
  }
}
