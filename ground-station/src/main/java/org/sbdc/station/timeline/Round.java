package org.sbdc.station.timeline;

import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.mqtt.frames.Telemetry;

/**
 * One round of the whole swarm.
 *
 * @param states a robot that did not report keeps its last state
 * @param reports each robot's newest up to this round; null for one that has made none
 * @param used the steps into this round
 * @param accounted whether every step since round 0 is known
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // The model's own types; a round is never compared.
public record Round(
    long number,
    double[][] states,
    @Nullable Telemetry[] reports,
    Coupling[] used,
    boolean accounted,
    boolean safetyStop,
    StepTally steps) {}
