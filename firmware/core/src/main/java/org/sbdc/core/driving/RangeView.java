package org.sbdc.core.driving;

import org.sbdc.core.body.Readings;
import org.sbdc.core.decoding.Numbers;

/** What the range sensors see, and for a moment what they saw before the robot turned away. */
final class RangeView {
  static final int SIGHTINGS = 16;

  private final Build build;
  private final double[] ranges;
  private final double fanHalfWidth;
  private final double memorySeconds;

  // A sighting counts while it has seconds left.
  private final double[] x = new double[SIGHTINGS];
  private final double[] y = new double[SIGHTINGS];
  private final double[] secondsLeft = new double[SIGHTINGS];

  RangeView(Build build) {
    this.build = build;
    ranges = new double[build.beams.length];
    Numbers.fill(ranges, Double.POSITIVE_INFINITY);
    fanHalfWidth = ranges.length == 0 ? 0 : build.beams[0] + build.beamWidth / 2;
    memorySeconds = (1 + build.standOff / build.cruise) / 2;
  }

  private boolean present(int index) {
    return secondsLeft[index] > 0;
  }

  /**
   * Takes in the sensors, and adds to the discs what is not among them yet. It returns false if a
   * sensor has failed, and that one keeps its last range.
   */
  boolean see(Readings readings, Pose pose, double heading, double seconds, Discs discs) {
    if (ranges.length == 0) {
      return true;
    }
    for (int index = 0; index < SIGHTINGS; index++) {
      secondsLeft[index] -= seconds;
    }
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
        sight(pose, heading, beam, discs);
      }
    }
    for (int index = 0; index < SIGHTINGS; index++) {
      if (present(index)) {
        discs.add(x[index], y[index], build.standOff, 0);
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
    for (int index = 0; index < x.length; index++) {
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
  private void sight(Pose pose, double heading, int beam, Discs known) {
    double distance = centreDistance(beam);
    int flank = flankSeenBy(beam);
    double direction = heading + build.beams[beam] + 0.7 * flank * build.beamWidth;
    double alongX = Plane.cos(direction);
    double alongY = Plane.sin(direction);
    double same = build.otherRadius + distance * build.beamWidth / 2;
    double atX = pose.x + distance * alongX;
    double atY = pose.y + distance * alongY;
    for (int at = 0; at < known.count; at++) {
      if (Plane.length(known.x[at] - atX, known.y[at] - atY) < same) {
        return;
      }
    }
    int oldest = 0;
    for (int index = 0; index < x.length; index++) {
      double toX = x[index] - pose.x;
      double toY = y[index] - pose.y;
      if (present(index) && Plane.length(toX - distance * alongX, toY - distance * alongY) < same) {
        secondsLeft[index] = 0;
        if (flank * (alongX * toY - alongY * toX) > 0) {
          alongX = toX / Plane.length(toX, toY);
          alongY = toY / Plane.length(toX, toY);
        }
      }
      if (secondsLeft[index] < secondsLeft[oldest]) {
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

  /** Limits the way by what the beams show now. The keep-out trusts no remembered sighting. */
  void limit(Headway headway) {
    for (int beam = 0; beam < ranges.length; beam++) {
      double closing = Plane.cos(Math.max(0, Math.abs(build.beams[beam]) - build.beamWidth / 2));
      headway.gap(centreDistance(beam) - build.standOff, closing);
    }
  }
}
