package org.sbdc.station.results;

import org.sbdc.core.Internal;

/**
 * What the link did to the steps of a whole run.
 *
 * @param ticks from round 0 to the last, on the slowest robot
 * @param waited whether the robots waited for late frames
 * @param exact whether every step had every term, or running totals made up for it
 */
@Internal
public record Steps(long ticks, boolean waited, boolean exact) {}
