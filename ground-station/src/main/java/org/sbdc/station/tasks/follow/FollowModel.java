package org.sbdc.station.tasks.follow;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.station.theory.Flow;
import org.sbdc.station.theory.Links;
import org.sbdc.station.theory.Signals;

/** X ← X − ε·L·X for the followers, while the leader's row is given. */
final class FollowModel extends Flow {
  private final int leader;
  private final Signals signal;
  private double[] gains = {};

  /** The signal is the leader's alone. */
  FollowModel(Links links, double[][] start, int leader, Signals signal) {
    super(links, new DMatrixRMaj(start));
    this.leader = leader;
    this.signal = signal;
  }

  @Override
  protected void couple(Coupling[] used) {
    gains = links.gains(used, leader);
  }

  @Override
  protected double secondsAt(long round) {
    return round / signal.rateHz();
  }

  @Override
  protected DMatrixRMaj change(double seconds, DMatrixRMaj x) {
    DMatrixRMaj change = links.laplacian(gains, led(seconds, x.copy()));
    CommonOps_DDRM.changeSign(change);
    return change;
  }

  @Override
  protected void reach(double seconds) {
    led(seconds, variables);
  }

  private DMatrixRMaj led(double seconds, DMatrixRMaj x) {
    CommonOps_DDRM.insert(new DMatrixRMaj(signal.at(seconds)), x, leader, 0);
    return x;
  }

  @Override
  protected void jacobian(DMatrixRMaj x, Entries entries) {
    for (int d = 0; d < x.numCols; d++) {
      addLaplacian(entries, d, d, -1, gains);
    }
  }

  @Override
  public double[][] states() {
    return variables.get2DData();
  }
}
