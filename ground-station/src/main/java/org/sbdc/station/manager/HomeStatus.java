package org.sbdc.station.manager;

import java.util.List;
import org.sbdc.core.Internal;

/**
 * How far the robots are on their way home.
 *
 * @param message for a failure, it names each robot that is not home, and why
 * @param away the ids of the robots that are not known to be home
 */
@Internal
public record HomeStatus(State state, String message, List<String> away) {
  public static final HomeStatus NONE = new HomeStatus(State.NONE, "", List.of());

  /** A stop or a new run goes back to {@link #NONE}. */
  public enum State {
    NONE,
    UNDER_WAY,
    HOME,
    FAILED
  }
}
