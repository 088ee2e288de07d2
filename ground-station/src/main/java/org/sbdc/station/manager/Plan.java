package org.sbdc.station.manager;

import static java.util.stream.Collectors.toUnmodifiableSet;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sbdc.station.scenario.Change;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Objective;
import org.sbdc.station.scenario.Pieces;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Codeword;
import org.sbdc.station.theory.Theory;

/**
 * How the swarm now differs from its scenario. Robots and edges are the scenario's indices. Each
 * change gives a new plan, so one can be tried out, and read without a lock.
 *
 * @param closed the cut edges whose frames are blocked too. An edge that is restored is open again
 */
record Plan(
    Scenario scenario,
    Objective objective,
    Set<Integer> revoked,
    Set<Integer> leftOut,
    Set<Integer> closed) {
  Plan {
    closed = closed.stream().filter(objective.cut()::contains).collect(toUnmodifiableSet());
  }

  Plan(Scenario scenario) {
    this(scenario, Objective.UNCHANGED, Set.of(), Set.of(), Set.of());
  }

  Plan with(Objective changed) {
    return new Plan(scenario, changed, revoked, leftOut, closed);
  }

  Plan closing(int edge) {
    return new Plan(scenario, objective, revoked, leftOut, plus(closed, Set.of(edge)));
  }

  Plan after(Change change) {
    return with(change.applyTo(objective));
  }

  Plan revoking(int robot) {
    return new Plan(scenario, objective, plus(revoked, Set.of(robot)), leftOut, closed);
  }

  /** The swarm goes on without these robots, until they turn up. */
  Plan leavingOut(Collection<Integer> robots) {
    return new Plan(scenario, objective, revoked, plus(leftOut, robots), closed);
  }

  Plan takingIn(Collection<Integer> robots) {
    return new Plan(scenario, objective, revoked, minus(leftOut, robots), closed);
  }

  private static Set<Integer> plus(Set<Integer> set, Collection<Integer> more) {
    return Stream.concat(set.stream(), more.stream()).collect(toUnmodifiableSet());
  }

  private static Set<Integer> minus(Set<Integer> set, Collection<Integer> fewer) {
    return set.stream().filter(index -> !fewer.contains(index)).collect(toUnmodifiableSet());
  }

  boolean isRevoked(int robot) {
    return revoked.contains(robot);
  }

  /** The robots that are revoked or left out. */
  Set<Integer> gone() {
    return plus(revoked, leftOut);
  }

  boolean isGone(int robot) {
    return isRevoked(robot) || leftOut.contains(robot);
  }

  boolean isLive(int edge) {
    Edge ends = scenario.edges().get(edge);
    return !objective.cut().contains(edge) && !isGone(ends.first()) && !isGone(ends.second());
  }

  Codeword codeword(Theory unchanged) {
    return new Codeword(unchanged, objective, this::isLive);
  }

  /** Its codeword, unless the swarm cannot run on it, now or once all have joined. */
  Codeword checked(Theory unchanged) {
    if (!leftOut.isEmpty()) {
      takingIn(leftOut).checked(unchanged);
    }
    Codeword codeword = codeword(unchanged);
    codeword.check();
    return codeword;
  }

  /** Whether a change splits the swarm, now or once the robots that are left out have joined. */
  boolean isSplitBy(UnaryOperator<Plan> change) {
    return Stream.of(this, takingIn(leftOut))
        .anyMatch(plan -> change.apply(plan).pieces() > plan.pieces());
  }

  /** If the swarm is in pieces, the robot that is gone whose return would join most of them. */
  Optional<Integer> missingLink() {
    if (gone().isEmpty() || pieces() <= 1) {
      return Optional.empty();
    }
    return gone().stream().sorted().min(Comparator.comparingInt(robot -> with(robot).pieces()));
  }

  private Plan with(int returned) {
    Set<Integer> one = Set.of(returned);
    return new Plan(scenario, objective, minus(revoked, one), minus(leftOut, one), closed);
  }

  /** Into how many connected pieces the robots that are not gone fall. */
  int pieces() {
    Pieces pieces = new Pieces(scenario.robots().size());
    liveEdges()
        .mapToObj(scenario.edges()::get)
        .forEach(edge -> pieces.join(edge.first(), edge.second()));
    return pieces.count() - gone().size();
  }

  private IntStream liveEdges() {
    return IntStream.range(0, scenario.edges().size()).filter(this::isLive);
  }
}
