package org.sbdc.station.manager;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;

/**
 * Whether a series of trials waits for the operator. Their start then lets the series go on, and is
 * not given to the robots. For any thread.
 */
@Internal
public final class SeriesHold {
  private volatile @Nullable String reason;

  SeriesHold() {}

  /** Holds the series, with a sentence for the operator. */
  public void hold(String why) {
    reason = why;
  }

  public Optional<String> reason() {
    return Optional.ofNullable(reason);
  }

  public void release() {
    reason = null;
  }
}
