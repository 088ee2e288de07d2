package org.sbdc.bench.rig;

import org.sbdc.core.Internal;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.results.RunSeries;
import org.sbdc.station.timeline.TimelineWriter;

/** Follows a run of the bench, and can cut it short. Called on the bench's thread. */
public interface Observer {
  Observer NONE = new Observer() {};

  /** Called once the keys are drawn, before anything boots. */
  @SuppressWarnings("deprecation") // An older observer overrides only that method.
  default CustomParts customParts(Fleet fleet) {
    return fittings(fleet);
  }

  /**
   * The earlier name of {@link #customParts}.
   *
   * @deprecated Override {@link #customParts} instead.
   */
  @Deprecated
  default Fittings fittings(Fleet fleet) {
    return Fittings.NONE;
  }

  /** Called before anything boots, with what writes the timeline of each run. */
  @Internal
  default void writing(TimelineWriter timelines, Fleet fleet) {}

  /** The operator has begun a new run on the same rig, in place of this one. */
  @Internal
  default void replaced(RunSeries.Finished run) {}

  /** Called once everything has booted, before the start. */
  default void switchedOn(Rig rig) {}

  /** Called each time that the clock has advanced. */
  default void progress(long round, long lastRound) {}

  /** Something that the user should read now. */
  default void note(String message) {}

  /** Whether the run goes on until it is cancelled, past stops, verdicts and silence. */
  default boolean staysUp() {
    return false;
  }

  default boolean cancelled() {
    return false;
  }
}
