package org.sbdc.station.fixes;

import java.util.List;

/**
 * How a body has moved, as seen from the body: metres ahead and to its left, and radians turned.
 */
record Stride(double ahead, double left, double turn) {
  static final Stride NONE = new Stride(0, 0, 0);

  static Stride between(Sighting from, Sighting to) {
    double turn = Sighting.wrap(to.heading() - from.heading());
    double cos = Math.cos(from.heading() + turn / 2);
    double sin = Math.sin(from.heading() + turn / 2);
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    return new Stride(dx * cos + dy * sin, dy * cos - dx * sin, turn);
  }

  static Stride along(List<Sighting> way) {
    Stride sum = NONE;
    for (int at = 1; at < way.size(); at++) {
      Stride next = between(way.get(at - 1), way.get(at));
      sum = new Stride(sum.ahead + next.ahead, sum.left + next.left, sum.turn + next.turn);
    }
    return sum;
  }

  double metres() {
    return Math.hypot(ahead, left);
  }

  /** The angle from where the body points to where it went. */
  double drift() {
    return Math.atan2(left, ahead);
  }
}
