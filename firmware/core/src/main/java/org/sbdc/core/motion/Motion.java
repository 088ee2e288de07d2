package org.sbdc.core.motion;

import org.sbdc.core.tasks.Formation;
import org.sbdc.core.tasks.Settings;

/**
 * The tasks {@code rendezvous} and {@code formation}.
 *
 * @deprecated Call {@code Tasks.create("formation", …)}, which builds the same law.
 */
@Deprecated
public final class Motion extends Formation {
  public Motion(int degree, Settings settings) {
    super(degree, settings);
  }
}
