package org.sbdc.station.manager;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.sbdc.station.scenario.Change;
import org.sbdc.station.theory.Theory;

/** Foresees what a command would do to the swarm as it now is, with its missing robots. */
record Consequences(Roster roster) {
  private static final int MOST_NAMED = 6;

  /** Whether the robots that are there would fall into more pieces without this one. */
  boolean revokingSplits(int robot) {
    return plan().isSplitBy(revoking(robot)) || asItStands().isSplitBy(revoking(robot));
  }

  /** Whether the swarm would split without this edge, or its task could not do without it. */
  boolean needs(int edge) {
    Change cut = new Change.Cut(edge);
    Plan after = plan().after(cut);
    return plan().isSplitBy(plan -> plan.after(cut))
        || !Theory.of(after.objective().asScenario(after.scenario(), after::isLive))
            .stability()
            .hasEdgesEnough();
  }

  boolean goingOnSplits() {
    return asItStands().pieces() > plan().pieces();
  }

  /** What the operator should know before revoking a robot, in sentences. */
  List<String> ofRevoking(int robot) {
    List<String> warnings = new ArrayList<>();
    if (plan().isSplitBy(revoking(robot))) {
      warnings.add("That splits the swarm into pieces.");
    } else if (revokingSplits(robot)) {
      List<Integer> others = roster.missing().stream().filter(other -> other != robot).toList();
      warnings.add("With " + names(others) + " missing, that splits the swarm into pieces.");
    }
    lossOfLeader(List.of(robot)).ifPresent(warnings::add);
    return warnings;
  }

  /** What the operator should know before going on without the missing robots, in sentences. */
  List<String> ofGoingOn() {
    List<String> warnings = new ArrayList<>();
    if (goingOnSplits()) {
      warnings.add("Without " + names(roster.missing()) + ", the swarm splits into pieces.");
    }
    lossOfLeader(roster.missing()).ifPresent(warnings::add);
    return warnings;
  }

  private Optional<String> lossOfLeader(List<Integer> lost) {
    return leader()
        .filter(leader -> lost.contains(leader.index))
        .map(
            leader ->
                "Robot %s is the leader, so the others will have nobody to follow."
                    .formatted(leader.bundle.name()));
  }

  /** Why a change would do nothing, if so. */
  Optional<String> futility(Change change) {
    if (change instanceof Change.GoTo) {
      return leader().flatMap(this::absence).map(why -> "it needs the leader, and " + why);
    } else if (change instanceof Change.Restore restore) {
      return roster.endsOf(restore.edge()).stream()
          .filter(end -> plan().isGone(end.index))
          .findFirst()
          .flatMap(this::absence);
    } else if (change instanceof Change.Cut cut) {
      return revokedEnds(List.of(cut.edge()));
    } else if (change instanceof Change.Weights weights) {
      return revokedEnds(weights.byEdge().keySet());
    } else if (change instanceof Change.Offsets offsets
        && plan().revoked().containsAll(offsets.byRobot().keySet())) {
      return offsets.byRobot().keySet().stream()
          .findFirst()
          .map(roster::member)
          .flatMap(this::absence);
    }
    return Optional.empty();
  }

  /** Names a revoked robot, if every one of these edges has one. */
  private Optional<String> revokedEnds(Collection<Integer> edges) {
    List<Member> revoked =
        edges.stream()
            .flatMap(
                edge ->
                    roster.endsOf(edge).stream()
                        .filter(end -> plan().isRevoked(end.index))
                        .limit(1))
            .toList();
    return revoked.stream()
        .findFirst()
        .filter(any -> revoked.size() == edges.size())
        .flatMap(this::absence);
  }

  private Optional<String> absence(Member member) {
    String robot = "robot " + member.bundle.name();
    if (plan().isRevoked(member.index)) {
      return Optional.of(robot + " is revoked");
    }
    return member.isReady() && !plan().isGone(member.index)
        ? Optional.empty()
        : Optional.of(robot + " is missing. Turn it on first");
  }

  private Optional<Member> leader() {
    return plan()
        .scenario()
        .task()
        .leader()
        .flatMap(
            id ->
                roster.members().stream()
                    .filter(member -> member.bundle.name().equals(id))
                    .findFirst());
  }

  private String names(List<Integer> robots) {
    return robots.stream()
        .limit(MOST_NAMED)
        .map(robot -> roster.member(robot).bundle.name())
        .collect(Collectors.joining(", ", "", robots.size() > MOST_NAMED ? " and others" : ""));
  }

  private static UnaryOperator<Plan> revoking(int robot) {
    return plan -> plan.revoking(robot);
  }

  private Plan asItStands() {
    return plan().leavingOut(roster.missing());
  }

  private Plan plan() {
    return roster.plan();
  }
}
