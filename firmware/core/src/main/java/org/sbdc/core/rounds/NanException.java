package org.sbdc.core.rounds;

import org.sbdc.core.Internal;

/** The failure of a task that threw nothing, but gave NaN. */
@Internal
public final class NanException extends ArithmeticException {
  private static final long serialVersionUID = 1;

  NanException(String what) {
    super("it gave NaN as " + what);
  }
}
