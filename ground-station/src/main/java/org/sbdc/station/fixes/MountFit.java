package org.sbdc.station.fixes;

import org.jspecify.annotations.Nullable;

/**
 * Learns how a body sits on its robot. The middle of an axle moves straight ahead, so a point that
 * is a ahead of it and b to its left moves, over a travel s and a turn θ, by
 *
 * <pre>
 * ahead = k·s − b·θ + delay·(change of speed)        left = skew·s + a·θ
 * </pre>
 *
 * The travel comes from the efforts. The factor k and the delay take up the errors in that.
 */
final class MountFit {
  private static final long SHORTEST_STRIDE_NANOS = 80_000_000;
  private static final double LEAST_WORK_METRES = 0.003;
  private static final int LEAST_STRIDES = 4;
  private static final double LEAST_PIVOT_METRES = 0.012;
  private static final double LEAST_SKEW_RADIANS = Math.toRadians(8);
  private static final double SURE = 3.5;

  private final Regression ahead = new Regression(0.2, 0.3, 0.1);
  private final Regression left = new Regression(0.2, 0.5);
  private @Nullable Sighting last;
  private int strides;

  /** Starts the next stride afresh. */
  void interrupt() {
    last = null;
  }

  void add(Sighting next, WheelPath wheels, double noiseMetres) {
    Sighting from = last;
    if (from != null && next.nanos() - from.nanos() < SHORTEST_STRIDE_NANOS) {
      return;
    }
    last = next;
    if (from == null || !wheels.knows(from.nanos()) || !wheels.knows(next.nanos())) {
      return;
    }
    WheelPath.Point before = wheels.at(from.nanos());
    WheelPath.Point after = wheels.at(next.nanos());
    Stride seen = Stride.between(from, next);
    double turn = after.turn() - before.turn();
    double work = after.work() - before.work();
    boolean isThisRobots = Math.abs(seen.turn() - turn) < 0.1 + Math.abs(turn) / 2;
    if (work > LEAST_WORK_METRES && isThisRobots) {
      double travel = after.travel() - before.travel();
      double chord = 2 * Math.sin(seen.turn() / 2);
      double doubt =
          Math.hypot(Math.sqrt(2) * noiseMetres, 0.05 * work + Math.abs(travel * chord) / 4);
      ahead.add(seen.ahead() - travel, doubt, -chord, travel, after.speed() - before.speed());
      left.add(seen.left(), doubt, chord, travel);
      strides++;
    }
  }

  /** Whether the body's pivot is surely off the axle. */
  boolean showsPivot() {
    return strides >= LEAST_STRIDES
        && Math.hypot(left.atLeast(0), ahead.atLeast(0)) > LEAST_PIVOT_METRES;
  }

  /** Whether the pivot is known well enough to be written into a scenario. */
  boolean knowsPivot() {
    double metres = Math.hypot(pivotAheadMetres(), pivotLeftMetres());
    return Math.hypot(left.error(0), ahead.error(0)) < metres / 5;
  }

  double pivotAheadMetres() {
    return left.values[0];
  }

  double pivotLeftMetres() {
    return ahead.values[0];
  }

  /** Whether the body surely drifts to one side of its heading, by an angle that is known. */
  boolean showsSkew() {
    return left.atLeast(1) > LEAST_SKEW_RADIANS && left.error(1) < LEAST_SKEW_RADIANS / 3;
  }

  double skewRadians() {
    return Math.atan2(left.values[1], 1 + ahead.values[1]);
  }

  /** Recursive least squares, from a guess of zero for each value. */
  private static final class Regression {
    private final double[] values;
    private final double[][] covariance;
    private double squaredSurprise;
    private int samples;

    /** Takes how far off each guess may be. */
    Regression(double... doubts) {
      values = new double[doubts.length];
      covariance = new double[doubts.length][doubts.length];
      for (int at = 0; at < doubts.length; at++) {
        covariance[at][at] = doubts[at] * doubts[at];
      }
    }

    void add(double measured, double doubt, double... factors) {
      double[] gains = new double[values.length];
      double variance = doubt * doubt;
      double residual = measured;
      for (int row = 0; row < values.length; row++) {
        for (int column = 0; column < values.length; column++) {
          gains[row] += covariance[row][column] * factors[column];
        }
        variance += factors[row] * gains[row];
        residual -= factors[row] * values[row];
      }
      for (int row = 0; row < values.length; row++) {
        values[row] += gains[row] * residual / variance;
        for (int column = 0; column < values.length; column++) {
          covariance[row][column] -= gains[row] * gains[column] / variance;
        }
      }
      squaredSurprise += residual * residual / variance;
      samples++;
    }

    /** A value's standard error, widened where the samples fit worse than their doubts allow. */
    double error(int which) {
      return Math.sqrt(
          covariance[which][which] * Math.max(1, squaredSurprise / Math.max(1, samples)));
    }

    /** The size that a value surely has. */
    double atLeast(int which) {
      return Math.max(0, Math.abs(values[which]) - SURE * error(which));
    }
  }
}
