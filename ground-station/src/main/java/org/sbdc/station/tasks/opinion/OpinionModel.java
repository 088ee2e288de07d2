package org.sbdc.station.tasks.opinion;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.Links;
import org.sbdc.station.theory.Model;

/** X ← X − N⁻¹·L·X, where L has only the links within reach, and N counts each robot's. */
final class OpinionModel implements Model {
  private final Links links;
  private final TaskSpec.Opinion opinion;
  private final DMatrixRMaj states;

  OpinionModel(Links links, TaskSpec.Opinion opinion, double[][] start) {
    this.links = links;
    this.opinion = opinion;
    states = new DMatrixRMaj(start);
  }

  @Override
  public void step(long round, Coupling[] used) {
    double reach = opinion.radius() * Math.pow(opinion.decay(), (double) round);
    DMatrixRMaj differences = links.differences(states);
    DMatrixRMaj squares =
        CommonOps_DDRM.sumRows(CommonOps_DDRM.elementMult(differences, differences, null), null);
    double[] gains = links.gains(used);
    double[] listened = new double[states.numRows];
    for (int link = 0; link < gains.length; link++) {
      if (links.linked(link, used) && Math.sqrt(squares.get(link)) <= reach) {
        listened[links.owner(link)]++;
      } else {
        gains[link] = 0;
      }
    }
    for (int robot = 0; robot < listened.length; robot++) {
      listened[robot] = Math.max(1, listened[robot]);
    }
    DMatrixRMaj pull = links.laplacian(gains, states);
    CommonOps_DDRM.divideRows(listened, pull);
    CommonOps_DDRM.subtractEquals(states, pull);
  }

  @Override
  public double[][] states() {
    return states.get2DData();
  }
}
