package org.sbdc.station.tasks.distances;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Flow;
import org.sbdc.station.theory.Links;
import org.sbdc.station.theory.Theory;

/** The step P ← P − Σ gain·(‖p − q‖ − d)·u on points that have no lag, speed limit or size. */
final class DistanceModel extends Flow {
  private WantedShape shape;
  private double[] gains = {};

  DistanceModel(Scenario scenario, double[][] start) {
    super(new Links(scenario), new DMatrixRMaj(start));
    shape = new WantedShape(scenario);
  }

  @Override
  public void enter(Theory phase) {
    shape = new WantedShape(phase.scenario());
  }

  @Override
  protected void couple(Coupling[] used) {
    gains = links.gains(used);
  }

  @Override
  protected DMatrixRMaj change(double seconds, DMatrixRMaj x) {
    DMatrixRMaj pulls = links.differences(x);
    double[] shares = new double[gains.length];
    Arrays.setAll(
        shares,
        link -> length(pulls, link) == 0 ? 0 : gains[link] * (wantedShare(pulls, link) - 1));
    CommonOps_DDRM.multRows(shares, pulls);
    return links.sumByOwner(pulls);
  }

  /** A link's term has the derivative −gain·((1 − s)·I + s·u·uᵀ), where s is d/‖p − q‖. */
  @Override
  protected void jacobian(DMatrixRMaj x, Entries entries) {
    DMatrixRMaj differences = links.differences(x);
    for (int link = 0; link < gains.length; link++) {
      double length = length(differences, link);
      for (int row = 0; length > 0 && row < 2; row++) {
        for (int column = 0; column < 2; column++) {
          double share = wantedShare(differences, link);
          double along =
              differences.get(link, row) * differences.get(link, column) / (length * length);
          double value = gains[link] * ((row == column ? 1 - share : 0) + share * along);
          entries.add(links.owner(link), row, links.owner(link), column, -value);
          entries.add(links.owner(link), row, neighbour(link), column, value);
        }
      }
    }
  }

  private int neighbour(int link) {
    return links.owner(links.reverse(link));
  }

  private double wantedShare(DMatrixRMaj differences, int link) {
    return shape.wanted(links.owner(link), neighbour(link)) / length(differences, link);
  }

  private static double length(DMatrixRMaj differences, int link) {
    return Math.hypot(differences.get(link, 0), differences.get(link, 1));
  }

  @Override
  public double[][] states() {
    return variables.get2DData();
  }
}
