package org.sbdc.core.rounds;

import org.sbdc.core.Internal;

/**
 * The operator's order to drive to a pose, once the run is over. The body obeys it in place of the
 * law's wish, under the same keep-out and the same stop rules.
 */
@Internal
public final class Home {
  public boolean ordered;
  public double xMetres;
  public double yMetres;
  public double headingRadians;

  /** The body's answer: how far its wheels have yet to roll, turning included; 0 once there. */
  public double metresLeft = Double.POSITIVE_INFINITY;
}
