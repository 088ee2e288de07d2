package org.sbdc.station.manager;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.scenario.Edge;

/**
 * The fleet's robots, with a way to read what has been decided about them.
 *
 * @param members in the scenario's order
 */
record Roster(List<Member> members, Abilities abilities, Supplier<SwarmState> newest) {
  SwarmState state() {
    return newest.get();
  }

  Plan plan() {
    return state().plan();
  }

  Member member(int robot) {
    return members.get(robot);
  }

  /** The robots that the run counts on. */
  Stream<Member> expected() {
    Plan plan = plan();
    return members.stream().filter(member -> !plan.isGone(member.index));
  }

  /** The robots that the run counts on, but that cannot take part in it now. */
  List<Integer> missing() {
    return expected().filter(member -> !member.isReady()).map(member -> member.index).toList();
  }

  Stream<Integer> everyEdge() {
    return IntStream.range(0, plan().scenario().edges().size()).boxed();
  }

  List<Member> endsOf(int edge) {
    Edge ends = plan().scenario().edges().get(edge);
    return List.of(member(ends.first()), member(ends.second()));
  }

  /** The robot at the other end of one of a robot's edges. */
  Member across(int edge, Member member) {
    return member(plan().scenario().edges().get(edge).other(member.index));
  }

  /** Whether a robot will not hear its neighbour on this edge. */
  boolean isDeafOn(int edge, Member member) {
    return plan().closed().contains(edge) || plan().isGone(across(edge, member).index);
  }

  /** Turns on the abilities that the robots have in common. Returns whether that is a change. */
  boolean chooseAbilities() {
    return abilities.choose(members.stream().filter(member -> !plan().isRevoked(member.index)));
  }

  /** The rounds that these robots last reported, leaving out those that are still warming up. */
  static LongStream roundsOf(Stream<Member> robots) {
    return robots
        .flatMap(member -> member.telemetry().stream())
        .mapToLong(Telemetry::round)
        .filter(round -> round >= 0);
  }
}
