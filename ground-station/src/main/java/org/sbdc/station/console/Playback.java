package org.sbdc.station.console;

import org.sbdc.core.rounds.Weights;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.timeline.Happening;
import org.sbdc.station.timeline.RobotsAccount;
import org.sbdc.station.timeline.Timeline;

/**
 * Stands in for the manager while the console shows a recorded run. The caller sets the pace.
 * Robots are the scenario's indices. For any thread.
 *
 * @deprecated {@code sbdc replay --console} shows a run's whole timeline, and can pause and seek.
 */
@Deprecated
public final class Playback {
  private final Timeline timeline;
  private final RobotsAccount account;

  Playback(Timeline timeline) {
    this.timeline = timeline;
    account = new RobotsAccount(timeline.theory(), timeline::add);
  }

  /** A robot's step, with the frames that were missing in it. The report is kept, not copied. */
  public synchronized void step(int robot, Telemetry report, int framesLost) {
    account.step(robot, report, framesLost);
  }

  /** The weights that a robot decoded from a codeword; NaN for an edge that it leaves out. */
  public synchronized void decoded(int robot, Weights weights) {
    account.decoded(robot, weights);
  }

  public void alert(Alert alert) {
    timeline.add(new Happening.Alerted(alert));
  }

  /** The recording has ended. */
  public void finish() {
    timeline.finish();
  }
}
