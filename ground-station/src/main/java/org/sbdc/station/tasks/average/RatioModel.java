package org.sbdc.station.tasks.average;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Slot;
import org.sbdc.station.theory.Links;
import org.sbdc.station.theory.Model;

/** Ratio consensus. Where the firmware keeps running totals, this keeps each gift in transit. */
final class RatioModel implements Model {
  private static final double LEAST_MASS = 1e-3;

  @SuppressWarnings("ArrayRecordComponent") // Gifts are never compared.
  private record Gift(long round, double[] mass) {}

  private final Links links;
  private final DMatrixRMaj states;
  // A row for each robot: y, then z.
  private final DMatrixRMaj mass;
  private final DMatrixRMaj netTaken;
  private final List<Deque<Gift>> inTransit = new ArrayList<>();

  RatioModel(Links links, double[][] start) {
    this.links = links;
    states = new DMatrixRMaj(start);
    mass = new DMatrixRMaj(states.numRows, states.numCols + 1);
    CommonOps_DDRM.fill(mass, 1);
    CommonOps_DDRM.insert(states, mass, 0, 0);
    netTaken = new DMatrixRMaj(links.count(), mass.numCols);
    for (int link = 0; link < links.count(); link++) {
      inTransit.add(new ArrayDeque<>(1));
    }
  }

  @Override
  public void step(long round, Coupling[] used) {
    netTaken.zero();
    for (int link = 0; link < links.count(); link++) {
      Coupling coupling = used[links.owner(link)];
      if (coupling.round != Slot.NOTHING && coupling.gain[links.slot(link)] != 0) {
        give(link, round, coupling.gain[links.slot(link)]);
      }
    }
    for (int link = 0; link < links.count(); link++) {
      if (links.linked(link, used)) {
        take(link, used[links.owner(link)].heardRound[links.slot(link)]);
      }
    }
    CommonOps_DDRM.addEquals(mass, links.sumByOwner(netTaken));
    for (int robot = 0; robot < states.numRows; robot++) {
      double z = mass.get(robot, states.numCols);
      for (int d = 0; z >= LEAST_MASS && d < states.numCols; d++) {
        states.set(robot, d, mass.get(robot, d) / z);
      }
    }
  }

  private void give(int link, long round, double share) {
    double[] gift = new double[mass.numCols];
    for (int d = 0; d < gift.length; d++) {
      gift[d] = share * mass.get(links.owner(link), d);
      netTaken.add(link, d, -gift[d]);
    }
    inTransit.get(link).add(new Gift(round, gift));
  }

  private void take(int link, long upToRound) {
    Deque<Gift> gifts = inTransit.get(links.reverse(link));
    while (!gifts.isEmpty() && gifts.getFirst().round() <= upToRound) {
      double[] gift = gifts.removeFirst().mass();
      for (int d = 0; d < gift.length; d++) {
        netTaken.add(link, d, gift[d]);
      }
    }
  }

  @Override
  public double[][] states() {
    return states.get2DData();
  }
}
