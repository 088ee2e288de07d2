package org.sbdc.core.driving;

import org.sbdc.core.body.Readings;
import org.sbdc.core.decoding.Numbers;
import org.sbdc.core.rounds.Fix;
import org.sbdc.core.rounds.Nearby;

/**
 * The centres of what is around the robot: its neighbours, those that the tracker lists, and what
 * its range sensors see.
 */
final class Surroundings {
  private static final int SIGHTINGS = 16;

  /** A neighbour's position is believed for this long after its last frame. */
  private static final double NEIGHBOUR_SECONDS = 0.5;

  private final Build build;
  private final TrackedRobots tracked = new TrackedRobots();
  private final int neighbours;
  private final int firstSighting;
  private final double[] ranges;
  private final double fanHalfWidth;
  private final double memorySeconds;

  // The neighbours, the tracked, then the sightings. An entry counts while it has seconds left.
  final double[] x;
  final double[] y;
  private final double[] secondsLeft;

  // Each neighbour's speed between its last two frames, and how far it may have gone since the
  // newest.
  private final double[] speed;
  private final double[] unseenWay;

  Surroundings(Build build, int neighbours) {
    this.build = build;
    this.neighbours = neighbours;
    firstSighting = neighbours + Nearby.MOST;
    x = new double[firstSighting + SIGHTINGS];
    y = new double[x.length];
    secondsLeft = new double[x.length];
    speed = new double[neighbours];
    unseenWay = new double[neighbours];
    ranges = new double[build.beams.length];
    Numbers.fill(ranges, Double.POSITIVE_INFINITY);
    fanHalfWidth = ranges.length == 0 ? 0 : build.beams[0] + build.beamWidth / 2;
    memorySeconds = (1 + build.standOff / build.cruise) / 2;
  }

  boolean present(int index) {
    return secondsLeft[index] > 0;
  }

  void age(double seconds) {
    for (int index = 0; index < x.length; index++) {
      secondsLeft[index] -= seconds;
    }
  }

  /** Takes the list that may have come with a fix, this long after the last call. */
  void track(Fix fix, double seconds) {
    tracked.update(fix, seconds);
    System.arraycopy(fix.nearby.xMetres, 0, x, neighbours, fix.fresh ? tracked.count() : 0);
    System.arraycopy(fix.nearby.yMetres, 0, y, neighbours, fix.fresh ? tracked.count() : 0);
    for (int index = 0; index < Nearby.MOST; index++) {
      secondsLeft[neighbours + index] = index < tracked.count() ? Double.POSITIVE_INFINITY : 0;
    }
  }

  /** The fastest that what it knows lets the robot drive. */
  double mostSpeed() {
    return build.cruise * tracked.shareOfSpeed();
  }

  /** Takes a neighbour's position, which is NaN if it does not know it. */
  void hear(int edge, double atX, double atY) {
    double seconds = Math.max(build.period, NEIGHBOUR_SECONDS - secondsLeft[edge]);
    double moved = Plane.length(atX - x[edge], atY - y[edge]);
    speed[edge] =
        present(edge) && moved < build.topSpeed * seconds ? moved / seconds : build.topSpeed;
    x[edge] = atX;
    y[edge] = atY;
    secondsLeft[edge] = Numbers.isFinite(atX * atX + atY * atY) ? NEIGHBOUR_SECONDS : 0;
  }

  /** Notes how old a neighbour's newest position is: it may have driven on towards this robot. */
  void allowForAge(int edge, double seconds) {
    unseenWay[edge] = speed[edge] * seconds;
  }

  /** Takes in the range sensors, and returns false if one failed. That one keeps its last range. */
  boolean see(Readings readings, Pose pose, double heading) {
    boolean allValid = true;
    for (int beam = 0; beam < ranges.length; beam++) {
      if (readings.rangeValid[beam] && readings.rangeMetres[beam] >= 0) {
        ranges[beam] = readings.rangeMetres[beam];
      } else {
        allValid = false;
      }
    }
    forgetInView(pose, heading);
    for (int beam = 0; beam < ranges.length; beam++) {
      // One thing shows in several beams. The one with the shortest range points at it.
      double left = beam > 0 ? ranges[beam - 1] : Double.POSITIVE_INFINITY;
      double right = beam + 1 < ranges.length ? ranges[beam + 1] : Double.POSITIVE_INFINITY;
      if (ranges[beam] < left && ranges[beam] <= right && centreDistance(beam) < horizon()) {
        sight(pose, heading, beam);
      }
    }
    return allValid;
  }

