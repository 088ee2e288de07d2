package org.sbdc.station.scenario;

import org.sbdc.core.Internal;

/** Where the command {@code home} sends each robot. */
@Internal
public enum HomePlace {
  /** To its {@code start} and {@code heading_deg}. */
  START,
  /** To where it stood when the first run began. This is the default where no robot has a start. */
  FIRST_RUN
}
