package org.sbdc.station.theory;

import org.sbdc.core.Internal;

/**
 * The parts that one task's {@link Theory} is composed of. A part that needs another one asks the
 * theory, and never while it is being built, so that a plug-in's overrides reach every part.
 */
@Internal
public record TaskParts(
    Stability stability,
    RobotSettings settings,
    Dynamics dynamics,
    SwarmGoal goal,
    Plots plots,
    Wording wording) {}
