package org.sbdc.station.results;

import java.util.List;
import org.sbdc.core.Internal;
import org.sbdc.station.timeline.UncheckedRounds;

/** What a run's alerts do not say of its audit: who was revoked, and what went unchecked. */
@Internal
public record AuditResult(List<String> revoked, UncheckedRounds.Summary unchecked) {
  static final AuditResult NONE = new AuditResult(List.of(), UncheckedRounds.Summary.NONE);
}
