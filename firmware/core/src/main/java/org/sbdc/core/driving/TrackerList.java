package org.sbdc.core.driving;

import org.sbdc.core.decoding.Numbers;
import org.sbdc.core.rounds.Fix;
import org.sbdc.core.rounds.Nearby;

/** The tracker's newest list of the robots near this one, which leaves out only those far off. */
final class TrackerList {
  private final Build build;
  private final Nearby list = new Nearby();
  private double ageSeconds;

  // Every robot that is not listed was at least this far from this place.
  private double centreX;
  private double centreY;
  private double completeMetres;

  TrackerList(Build build) {
    this.build = build;
  }

  boolean exists() {
    return list.listed;
  }

  /** Lets time pass. A fix with no list, such as the operator's, ends the last one. */
  void update(Fix fix, double seconds) {
    ageSeconds += seconds;
    if (!fix.fresh) {
      return;
    }
    list.listed = fix.nearby.listed;
    list.count = list.listed ? fix.nearby.count : 0;
    Numbers.copy(fix.nearby.xMetres, list.xMetres);
    Numbers.copy(fix.nearby.yMetres, list.yMetres);
    Numbers.copy(fix.nearby.olderSeconds, list.olderSeconds);
    ageSeconds = (double) fix.ageNanos * 1e-9;
    centreX = fix.xMetres;
    centreY = fix.yMetres;
    int last = Nearby.MOST - 1;
    completeMetres =
        list.count == Nearby.MOST
            ? Plane.length(list.xMetres[last] - centreX, list.yMetres[last] - centreY)
                - build.othersSpeed * list.olderSeconds[last]
            : Nearby.reachMetres(build.standOff - Build.NOISE_METRES, build.othersSpeed);
  }

  void addTo(Discs discs) {
    for (int at = 0; at < list.count; at++) {
      discs.add(list.xMetres[at], list.yMetres[at], build.standOff, build.othersSpeed * age(at));
    }
  }

  void limit(Headway headway, Pose pose) {
    for (int at = 0; at < list.count; at++) {
      headway.robot(list.xMetres[at], list.yMetres[at], build.standOff, age(at));
    }
    double toUnlisted = completeMetres - Plane.length(pose.x - centreX, pose.y - centreY);
    headway.gap(headway.left(toUnlisted - build.standOff, ageSeconds), 1);
  }

  private double age(int at) {
    return ageSeconds + list.olderSeconds[at];
  }
}
