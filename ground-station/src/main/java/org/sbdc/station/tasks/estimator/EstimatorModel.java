package org.sbdc.station.tasks.estimator;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Slot;
import org.sbdc.station.theory.Flow;
import org.sbdc.station.theory.Links;

/** PI estimators side by side. The variables are each one's y, each one's q, then any others. */
@Internal
public abstract class EstimatorModel extends Flow {
  final int channels;
  private double[] alpha = {};
  private double[] kp = {};
  private double[] ki = {};

  protected EstimatorModel(Links links, double[][] y, int otherVariables) {
    super(links, new DMatrixRMaj(y.length, 2 * y[0].length + otherVariables));
    channels = y[0].length;
    CommonOps_DDRM.insert(new DMatrixRMaj(y), variables, 0, 0);
  }

  @Override
  protected void couple(Coupling[] used) {
    alpha = byRobot(used, own -> own.epsilon * own.shared[0]);
    kp = links.gains(used);
    ki = links.fromOwner(used, own -> own.epsilon * own.shared[1]);
  }

  /** One number from each robot's coupling; 0 for a robot that took no step. */
  protected static double[] byRobot(Coupling[] used, ToDoubleFunction<Coupling> number) {
    double[] numbers = new double[used.length];
    Arrays.setAll(
        numbers,
        robot -> used[robot].round == Slot.NOTHING ? 0 : number.applyAsDouble(used[robot]));
    return numbers;
  }

  /** One robot's ε·α. */
  protected final double alpha(int robot) {
    return alpha[robot];
  }

  /** What one step adds to y and q for these inputs, with 0 for the other variables. */
  protected final DMatrixRMaj track(DMatrixRMaj inputs, DMatrixRMaj x) {
    DMatrixRMaj y = columns(x, 0, channels);
    DMatrixRMaj yChange = CommonOps_DDRM.subtract(inputs, y, new DMatrixRMaj(0, 0));
    CommonOps_DDRM.multRows(alpha, yChange);
    CommonOps_DDRM.subtractEquals(yChange, links.laplacian(kp, y));
    CommonOps_DDRM.addEquals(yChange, links.laplacian(ki, columns(x, channels, channels)));
    DMatrixRMaj qChange = links.laplacian(ki, y);
    CommonOps_DDRM.changeSign(qChange);
    DMatrixRMaj change = x.createLike();
    CommonOps_DDRM.insert(yChange, change, 0, 0);
    CommonOps_DDRM.insert(qChange, change, 0, channels);
    return change;
  }

  @Override
  protected void jacobian(DMatrixRMaj x, Entries entries) {
    for (int y = 0; y < channels; y++) {
      for (int robot = 0; robot < x.numRows; robot++) {
        entries.add(robot, y, robot, y, -alpha[robot]);
      }
      addLaplacian(entries, y, y, -1, kp);
      addLaplacian(entries, y, y + channels, 1, ki);
      addLaplacian(entries, y + channels, y, -1, ki);
    }
  }

  protected static DMatrixRMaj columns(DMatrixRMaj x, int from, int count) {
    return CommonOps_DDRM.extract(x, 0, x.numRows, from, from + count);
  }
}
