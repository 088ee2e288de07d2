package org.sbdc.station.tasks.connectivity;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.tasks.estimator.EstimatorModel;
import org.sbdc.station.theory.Links;

/** The decentralized power iteration. Its variables are y₁, y₂, q₁, q₂ and ζ. */
final class PowerIterationModel extends EstimatorModel {
  private static final int MEAN = 0;
  private static final int MEAN_SQUARE = 1;
  private static final int ZETA = 4;

  private final TaskSpec.Connectivity task;
  private double[] epsilon = {};
  private double[] diffusion = {};

  PowerIterationModel(Links links, TaskSpec.Connectivity task, double[] zeta) {
    super(links, inputs(zeta), 1);
    this.task = task;
    for (int robot = 0; robot < zeta.length; robot++) {
      variables.set(robot, ZETA, zeta[robot]);
    }
  }

  private static double[][] inputs(double[] zeta) {
    double[][] inputs = new double[zeta.length][];
    Arrays.setAll(inputs, robot -> new double[] {zeta[robot], zeta[robot] * zeta[robot]});
    return inputs;
  }

  @Override
  protected void couple(Coupling[] used) {
    super.couple(used);
    epsilon = byRobot(used, own -> own.epsilon);
    diffusion = links.fromOwner(used, own -> own.epsilon * task.k2());
  }

  @Override
  protected DMatrixRMaj change(double seconds, DMatrixRMaj x) {
    DMatrixRMaj zeta = columns(x, ZETA, 1);
    DMatrixRMaj change = track(new DMatrixRMaj(inputs(zeta.data)), x);
    DMatrixRMaj diffused = links.laplacian(diffusion, zeta);
    for (int robot = 0; robot < x.numRows; robot++) {
      double deflation = task.k1() * x.get(robot, MEAN);
      double scaling = task.k3() * (x.get(robot, MEAN_SQUARE) - 1) * zeta.get(robot);
      change.set(robot, ZETA, -diffused.get(robot) - epsilon[robot] * (deflation + scaling));
    }
    return change;
  }

  @Override
  protected void jacobian(DMatrixRMaj x, Entries entries) {
    super.jacobian(x, entries);
    addLaplacian(entries, ZETA, ZETA, -1, diffusion);
    for (int robot = 0; robot < x.numRows; robot++) {
      double zeta = x.get(robot, ZETA);
      double k3 = epsilon[robot] * task.k3();
      entries.add(robot, MEAN, robot, ZETA, alpha(robot));
      entries.add(robot, MEAN_SQUARE, robot, ZETA, 2 * alpha(robot) * zeta);
      entries.add(robot, ZETA, robot, MEAN, -epsilon[robot] * task.k1());
      entries.add(robot, ZETA, robot, MEAN_SQUARE, -k3 * zeta);
      entries.add(robot, ZETA, robot, ZETA, -k3 * (x.get(robot, MEAN_SQUARE) - 1));
    }
  }

  @Override
  public double[][] states() {
    double[][] states = new double[variables.numRows][1];
    for (int robot = 0; robot < states.length; robot++) {
      states[robot][0] = task.k3() / task.k2() * (1 - variables.get(robot, MEAN_SQUARE));
    }
    return states;
  }
}
