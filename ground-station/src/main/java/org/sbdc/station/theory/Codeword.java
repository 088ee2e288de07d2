package org.sbdc.station.theory;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Piece;
import org.sbdc.station.input.InputException;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.scenario.Objective;
import org.sbdc.station.scenario.Scenario;

/** The honest codeword of an objective, for robots that were provisioned for its scenario. */
@Internal
public final class Codeword {
  private final Objective objective;
  private final Theory theory;
  private final Lazy<Encoding> encoding;
  private final List<List<Integer>> incident;
  private final BitSet live = new BitSet();

  /**
   * Reuses the scenario's own theory if it can, since margins are costly.
   *
   * @param usable the edges that are left if none is cut
   */
  public Codeword(Theory unchanged, Objective objective, IntPredicate usable) {
    Scenario scenario = unchanged.scenario();
    this.objective = objective;
    incident = scenario.incidentEdges();
    IntStream.range(0, scenario.edges().size()).filter(usable).forEach(live::set);
    objective.cut().forEach(live::clear);
    boolean same =
        scenario.options().events().isEmpty()
            && objective.equals(Objective.UNCHANGED)
            && live.cardinality() == scenario.edges().size();
    theory = same ? unchanged : changed(unchanged, objective.asScenario(scenario, live::get));
    encoding = new Lazy<>(() -> new Encoding(theory));
  }

  private static Theory changed(Theory unchanged, Scenario scenario) {
    Theory theory = Theory.of(scenario);
    double epsilon = theory.epsilonAfterCut(unchanged);
    return epsilon == theory.epsilon()
        ? theory
        : Theory.of(scenario.copy().epsilon(OptionalDouble.of(epsilon)).build());
  }

  public Objective objective() {
    return objective;
  }

  /** Its scenario has only the edges in use. */
  public Theory theory() {
    return theory;
  }

  /** Where an edge of the whole scenario stands in {@link #theory}'s; empty if it is not in use. */
  OptionalInt indexOf(int edge) {
    return live.get(edge) ? OptionalInt.of(live.get(0, edge).cardinality()) : OptionalInt.empty();
  }

  /** A new copy of a robot's piece, with a place for every edge of its bundle. */
  public Piece piece(int robot, long number, long fromRound) {
    Piece dense = encoding.get().piece(robot);
    Piece piece = new Piece(incident.get(robot).size(), dense.shared.length);
    piece.number = number;
    piece.fromRound = fromRound;
    piece.epsilon = dense.epsilon;
    System.arraycopy(dense.shared, 0, piece.shared, 0, dense.shared.length);
    int next = 0;
    for (int at = 0; at < piece.edges.length; at++) {
      piece.included[at] = live.get(incident.get(robot).get(at));
      piece.edges[at] = piece.included[at] ? dense.edges[next++] : 0;
    }
    if (objective.steers()) {
      piece.setpoint = theory.robotSettings().setpoint(robot);
    }
    return piece;
  }

  /**
   * Checks that the swarm can run on it.
   *
   * @throws InputException if not
   */
  public void check() {
    Scenario scenario = theory.scenario();
    String task = "the task " + scenario.task().name();
    if (!objective.weights().isEmpty() && scenario.task().estimatorGains().isPresent()) {
      throw new InputException(
          scenario.place("task"),
          task + " runs on the unweighted graph",
          "change its gains in the scenario");
    }
    if (objective.steers() && theory.robotSettings().setpoint(0).length == 0) {
      throw new InputException(
          scenario.place("task"),
          task + " takes no `goto` or `offsets`",
          "use `task: formation`, with a `leader` for `goto`");
    }
    theory.stability().check();
    Encoding.check(theory);
  }
}
