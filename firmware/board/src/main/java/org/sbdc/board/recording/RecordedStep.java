package org.sbdc.board.recording;

import org.sbdc.core.Internal;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.rounds.Outputs;

/**
 * One step, with the outputs that the recording holds in full. Its state and outputs are reused.
 *
 * @param nanos the robot's clock
 * @param state its dimensions, and then its task's details
 * @param replayed all outputs as this firmware computes them, which may differ from the recorded
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A step is looked at, and never compared.
public record RecordedStep(
    long nanos, int dimensions, double[] state, Actuation motors, Outputs replayed) {}
