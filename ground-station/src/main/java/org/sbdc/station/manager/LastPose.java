package org.sbdc.station.manager;

import java.util.List;
import java.util.Optional;
import org.sbdc.core.body.DriveState;
import org.sbdc.mqtt.frames.Heading;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.scenario.Robot;

/**
 * Where one robot last was, and whether the robot still knows that. A robot that reboots, or enters
 * a new run, reports its start until it is told better.
 */
final class LastPose {
  /** A robot that is this near to its start, and to its heading there, counts as standing on it. */
  private static final double AT_START_METRES = 0.05;

  private static final double AT_START_RADIANS = 0.3;

  private static final long TRACKED_NANOS = 2_000_000_000L;

  /** A tracker gets this long to place a robot before the operator is asked to. */
  private static final long ASK_AFTER_NANOS = 1_500_000_000L;

  private final Optional<Robot> start;
  private Optional<List<Double>> seen = Optional.empty();
  private Optional<Long> trackedNanos = Optional.empty();
  private boolean away;
  private boolean unknown;
  private long unknownSinceNanos;
  private boolean asked;

  /** Takes the robot as the scenario places it; empty where robots do not move. */
  LastPose(Optional<Robot> start) {
    this.start = start;
  }

  void heard(Telemetry report, long nowNanos) {
    if (start.isEmpty()) {
      return;
    }
    DriveState state = report.actuation().state;
    List<Double> position = List.of(report.state()[0], report.state()[1]);
    // These outrank NEEDS_POSE in the robot's supervisor, and so hide it.
    boolean hidden =
        state == DriveState.SIGNED_STOP
            || state == DriveState.STOP_BUTTON
            || state == DriveState.FINISHED;
    boolean atStart = isAtStart(position, Heading.in(report.sections()));
    if (state == DriveState.NEEDS_POSE) {
      forget(nowNanos);
    } else if (!hidden || !atStart || (!unknown && seen.isPresent())) {
      unknown = false;
      away = !atStart;
      seen = Optional.of(position);
    }
  }

  /** Notes a fix that is on its way to the robot. */
  void sent(PoseFix fix, long nowNanos) {
    List<Double> position = List.of(fix.xMetres(), fix.yMetres());
    seen = Optional.of(position);
    away = start.isPresent() && !isAtStart(position, fix.headingRadians());
    unknown = false;
    if (!fix.confirmed()) {
      trackedNanos = Optional.of(nowNanos);
    }
  }

  /** Notes that the robot has lost its pose. */
  void forget(long nowNanos) {
    if (!unknown && start.isPresent()) {
      unknown = true;
      unknownSinceNanos = nowNanos;
      asked = false;
    }
  }

  /** Whether the robot has left its start, and no tracker would tell it so in a new run. */
  boolean isAwayOnOdometry(long nowNanos) {
    return away && !isTracked(nowNanos);
  }

  boolean isTracked(long nowNanos) {
    return trackedNanos.filter(then -> nowNanos - then < TRACKED_NANOS).isPresent();
  }

  boolean isUnknown() {
    return unknown;
  }

  /** True once for each time that the robot has been without a pose for a while. */
  boolean isTimeToAsk(long nowNanos) {
    boolean due = unknown && !asked && nowNanos - unknownSinceNanos >= ASK_AFTER_NANOS;
    asked |= due;
    return due;
  }

  /** Its x and y when it last knew them, or when a tracker last saw it. */
  Optional<List<Double>> seen() {
    return seen;
  }

  /** A heading of NaN is not known, and does not count. */
  private boolean isAtStart(List<Double> position, double headingRadians) {
    Robot placed = start.orElseThrow();
    double turn = headingRadians - Math.toRadians(placed.headingDegrees());
    double x = position.get(0) - placed.start().get(0);
    double y = position.get(1) - placed.start().get(1);
    return Math.hypot(x, y) <= AT_START_METRES
        && !(Math.abs(Math.IEEEremainder(turn, 2 * Math.PI)) > AT_START_RADIANS);
  }
}
