package org.sbdc.station.tasks.estimator;

import org.ejml.data.DMatrixRMaj;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Links;

/** The PI estimator on the signals that a scenario gives its robots. */
@Internal
public final class TrackingModel extends EstimatorModel {
  private final Scenario scenario;

  public TrackingModel(Scenario scenario, double[][] start) {
    super(new Links(scenario), start, 0);
    this.scenario = scenario;
  }

  @Override
  protected double secondsAt(long round) {
    return round / scenario.rateHz();
  }

  @Override
  protected DMatrixRMaj change(double seconds, DMatrixRMaj x) {
    double[][] sensed =
        scenario.robots().stream().map(robot -> robot.sensed(seconds)).toArray(double[][]::new);
    return track(new DMatrixRMaj(sensed), x);
  }

  /** The matrix M of the step x ← x − M·x under these gains, for signals of one number. */
  DMatrixRMaj decay(Coupling[] held) {
    couple(held);
    DMatrixRMaj matrix = new DMatrixRMaj(2 * held.length, 2 * held.length);
    jacobian(
        variables,
        (robot, variable, byRobot, by, value) ->
            matrix.add(2 * robot + variable, 2 * byRobot + by, -value));
    return matrix;
  }

  @Override
  public double[][] states() {
    return columns(variables, 0, channels).get2DData();
  }
}
