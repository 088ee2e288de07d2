package org.sbdc.core.driving;

/** What the robot must find its way round at this tick. */
final class Discs {
  final double[] x;
  final double[] y;

  /** How far the robot's centre stays from each. */
  final double[] apart;

  /** How far each may have moved since it was there. */
  final double[] moved;

  int count;

  /** Robots come first, and obstacles from this index on. */
  int firstObstacle;

  Discs(int most) {
    x = new double[most];
    y = new double[most];
    apart = new double[most];
    moved = new double[most];
  }

  void add(double atX, double atY, double metresApart, double metresMoved) {
    x[count] = atX;
    y[count] = atY;
    apart[count] = metresApart;
    moved[count++] = metresMoved;
  }
}
