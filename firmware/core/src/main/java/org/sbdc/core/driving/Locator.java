package org.sbdc.core.driving;

import org.sbdc.core.body.AlertKind;
import org.sbdc.core.decoding.Numbers;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.core.rounds.Fix;

/** Keeps the pose: odometry, and those outside fixes that can be believed. */
final class Locator {
  /** The pose is lost when no fix has been accepted for this long, however late each one came. */
  private static final long LOST_NANOS = 1_000_000_000;

  /** The robot slows down, so that it drives at most this far in the age of its newest fix. */
  private static final double MOST_UNFIXED_METRES = 0.15;

  // What odometry alone is taken to be off by, for each metre driven and at the most.
  private static final double DRIFT_PER_METRE = 0.015;
  private static final double MOST_DRIFT_METRES = 0.025;

  private static final double FIX_VARIANCE = 0.003 * 0.003;
  private static final double FIX_HEADING_VARIANCE = 0.03 * 0.03;
  private static final double JUMP_METRES = 0.1;
  private static final double JUMP_RADIANS = 0.6;
  private static final double HAND_PLACED_VARIANCE = 0.15 * 0.15;
  private static final double ANY_HEADING_VARIANCE = 2;

  /** A standing robot was carried if this many refused fixes in a row agree on its new place. */
  private static final int FIXES_TO_BELIEVE = 10;

  final Pose pose = new Pose();
  private final Trail trail = new Trail();
  private boolean fixed;

  /**
   * Whether a tracker follows this robot. From then on, to lose the tracker is to lose the pose.
   */
  private boolean tracked;

  private long fixedNanos;
  private double fixAgeSeconds;
  private double unfixedMetres;
  private boolean staleAlerted;
  private int refusedInARow;
  private double refusedX;
  private double refusedY;
  private boolean jumpAlerted;

  Locator(double[] start, double heading) {
    pose.place(start[0], start[1], HAND_PLACED_VARIANCE);
    pose.point(heading, ANY_HEADING_VARIANCE);
  }

  /** Whether it has ever accepted a fix. */
  boolean fixed() {
    return fixed;
  }

  /** Whether the pose is worth anything: after a reboot the given start is not. */
  boolean known(boolean rejoined) {
    return fixed || !rejoined;
  }

  boolean stale(long nowNanos) {
    return tracked && (!fixed || nowNanos - fixedNanos > LOST_NANOS);
  }

  /** The fastest that the age of its fixes lets the robot drive. */
  double mostSpeed() {
    return tracked ? MOST_UNFIXED_METRES / fixAgeSeconds : Double.POSITIVE_INFINITY;
  }

  /** The room that the robot leaves for the drift of its odometry; 0 under a tracker. */
  double driftMetres() {
    return tracked ? 0 : Math.min(MOST_DRIFT_METRES, DRIFT_PER_METRE * unfixedMetres);
  }

  /** Whether the robot has yet to learn from its fixes which way it points. */
  boolean headingUnsure() {
    return tracked && pose.headingVariance() > 0.04;
  }

  void move(double travel, double turn, long stepNanos) {
    pose.move(travel, turn, (double) stepNanos * 1e-9);
    fixAgeSeconds += (double) stepNanos * 1e-9;
    unfixedMetres += Math.abs(travel);
    trail.add(travel, turn, stepNanos);
  }

  void offer(Fix fix, long nowNanos, boolean rejoined, boolean driving, Alerts alerts) {
    tracked |= !fix.confirmed;
    boolean old = fix.ageNanos < 0 || fix.ageNanos > Trail.NANOS;
    if (old && !staleAlerted) {
      alerts.raise(AlertKind.FIX_STALE, Alerts.NO_EDGE);
    }
    staleAlerted = old;
    if (old) {
      return;
    }
    boolean accepted = accept(fix, known(rejoined), driving);
    if (accepted) {
      fixed = true;
      tracked = !fix.confirmed;
      fixedNanos = nowNanos;
      fixAgeSeconds = (double) fix.ageNanos * 1e-9;
      unfixedMetres = 0;
      refusedInARow = 0;
    } else if (!jumpAlerted) {
      alerts.raise(AlertKind.FIX_JUMP, Alerts.NO_EDGE);
    }
    jumpAlerted = !accepted;
  }

  private boolean accept(Fix fix, boolean known, boolean driving) {
    if (!Numbers.isFinite(fix.xMetres + fix.yMetres) || Double.isInfinite(fix.headingRadians)) {
      return false;
    }
    if (known && !fix.confirmed) {
      if (blend(fix)) {
        return true;
      }
      if (driving || !repeatsRefused(fix)) {
        return false;
      }
    }
    return adopt(fix, known);
  }

  private boolean repeatsRefused(Fix fix) {
    boolean same = Plane.length(fix.xMetres - refusedX, fix.yMetres - refusedY) < JUMP_METRES / 2;
    if (!same || refusedInARow == 0) {
      refusedInARow = 0;
      refusedX = fix.xMetres;
      refusedY = fix.yMetres;
    }
    return ++refusedInARow >= FIXES_TO_BELIEVE;
  }

  /** Takes the fix as it is. Without a heading it serves only if one is known or can be learnt. */
  private boolean adopt(Fix fix, boolean known) {
    if (!Double.isNaN(fix.headingRadians)) {
      pose.point(fix.headingRadians, FIX_HEADING_VARIANCE);
    } else if (!fix.confirmed) {
      pose.point(pose.heading(), ANY_HEADING_VARIANCE);
    } else if (!known) {
      return false;
    }
    pose.place(fix.xMetres, fix.yMetres, FIX_VARIANCE);
    return true;
  }

  /** Weighs the fix against the odometry, unless it is an impossible jump. */
  private boolean blend(Fix fix) {
    // Only a bound on its age is known: take the middle, and count the rest as noise.
    trail.lookBack(fix.ageNanos / 2);
    double course = pose.heading() - trail.turn / 2;
    double x = fix.xMetres + trail.travel * Plane.cos(course);
    double y = fix.yMetres + trail.travel * Plane.sin(course);
    double heading = fix.headingRadians + trail.turn;
    double travelDoubt = Math.abs(trail.travel);
    double turnDoubt = Math.abs(trail.turn);
    trail.lookBack(fix.ageNanos);
    travelDoubt = Math.max(travelDoubt, Math.abs(trail.travel) - travelDoubt);
    turnDoubt = Math.max(turnDoubt, Math.abs(trail.turn) - turnDoubt);

    double reach = JUMP_METRES + travelDoubt + 3 * Math.sqrt(pose.positionVariance());
    double swing = JUMP_RADIANS + turnDoubt + 3 * Math.sqrt(pose.headingVariance());
    if (Plane.length(x - pose.x, y - pose.y) > reach
        || Math.abs(Plane.wrap(heading - pose.heading())) > swing) {
      return false;
    }
    pose.measurePosition(x, y, FIX_VARIANCE + travelDoubt * travelDoubt);
    if (!Double.isNaN(heading)) {
      pose.measureHeading(heading, FIX_HEADING_VARIANCE + turnDoubt * turnDoubt);
    }
    return true;
  }
}
