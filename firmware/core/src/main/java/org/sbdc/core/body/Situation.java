package org.sbdc.core.body;

import org.sbdc.core.Internal;
import org.sbdc.core.decoding.Numbers;

/** What the body tells a law that drives: where its robot and the neighbours are, in metres. */
public final class Situation {
  /** How many numbers {@link #copyTo} writes. */
  @Internal public static final int FLAT_SIZE = 7;

  public double x;
  public double y;

  /** In radians, anticlockwise from the x axis. */
  public double heading;

  /** Whether the body follows the law's wish. It begins to do so only as a round opens. */
  public boolean driving;

  /** For each edge, the neighbour's position; NaN if the robot knows of none. */
  public final double[] neighbourX;

  public final double[] neighbourY;

  /** The ticks since the last round opened, if the robot drove in all of them; otherwise 0. */
  @Internal public long drivenTicks;

  /** How far the robot is from the nearest point to the wished place that it may take. */
  @Internal public double metresToGo;

  /** Whether it has come no nearer to that point for some time. */
  @Internal public boolean held;

  public Situation(int degree) {
    neighbourX = new double[degree];
    neighbourY = new double[degree];
    Numbers.fill(neighbourX, Double.NaN);
    Numbers.fill(neighbourY, Double.NaN);
  }

  @Internal
  public void set(Situation other) {
    x = other.x;
    y = other.y;
    heading = other.heading;
    driving = other.driving;
    drivenTicks = other.drivenTicks;
    metresToGo = other.metresToGo;
    held = other.held;
    Numbers.copy(other.neighbourX, neighbourX);
    Numbers.copy(other.neighbourY, neighbourY);
  }

  /** Writes the robot's own part, which is all that a law's step may depend on. */
  @Internal
  public void copyTo(double[] flat) {
    flat[0] = x;
    flat[1] = y;
    flat[2] = heading;
    flat[3] = driving ? 1 : 0;
    flat[4] = (double) drivenTicks;
    flat[5] = metresToGo;
    flat[6] = held ? 1 : 0;
  }

  /** Reads back what {@link #copyTo} wrote. */
  @Internal
  public void copyFrom(double[] flat) {
    x = flat[0];
    y = flat[1];
    heading = flat[2];
    driving = flat[3] != 0;
    drivenTicks = (long) flat[4];
    metresToGo = flat[5];
    held = flat[6] != 0;
  }
}
