package org.sbdc.core.body;

import org.sbdc.core.Internal;

/**
 * Where a law would like its robot to go: to a place, or at a velocity on the floor. The body
 * follows it as far as the keep-out, the fence, the obstacles and the speed limit allow. A huge
 * wish is limited, and one that is NaN counts as the law's failure.
 */
public final class Wish {
  /** Beyond any floor and any speed, and small enough to be squared. */
  private static final double HUGE = 1e9;

  /** Whether {@link #x} and {@link #y} are a place in metres, and not a velocity. */
  @Internal public boolean isPlace;

  @Internal public double x;
  @Internal public double y;

  /** Where the robot is to end, if the place is only on its way there. */
  @Internal public double endX;

  @Internal public double endY;

  /** How far from a place that all robots share their crowd may reach; otherwise 0. */
  @Internal public double crowdMetres;

  /** Asks for a velocity along the floor's axes, in metres a second. */
  public void velocity(double alongX, double alongY) {
    place(alongX, alongY);
    isPlace = false;
  }

  /** Asks the robot to drive to a place, in metres, and to park there. */
  public void place(double atX, double atY) {
    isPlace = true;
    // Both numbers shrink by one factor, which keeps the direction.
    double size = Math.min(Double.MAX_VALUE, Math.max(Math.abs(atX), Math.abs(atY)));
    double share = size > HUGE ? HUGE / size : 1;
    x = share * finite(atX);
    y = share * finite(atY);
    endX = x;
    endY = y;
    crowdMetres = 0;
  }

  private static double finite(double value) {
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value));
  }
}
