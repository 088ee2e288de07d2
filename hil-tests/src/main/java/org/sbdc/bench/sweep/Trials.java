package org.sbdc.bench.sweep;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.sbdc.core.Internal;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;

/** Runs a swarm with one edge tampered with, and tells whether it agrees. */
@Internal
public interface Trials {
  int LEAST_ROUNDS = 120;
  int MOST_ROUNDS = 50_000;

  /**
   * One run.
   *
   * @param growth the factor by which disagreement changed in each round at the end
   */
  record Trial(double delta, double weight, boolean agrees, double growth) {}

  /** How long each run is and where it takes place, in words. */
  String length();

  Trial run(double delta, double weight);

  /** The trials that suit a task. Unless the rounds are chosen, they outlast the honest modes. */
  static Trials of(Theory theory, int edge, OptionalLong chosenRounds) {
    Scenario honest =
        theory
            .scenario()
            .copy()
            .undisturbed()
            .task(theory.stability().sweptTask())
            .epsilon(OptionalDouble.of(theory.epsilon()))
            .build();
    double enough = 25 / Math.max(1e-12, -Math.log(theory.margins().convergenceFactor()));
    long rounds = chosenRounds.orElse((long) Math.min(MOST_ROUNDS, Math.max(LEAST_ROUNDS, enough)));
    if (honest.task().keepsLengths()) {
      return new PointTrials(honest, edge, rounds);
    }
    boolean linear = theory.stability().isLinear();
    return new BenchTrials(
        honest,
        edge,
        linear,
        linear || chosenRounds.isPresent() ? OptionalLong.of(rounds) : OptionalLong.empty());
  }

  /** The scenario in which an insider adds δ at both ends of an edge, from round 0 on. */
  static Scenario tampered(Scenario honest, int edge, double delta) {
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
    return honest.with(honest.edges(), List.of(attack));
  }

  /** The factor a round from the third quarter's largest disagreement to the last quarter's. */
  static double growth(long lastRound, LongToDoubleFunction disagreement) {
    long quarter = Math.max(1, lastRound / 4);
    LongToDoubleFunction largestUpTo =
        end ->
            LongStream.rangeClosed(Math.max(0, end - quarter + 1), end)
                .mapToDouble(disagreement)
                .max()
                .orElse(0);
    return Math.pow(
        largestUpTo.applyAsDouble(lastRound) / largestUpTo.applyAsDouble(lastRound - quarter),
        1.0 / quarter);
  }
}
