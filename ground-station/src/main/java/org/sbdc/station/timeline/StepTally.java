package org.sbdc.station.timeline;

import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.mqtt.frames.WaitingReport;

/**
 * What the link has done to a run's steps so far.
 *
 * @param ticks from round 0 to the newest, on the slowest robot
 * @param waited whether the robots waited for late frames
 * @param exact whether every step had every term
 */
@Internal
public record StepTally(long ticks, boolean waited, boolean exact) {
  public static final StepTally NONE = new StepTally(0, false, true);

  /** Takes in a robot's first report of a round. One that skips has no word on exactness. */
  StepTally and(Telemetry report) {
    return WaitingReport.in(report.sections())
        .map(its -> new StepTally(Math.max(ticks, its.ticks()), true, exact && its.exact()))
        .orElseGet(() -> new StepTally(Math.max(ticks, report.round()), waited, exact));
  }
}
