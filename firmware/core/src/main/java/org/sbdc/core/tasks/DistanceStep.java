package org.sbdc.core.tasks;

import org.sbdc.core.Internal;
import org.sbdc.core.decoding.Numbers;
import org.sbdc.core.driving.Plane;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Slot;

/**
 * The step of a formation by distances, on one robot's point: p ← p − Σ gain·(‖p − q‖ − d)·u, where
 * q is a neighbour's point and u the unit vector from q to p.
 *
 * <p>Each robot also tells its offset, and an edge's length d is the distance between the two. So
 * both ends of an edge take new offsets in the same round, whatever edges have been cut.
 */
@Internal
public final class DistanceStep {
  /** A slot has the point, and then the offset. */
  public static final int WIDTH = 4;

  private static final int OFFSET = 2;

  public final double[] point = new double[2];
  final double[] offset;

  public DistanceStep(Settings settings) {
    offset = Plane.point(settings, "offset_m");
  }

  public void step(Coupling coupling, Slot[] heard) {
    double pullX = 0;
    double pullY = 0;
    for (int edge = 0; edge < heard.length; edge++) {
      double[] theirs = heard[edge].values;
      double x = point[0] - theirs[0];
      double y = point[1] - theirs[1];
      double length = Plane.length(x, y);
      // Two points at one place have no direction to part in.
      if (coupling.linked(edge) && length > 0) {
        double wanted = Plane.length(offset[0] - theirs[OFFSET], offset[1] - theirs[OFFSET + 1]);
        double share = coupling.gain[edge] * (length - wanted) / length;
        pullX += share * x;
        pullY += share * y;
      }
    }
    if (Numbers.isFinite(pullX * pullX + pullY * pullY)) {
      point[0] -= pullX;
      point[1] -= pullY;
    }
  }

  public void tell(double[] told) {
    System.arraycopy(point, 0, told, 0, 2);
    System.arraycopy(offset, 0, told, OFFSET, 2);
  }
}
