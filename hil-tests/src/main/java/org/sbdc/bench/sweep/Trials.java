package org.sbdc.bench.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.sbdc.bench.rig.Bench;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.core.Internal;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.results.Trajectory;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Theory;

/**
 * Runs a swarm on the bench with one edge tampered with, and tells whether it agrees.
 *
 * <p>Near a limit a verdict takes arbitrarily long. So a linear task runs until its honest modes
 * have died out, and is judged by whether what is left shrinks or grows. Its fate does not depend
 * on the starts unless they hide the growing mode, so it starts from +1 and −1 at the edge's ends.
 */
@Internal
public final class Trials {
  private static final int LEAST_ROUNDS = 120;
  private static final int MOST_ROUNDS = 50_000;
  private static final double ROUNDING = 1e-12;

  /**
   * One run.
   *
   * @param growth the factor by which disagreement changed in each round at the end
   */
  record Trial(double delta, double weight, boolean agrees, double growth) {}

  private final Scenario honest;
  private final int edge;
  private final boolean linear;
  private final boolean fixedLength;
  private final long rounds;

  public Trials(Theory theory, int edge, OptionalLong chosenRounds) {
    Scenario scenario = theory.scenario();
    this.edge = edge;
    linear = theory.stability().isLinear();
    fixedLength = linear || chosenRounds.isPresent();

    honest =
        scenario
            .copy()
            .undisturbed()
            .task(theory.stability().sweptTask())
            .epsilon(OptionalDouble.of(theory.epsilon()))
            .robots(linear ? pulledApart(scenario, scenario.edges().get(edge)) : scenario.robots())
            .build();
    double enough = 25 / Math.max(1e-12, -Math.log(theory.margins().convergenceFactor()));
    rounds =
        Math.min(
            Trajectory.mostRounds(honest),
            chosenRounds.orElse((long) Math.min(MOST_ROUNDS, Math.max(LEAST_ROUNDS, enough))));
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

  /** How long each run is, in words. */
  String length() {
    return fixedLength ? "of " + rounds + " rounds" : "to a verdict";
  }

  Trial run(double delta, double weight) {
    Edge attacked = honest.edges().get(edge);
    Attack attack =
        new Attack(
            Attack.Attacker.INSIDER,
            Attack.Type.OFFSET,
            OptionalInt.of(edge),
            attacked.first(),
            Attack.Ends.BOTH,
            honest.task().estimatorGains().map(gains -> Attack.GainName.KP),
            delta,
            0,
            Long.MAX_VALUE,
            0,
            1,
            attacked.place());
    BenchOptions options = BenchOptions.on(BenchOptions.MEMORY);
    RunResult result =
        Bench.run(
            honest.with(honest.edges(), List.of(attack)),
            fixedLength ? options.withRounds(rounds) : options);
    Trajectory trajectory = result.trajectory().orElseThrow();
    long last = trajectory.lastRound();
    // Once the disagreement is down to rounding, the rounds after tell nothing.
    while (last > 1 && envelope(trajectory, last, last) < ROUNDING) {
      last--;
    }
    long quarter = Math.max(1, last / 4);
    double late = envelope(trajectory, last - quarter + 1, last);
    double early = envelope(trajectory, Math.max(0, last - 2 * quarter + 1), last - quarter);
    boolean agrees =
        linear
            ? result.verdict() != Verdict.DIVERGED && late < early
            : result.verdict() == Verdict.CONSENSUS;
    return new Trial(delta, weight, agrees, Math.pow(late / early, 1.0 / quarter));
  }

  /** The largest Euclidean distance from agreement over some rounds, in the first coordinate. */
  private static double envelope(Trajectory trajectory, long from, long to) {
    double largest = 0;
    for (long round = from; round <= to; round++) {
      double[][] states = trajectory.states(round);
      double mean = Arrays.stream(states).mapToDouble(state -> state[0]).average().orElseThrow();
      largest =
          Math.max(
              largest,
              Arrays.stream(states).mapToDouble(state -> Math.pow(state[0] - mean, 2)).sum());
    }
    return Math.sqrt(largest);
  }
}
