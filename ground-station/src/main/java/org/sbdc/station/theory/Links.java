package org.sbdc.station.theory;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Slot;
import org.sbdc.station.scenario.Scenario;

/**
 * A graph's edges as each end sees them: two links for each edge, numbered robot by robot. States
 * are matrices with a row for each robot. For one thread.
 */
@Internal
public final class Links {
  private final int[] owner;
  private final int[] slot;
  private final int[] edge;
  private final int[] reverse;
  // Ownership has 1 at each link's owner; incidence also has −1 at its far end.
  private final DMatrixSparseCSC ownership;

  private final DMatrixSparseCSC incidenceTransposed;
  private final DMatrixRMaj flows = new DMatrixRMaj(0, 0);

  public Links(Scenario scenario) {
    int robots = scenario.robots().size();
    int count = 2 * scenario.edges().size();
    owner = new int[count];
    slot = new int[count];
    edge = new int[count];
    reverse = new int[count];
    int[] firstLink = new int[count / 2];
    Arrays.fill(firstLink, -1);
    var owns = new DMatrixSparseTriplet(robots, count, count);
    var ends = new DMatrixSparseTriplet(robots, count, 2 * count);
    List<List<Integer>> incident = scenario.incidentEdges();
    int link = 0;
    for (int robot = 0; robot < robots; robot++) {
      for (int at = 0; at < incident.get(robot).size(); at++, link++) {
        owner[link] = robot;
        slot[link] = at;
        edge[link] = incident.get(robot).get(at);
        if (firstLink[edge[link]] < 0) {
          firstLink[edge[link]] = link;
        }
        reverse[link] = firstLink[edge[link]];
        reverse[reverse[link]] = link;
        owns.addItem(robot, link, 1);
        ends.addItem(robot, link, 1);
        ends.addItem(scenario.edges().get(edge[link]).other(robot), link, -1);
      }
    }
    ownership = DConvertMatrixStruct.convert(owns, (DMatrixSparseCSC) null);
    DMatrixSparseCSC incidence = DConvertMatrixStruct.convert(ends, (DMatrixSparseCSC) null);
    incidenceTransposed = CommonOps_DSCC.transpose(incidence, null, null);
  }

  public int count() {
    return owner.length;
  }

  public int owner(int link) {
    return owner[link];
  }

  /** The link's position among its owner's edges. */
  public int slot(int link) {
    return slot[link];
  }

  public int edge(int link) {
    return edge[link];
  }

  public int reverse(int link) {
    return reverse[link];
  }

  /** Whether the link's term was part of its owner's step. */
  public boolean linked(int link, Coupling[] used) {
    Coupling coupling = used[owner[link]];
    return coupling.round != Slot.NOTHING && coupling.linked(slot[link]);
  }

  /** Each link's gain in a step; 0 for one that was left out. */
  public double[] gains(Coupling[] used) {
    double[] gains = new double[count()];
    Arrays.setAll(gains, link -> linked(link, used) ? used[owner[link]].gain[slot[link]] : 0);
    return gains;
  }

  /** Each link's gain in a step, with 0 for the links of a leader, which takes no step. */
  public double[] gains(Coupling[] used, int leader) {
    double[] gains = gains(used);
    Arrays.setAll(gains, link -> owner[link] == leader ? 0 : gains[link]);
    return gains;
  }

  /** One number for each link, taken from its owner's coupling; 0 for a link that was left out. */
  public double[] fromOwner(Coupling[] used, ToDoubleFunction<Coupling> number) {
    double[] numbers = new double[count()];
    Arrays.setAll(
        numbers, link -> linked(link, used) ? number.applyAsDouble(used[owner[link]]) : 0);
    return numbers;
  }

  /** For each link, its owner's state less the neighbour's. Valid until the next call. */
  public DMatrixRMaj differences(DMatrixRMaj states) {
    return CommonOps_DSCC.mult(incidenceTransposed, states, flows);
  }

  /** For each robot, the sum of its links' rows. */
  public DMatrixRMaj sumByOwner(DMatrixRMaj byLink) {
    return CommonOps_DSCC.mult(ownership, byLink, null);
  }

  /** L·x, for the Laplacian with these gains on the links. */
  public DMatrixRMaj laplacian(double[] gains, DMatrixRMaj states) {
    DMatrixRMaj scaled = differences(states);
    CommonOps_DDRM.multRows(gains, scaled);
    return sumByOwner(scaled);
  }
}
