package org.sbdc.station.theory;

import java.util.OptionalInt;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.station.scenario.Scenario;

/** X ← X − ε·L·X. */
@Internal
public final class LinearModel extends Flow {
  private final DMatrixRMaj offsets;
  private final OptionalInt leader;
  private double[] gains = {};

  public LinearModel(Links links, double[][] start) {
    super(links, new DMatrixRMaj(start));
    leader = OptionalInt.empty();
    offsets = variables.createLike();
  }

  /** The step applies to each state less its offset, and not to a leader. */
  public LinearModel(Links links, double[][] start, Scenario scenario, OptionalInt leader) {
    super(links, new DMatrixRMaj(start));
    this.leader = leader;
    offsets = variables.createLike();
    takeOffsets(scenario);
  }

  private void takeOffsets(Scenario scenario) {
    CommonOps_DDRM.addEquals(variables, offsets);
    for (int robot = 0; robot < offsets.numRows; robot++) {
      for (int d = 0; d < offsets.numCols; d++) {
        offsets.set(robot, d, scenario.robots().get(robot).offset().get(d));
      }
    }
    CommonOps_DDRM.subtractEquals(variables, offsets);
  }

  /** Having no speed limit, a leader is at its destination at once. */
  @Override
  public void enter(Theory phase) {
    takeOffsets(phase.scenario());
    leader.ifPresent(
        row ->
            CommonOps_DDRM.insert(
                new DMatrixRMaj(new double[][] {phase.goal().orElseThrow()}), variables, row, 0));
  }

  @Override
  protected void couple(Coupling[] used) {
    gains = links.gains(used, leader.orElse(-1));
  }

  @Override
  protected DMatrixRMaj change(double seconds, DMatrixRMaj x) {
    DMatrixRMaj change = links.laplacian(gains, x);
    CommonOps_DDRM.changeSign(change);
    return change;
  }

  @Override
  protected void jacobian(DMatrixRMaj x, Entries entries) {
    for (int d = 0; d < x.numCols; d++) {
      addLaplacian(entries, d, d, -1, gains);
    }
  }

  @Override
  public double[][] states() {
    return CommonOps_DDRM.add(variables, offsets, variables.createLike()).get2DData();
  }
}
