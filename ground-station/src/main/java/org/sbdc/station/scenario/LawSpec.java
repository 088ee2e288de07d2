package org.sbdc.station.scenario;

import java.util.Optional;
import org.sbdc.core.Internal;

/**
 * The task of a law in a file.
 *
 * @param motion present if the law drives
 */
@Internal
public record LawSpec(String name, Optional<Motion> motion, Params params) implements TaskSpec {
  /** None for any other task. */
  static Params paramsOf(TaskSpec task) {
    return task instanceof LawSpec law ? law.params : Params.NONE;
  }
}
