package org.sbdc.station.results;

import java.util.OptionalLong;
import java.util.function.BiFunction;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.Timeline;
import org.sbdc.station.timeline.TimelineWriter;

/**
 * Follows one run as the manager's listener, says when it is over, and gives its result. For any
 * thread. It is a timeline and its {@link ResultBuilder} in one, for programs that drive a manager
 * themselves.
 */
@SuppressWarnings("RedundantOverride")
public final class RunTracker extends TimelineWriter {
  private final Timeline timeline = timeline();
  private final ResultBuilder builder;

  /**
   * Prepares to follow a run.
   *
   * @param rounds empty to end at the first verdict
   * @param trueState maps a robot and its reported state to the state that counts
   */
  public RunTracker(
      Theory theory,
      OptionalLong rounds,
      boolean keepTrajectory,
      BiFunction<Integer, double[], double[]> trueState) {
    super(theory, trueState);
    builder = ResultBuilder.live(timeline, rounds, keepTrajectory, trueState);
  }

  // The released class declares these itself, since its superclass is promised to nobody.

  @Override
  public synchronized void telemetry(int robot, Telemetry telemetry) {
    super.telemetry(robot, telemetry);
  }

  @Override
  public synchronized void alert(Alert alert) {
    super.alert(alert);
  }

  @Override
  public synchronized void changed(long round, String description) {
    super.changed(round, description);
  }

  /** The round at which the run ends at the latest. */
  public long lastRound() {
    return builder.lastRound();
  }

  /** The last round that every robot has reported, or been waited for in. */
  public long round() {
    return builder.round();
  }

  /** Whether the last round, a final verdict or a safety stop has been reached. */
  public boolean isOver() {
    return builder.isOver();
  }

  /** Makes the newest round that any robot has reported the last. Alerts are still taken. */
  public void finish() {
    builder.finish();
    timeline.flush();
  }

  /**
   * The result, which {@linkplain #finish finishes} the run. Take the view outside any listener.
   *
   * @param wallSeconds how long the rounds took
   */
  public RunResult result(SwarmView view, double wallSeconds) {
    see(view);
    return builder.result(wallSeconds);
  }
}
