package org.sbdc.station.flash;

import java.util.List;
import java.util.Locale;
import org.sbdc.core.Internal;

/** How the job on one robot ended. */
@Internal
public record Outcome(Target target, Status status, String detail, List<String> warnings) {
  public enum Status {
    INSTALLED,
    UP_TO_DATE,
    BLINKED,
    COLLECTED,
    WRITTEN,
    PLANNED,
    SKIPPED,
    FAILED;

    String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  public Outcome(Target target, Status status, String detail) {
    this(target, status, detail, List.of());
  }
}
