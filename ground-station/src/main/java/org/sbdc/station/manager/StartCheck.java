package org.sbdc.station.manager;

import java.util.Optional;
import org.sbdc.core.Internal;

/** What must be well before wheels turn. Any thread may call it, also under the manager's lock. */
@Internal
public interface StartCheck {
  /** For a station that has nothing to check. */
  StartCheck NONE = Optional::empty;

  /** What is wrong, and how to mend it, with no full stop at the end. */
  Optional<String> objection();

  /** Whether a start that has been given must still wait. */
  default boolean holdsBack() {
    return objection().isPresent();
  }

  /** The operator gives a start. With force, the present objections do not count against it. */
  default void accept(boolean force) {}
}
