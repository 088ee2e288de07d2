package org.sbdc.station.scenario;

import org.sbdc.core.Internal;

/**
 * How a tracker's body sits on its robot.
 *
 * @param headingDegrees the heading that the tracker gives while the robot faces the scenario's x
 * @param pivotAheadMetres from the middle of the axle to the point that the tracker reports
 */
@Internal
public record BodyMount(double headingDegrees, double pivotAheadMetres, double pivotLeftMetres) {
  public static final BodyMount ON_THE_AXLE = new BodyMount(0, 0, 0);
}
