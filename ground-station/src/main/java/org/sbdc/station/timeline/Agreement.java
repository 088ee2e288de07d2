package org.sbdc.station.timeline;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.station.theory.Theory;

/** How near the robots that count are to each other, and to their goal. It is immutable. */
@Internal
public final class Agreement {
  /** An agreement is wrong if its goal is this many times further off than its robots are apart. */
  private static final double WRONG_FACTOR = 10;

  private final Theory theory;
  private final BitSet excluded;
  private final BitSet gone;
  private final double[][] counted;
  private final double spread;

  /**
   * Takes the measure of some states.
   *
   * @param excluded the robots that the manager has shut out, whose starts no longer count either
   * @param silent robots that are left out too, unless that would leave no two to agree
   */
  public Agreement(Theory theory, double[][] states, BitSet excluded, BitSet silent) {
    this.theory = theory;
    this.excluded = (BitSet) excluded.clone();
    BitSet both = (BitSet) excluded.clone();
    both.or(silent);
    gone = states.length - both.cardinality() < 2 ? this.excluded : both;
    counted = theory.swarmGoal().without(gone, states);
    spread = theory.spread(counted);
  }

  /** The states that are judged, in which no robot that is gone shows. */
  public double[][] counted() {
    return counted;
  }

  public boolean counts(int robot) {
    return !gone.get(robot);
  }

  /** The robots that do not count. */
  public BitSet gone() {
    return (BitSet) gone.clone();
  }

  public double spread() {
    return spread;
  }

  /** Whether these states, once settled, are a consensus. */
  public boolean isGathered() {
    return counted.length - gone.cardinality() > 1
        && theory.gathered(counted, theory.scenario().tolerance());
  }

  /** The task's goal. An average is that of the robots that are not shut out. */
  public Optional<double[]> goal() {
    if (!theory.swarmGoal().endsOnAverage() || excluded.isEmpty()) {
      return theory.goal();
    }
    double[][] starts = theory.start();
    double[] mean = new double[starts[0].length];
    Arrays.setAll(
        mean,
        d ->
            IntStream.range(0, starts.length)
                .filter(robot -> !excluded.get(robot))
                .mapToDouble(robot -> starts[robot][d])
                .average()
                .orElse(Double.NaN));
    return Optional.of(mean);
  }

  /** That of the furthest robot; NaN where the task has no goal that is known beforehand. */
  public double distanceFromGoal() {
    return goal()
        .map(
            goal ->
                IntStream.range(0, counted.length)
                    .mapToDouble(robot -> distance(theory.agreeing(robot, counted[robot]), goal))
                    .max()
                    .orElseThrow())
        .orElse(Double.NaN);
  }

  /** Whether the robots have come together on another value than the true average. */
  public boolean isWrong() {
    return isWrong(theory, spread, distanceFromGoal(), goal());
  }

  /** The same for figures that were taken earlier. */
  public static boolean isWrong(
      Theory theory, double spread, double distanceFromGoal, Optional<double[]> goal) {
    return theory.swarmGoal().endsOnAverage()
        && distanceFromGoal > WRONG_FACTOR * Math.max(spread, slack(theory, goal.orElseThrow()));
  }

  /** How far from a goal the tolerance, or else rounding, lets a robot be. */
  public static double slack(Theory theory, double[] goal) {
    return Arrays.stream(goal)
        .map(coordinate -> 64 * Math.ulp(coordinate))
        .reduce(theory.scenario().tolerance(), Math::max);
  }

  /** The largest difference in any coordinate. */
  public static double distance(double[] state, double[] other) {
    double largest = 0;
    for (int d = 0; d < state.length; d++) {
      largest = Math.max(largest, Math.abs(state[d] - other[d]));
    }
    return largest;
  }
}