  /** What lies farther off than this plays no part in choosing the way. */
  private double horizon() {
    return 3 * build.standOff;
  }

  private double centreDistance(int beam) {
    return ranges[beam] + build.radius + build.otherRadius;
  }

  private void forgetInView(Pose pose, double heading) {
    double aheadX = Plane.cos(heading);
    double aheadY = Plane.sin(heading);
    double edge = Plane.cos(Math.max(build.beamWidth / 2, fanHalfWidth - build.beamWidth));
    for (int index = firstSighting; index < x.length; index++) {
      if (present(index)) {
        double toX = x[index] - pose.x;
        double toY = y[index] - pose.y;
        if (toX * aheadX + toY * aheadY >= edge * Plane.length(toX, toY)) {
          secondsLeft[index] = 0;
        }
      }
    }
  }

  /** Notes what a beam points at, unless that is known better already. */
  private void sight(Pose pose, double heading, int beam) {
    double distance = centreDistance(beam);
    int flank = flankSeenBy(beam);
    double direction = heading + build.beams[beam] + 0.7 * flank * build.beamWidth;
    double alongX = Plane.cos(direction);
    double alongY = Plane.sin(direction);
    double same = build.otherRadius + distance * build.beamWidth / 2;
    int oldest = firstSighting;
    for (int index = 0; index < x.length; index++) {
      double toX = x[index] - pose.x;
      double toY = y[index] - pose.y;
      if (present(index) && Plane.length(toX - distance * alongX, toY - distance * alongY) < same) {
        if (index < firstSighting) {
          return;
        }
        secondsLeft[index] = 0;
        if (flank * (alongX * toY - alongY * toX) > 0) {
          alongX = toX / Plane.length(toX, toY);
          alongY = toY / Plane.length(toX, toY);
        }
      }
      if (index >= firstSighting && secondsLeft[index] < secondsLeft[oldest]) {
        oldest = index;
      }
    }
    x[oldest] = pose.x + distance * alongX;
    y[oldest] = pose.y + distance * alongY;
    secondsLeft[oldest] = memorySeconds;
  }

  /**
   * 1 or −1 if the leftmost or rightmost beam catches only the flank of something, whose centre
   * then lies outside the fan; otherwise 0.
   */
  private int flankSeenBy(int beam) {
    int last = ranges.length - 1;
    int side = last == 0 ? 0 : beam == 0 ? 1 : beam == last ? -1 : 0;
    return side != 0 && ranges[beam + side] > ranges[beam] + build.otherRadius ? side : 0;
  }

  /**
   * How far the robot may drive straight ahead before it is at the stand-off from something, were
   * that a flat wall facing it. This is the keep-out: it trusts no remembered sighting.
   */
  double wayAhead(Pose pose, double heading) {
    double way = Double.POSITIVE_INFINITY;
    for (int beam = 0; beam < ranges.length; beam++) {
      double closing = Plane.cos(Math.max(0, Math.abs(build.beams[beam]) - build.beamWidth / 2));
      way = shorter(way, centreDistance(beam), closing);
    }
    double aheadX = Plane.cos(heading);
    double aheadY = Plane.sin(heading);
    for (int edge = 0; edge < neighbours; edge++) {
      if (present(edge)) {
        double toX = x[edge] - pose.x;
        double toY = y[edge] - pose.y;
        double distance = Plane.length(toX, toY);
        way = shorter(way, distance - unseenWay[edge], (toX * aheadX + toY * aheadY) / distance);
      }
    }
    for (int index = 0; index < tracked.count(); index++) {
      double toX = x[neighbours + index] - pose.x;
      double toY = y[neighbours + index] - pose.y;
      double distance = Plane.length(toX, toY);
      double closing = (toX * aheadX + toY * aheadY) / distance;
      way = shorter(way, distance, closing / tracked.shareOfWay(index, build.stopSeconds));
    }
    return way;
  }

  private double shorter(double way, double distance, double closing) {
    return closing > 0 ? Math.min(way, Math.max(0, distance - build.standOff) / closing) : way;
  }
}
