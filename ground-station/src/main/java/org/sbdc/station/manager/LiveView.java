package org.sbdc.station.manager;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Vitals;

/**
 * What an operator needs to know beside a {@link SwarmView}, and what a recorded run does not have.
 *
 * @param startLapsesIn the seconds that an armed start has left, which may be infinite; empty if no
 *     start is armed
 * @param robots in the scenario's order
 */
@Internal
public record LiveView(SwarmView swarm, OptionalDouble startLapsesIn, List<LiveRobot> robots) {
  /**
   * One robot.
   *
   * @param orders the id of the newest orders for it
   * @param needsPose whether it will not drive until it is told where it stands
   * @param awayOnOdometry whether it would need its pose confirmed in a new run
   * @param lastSeen its x and y when they were last known
   * @param tracked whether a tracker's fixes are being sent to it
   * @param honestSince the first round of the codeword that it holds; empty if that was tampered
   *     with
   * @param linkTooSlow whether the station's answers keep reaching it too late
   * @param batteryWeak whether its battery is near the voltage at which it stops
   */
  public record LiveRobot(
      long orders,
      boolean needsPose,
      boolean awayOnOdometry,
      Optional<List<Double>> lastSeen,
      boolean tracked,
      OptionalLong honestSince,
      boolean linkTooSlow,
      Vitals vitals,
      boolean batteryWeak) {}
}
