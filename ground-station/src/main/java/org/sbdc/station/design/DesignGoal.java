package org.sbdc.station.design;

import org.sbdc.core.Internal;

/** What a design makes as large as it can. */
@Internal
public enum DesignGoal {
  /** The smallest ρ. */
  MARGIN,
  /** λ₂. */
  SPEED
}
