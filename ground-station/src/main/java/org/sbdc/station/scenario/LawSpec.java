package org.sbdc.station.scenario;

import java.util.Optional;
import org.sbdc.core.Internal;

/**
 * The task of a law in a file.
 *
 * @param motion present if the law drives
 * @param audited whether the law asks for the audit
 */
@Internal
public record LawSpec(String name, Optional<Motion> motion, boolean audited, Params params)
    implements TaskSpec {
  LawSpec with(Params given) {
    return new LawSpec(name, motion, audited, given);
  }

  /** None for any other task. */
  static Params paramsOf(TaskSpec task) {
    return task instanceof LawSpec law ? law.params : Params.NONE;
  }
}
