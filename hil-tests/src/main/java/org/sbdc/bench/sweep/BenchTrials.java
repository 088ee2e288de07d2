package org.sbdc.bench.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.sbdc.bench.rig.Bench;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.results.Trajectory;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.trial.Trial;

/**
 * Runs a swarm on the bench with one edge tampered with, and tells whether it agrees.
 *
 * <p>Near a limit a verdict takes arbitrarily long. So a linear task runs until its honest modes
 * have died out, and is judged by whether what is left shrinks or grows. Its fate does not depend
 * on the starts unless they hide the growing mode, so it starts from +1 and −1 at the edge's ends.
 */
final class BenchTrials implements Trials {
  private static final double ROUNDING = 1e-12;

  private final Scenario honest;
  private final int edge;
  private final boolean linear;
  private final OptionalLong rounds;

  /** With no rounds given, each run goes on to its verdict. */
  BenchTrials(Scenario scenario, int edge, boolean linear, OptionalLong rounds) {
    this.edge = edge;
    this.linear = linear;
    honest =
        linear
            ? scenario.copy().robots(pulledApart(scenario, scenario.edges().get(edge))).build()
            : scenario;
    this.rounds =
        rounds.stream().map(count -> Math.min(count, Trajectory.mostRounds(honest))).findAny();
  }

  private static List<Robot> pulledApart(Scenario scenario, Edge edge) {
    List<Robot> robots = new ArrayList<>();
    for (Robot robot : scenario.robots()) {
      double start = robots.size() == edge.first() ? 1 : robots.size() == edge.second() ? -1 : 0;
      robots.add(
          new Robot(
              robot.id(),
              List.of(start),
              List.of(0.0),
              0,
              Optional.empty(),
              robot.host(),
              robot.hardware(),
              robot.place()));
    }
    return robots;
  }

  @Override
  public String length() {
    return (rounds.isPresent() ? "of " + rounds.getAsLong() + " rounds" : "to a verdict")
        + " on the bench";
  }

  @Override
  public Trial run(double delta, double weight) {
    BenchOptions options = BenchOptions.on(BenchOptions.MEMORY);
    RunResult result =
        Bench.run(
            Trials.tampered(honest, edge, delta),
            rounds.isPresent() ? options.withRounds(rounds.getAsLong()) : options);
    Trajectory trajectory = result.trajectory().orElseThrow();
    long last = trajectory.lastRound();
    // Once the disagreement is down to rounding, the rounds after tell nothing.
    while (last > 1 && disagreement(trajectory.states(last)) < ROUNDING) {
      last--;
    }
    double growth = Trials.growth(last, round -> disagreement(trajectory.states(round)));
    boolean agrees =
        linear
            ? result.verdict() != Verdict.DIVERGED && growth < 1
            : result.verdict() == Verdict.CONSENSUS;
    return new Trial(delta, weight, agrees, growth);
  }

  /** The Euclidean distance from agreement, in the first coordinate. */
  private static double disagreement(double[][] states) {
    double mean = Arrays.stream(states).mapToDouble(state -> state[0]).average().orElseThrow();
    return Math.sqrt(
        Arrays.stream(states).mapToDouble(state -> Math.pow(state[0] - mean, 2)).sum());
  }
}
