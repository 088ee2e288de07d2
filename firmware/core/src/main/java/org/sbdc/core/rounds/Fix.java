package org.sbdc.core.rounds;

import org.sbdc.core.Internal;

/** A pose from outside the robot, passed on by the station. */
public final class Fix {
  /** True for one step after a fix has arrived. */
  public boolean fresh;

  /** Whether the operator vouches for it, as opposed to a tracker. */
  public boolean confirmed;

  /** An upper bound on its age, by the robot's own clock. */
  public long ageNanos;

  public double xMetres;
  public double yMetres;

  /** Anticlockwise from the x axis; NaN if the tracker gives none. */
  public double headingRadians;

  @Internal public final Nearby nearby = new Nearby();

  /** Copies all but {@link #nearby}, which is for the body alone. */
  void set(Fix other) {
    fresh = other.fresh;
    confirmed = other.confirmed;
    ageNanos = other.ageNanos;
    xMetres = other.xMetres;
    yMetres = other.yMetres;
    headingRadians = other.headingRadians;
  }
}
