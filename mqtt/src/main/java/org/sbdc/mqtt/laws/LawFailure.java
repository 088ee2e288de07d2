package org.sbdc.mqtt.laws;

import java.util.Optional;
import org.sbdc.core.Internal;

/**
 * What is wrong with a law, as one whole message. It has no stack trace, since the place that
 * matters is in the law's file.
 */
@Internal
public final class LawFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean badInput;

  private LawFailure(String message, boolean badInput) {
    super(message, null, false, false);
    this.badInput = badInput;
  }

  /** The law cannot be used as it is, or not on this computer. */
  static LawFailure refusal(String place, String cause, String fix, String traceback) {
    return new LawFailure(message(place, cause, fix, traceback), true);
  }

  static LawFailure refusal(String place, String cause, String fix) {
    return refusal(place, cause, fix, "");
  }

  /** One of the law's functions has failed. */
  static LawFailure inCall(String place, String cause, String fix, String traceback) {
    return new LawFailure(message(place, cause, fix, traceback), false);
  }

  /** The refusal that an alert of the audit quotes, if it is about a law that does not repeat. */
  public static Optional<LawFailure> quotedIn(String alert) {
    return Optional.of(alert)
        .filter(words -> words.contains(Faults.UNREPEATABLE))
        .map(words -> new LawFailure(words, true));
  }

  private static String message(String place, String cause, String fix, String traceback) {
    return "%s: %s. Fix: %s.%s"
        .formatted(
            place,
            cause.replaceFirst("\\.$", ""),
            fix,
            traceback.isEmpty() ? "" : "\n" + traceback);
  }

  /** Whether a command ends with status 2 for it, and not with 1. */
  public boolean isBadInput() {
    return badInput;
  }
}
