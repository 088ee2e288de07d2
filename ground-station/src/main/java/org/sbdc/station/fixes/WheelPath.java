package org.sbdc.station.fixes;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.sbdc.core.body.Actuation;
import org.sbdc.station.chassis.Chassis;

/**
 * The way that a robot should have gone in the last seconds, going by the efforts that it reports.
 * It owes nothing to the tracker. It is rough, since real wheels differ from their chassis's
 * figures.
 */
final class WheelPath {
  private static final long KEPT_NANOS = 3_000_000_000L;

  /** A robot that drives reports at least ten times a second. */
  private static final long FORESEEN_NANOS = 150_000_000;

  /**
   * A point on the way, in a frame of its own.
   *
   * @param turn the radians turned so far, anticlockwise
   * @param travel the metres driven so far, forwards
   * @param work the metres that the faster wheel has made so far, in either direction
   */
  record Point(
      double x,
      double y,
      double turn,
      double travel,
      double work,
      double leftSpeed,
      double rightSpeed,
      double leftAim,
      double rightAim) {
    double speed() {
      return (leftSpeed + rightSpeed) / 2;
    }
  }

  private static final Point AT_REST = new Point(0, 0, 0, 0, 0, 0, 0, 0, 0);

  private final Chassis chassis;
  private final NavigableMap<Long, Point> points = new TreeMap<>();

  WheelPath(Chassis chassis) {
    this.chassis = chassis;
  }

  void add(Actuation efforts, long nanos) {
    Point now = at(nanos);
    points.put(
        nanos,
        new Point(
            now.x,
            now.y,
            now.turn,
            now.travel,
            now.work,
            now.leftSpeed,
            now.rightSpeed,
            speed(efforts.leftEffort),
            speed(efforts.rightEffort)));
    points.headMap(nanos - KEPT_NANOS).clear();
  }

  private double speed(double effort) {
    double beyond = Math.min(1, Math.abs(effort)) - chassis.deadBand();
    return beyond > 0
        ? Math.copySign(
            chassis.topSpeedMetresPerSecond() * beyond / (1 - chassis.deadBand()), effort)
        : 0;
  }

  /** Whether reports cover this moment. */
  boolean knows(long nanos) {
    Long before = points.floorKey(nanos);
    return before != null && nanos - before <= FORESEEN_NANOS;
  }

  Point at(long nanos) {
    Map.Entry<Long, Point> before = points.floorEntry(nanos);
    if (before == null) {
      return points.isEmpty() ? AT_REST : points.firstEntry().getValue();
    }
    return after(before.getValue(), Math.min(FORESEEN_NANOS, nanos - before.getKey()) / 1e9);
  }

  private Point after(Point from, double seconds) {
    double share = 1 - Math.exp(-seconds / chassis.lagSeconds());
    double leftGain = (from.leftAim - from.leftSpeed) * share;
    double rightGain = (from.rightAim - from.rightSpeed) * share;
    double left = from.leftAim * seconds - leftGain * chassis.lagSeconds();
    double right = from.rightAim * seconds - rightGain * chassis.lagSeconds();
    double travel = (left + right) / 2;
    double turn = (right - left) / chassis.axleMetres();
    return new Point(
        from.x + travel * Math.cos(from.turn + turn / 2),
        from.y + travel * Math.sin(from.turn + turn / 2),
        from.turn + turn,
        from.travel + travel,
        from.work + Math.max(Math.abs(left), Math.abs(right)),
        from.leftSpeed + leftGain,
        from.rightSpeed + rightGain,
        from.leftAim,
        from.rightAim);
  }
}
