package org.sbdc.core.driving;

import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.NamedNumbers;
import org.sbdc.core.rounds.Nearby;

/**
 * All that the robot knows of what is around it, and the way ahead that this leaves.
 *
 * <p>It never drives where another robot may be. Range sensors that cover its front vouch for the
 * floor as far as they reach. Beyond that it goes by the tracker's list, or without one by its
 * neighbours' word, and each of those positions widens as it grows old.
 */
final class Surroundings {
  final Neighbours neighbours;
  final Obstacles obstacles;
  final Discs discs;

  private final Build build;
  private final Locator locator;
  private final TrackerList list;
  private final RangeView ranges;
  private final Headway headway;
  private boolean listAwaited;

  Surroundings(NamedNumbers settings, Build build, Locator locator, Neighbours neighbours) {
    this.build = build;
    this.locator = locator;
    this.neighbours = neighbours;
    obstacles = new Obstacles(settings);
    list = new TrackerList(build);
    ranges = new RangeView(build);
    headway = new Headway(build, locator.pose);
    discs = new Discs(neighbours.count() + Nearby.MOST + RangeView.SIGHTINGS + obstacles.count());
  }

  /**
   * Takes in one tick, and returns false if a range sensor has failed.
   *
   * @param fixesAwaited whether the scenario has fixes, and the first may still be on its way
   */
  boolean update(Inputs in, double seconds, double sampledHeading, boolean fixesAwaited) {
    neighbours.update(in, seconds);
    list.update(in.fix, seconds);
    listAwaited = fixesAwaited;
    discs.count = 0;
    if (build.standOff > 0) {
      if (list.exists() || build.seesFarEnough) {
        neighbours.addRecent(discs);
      } else {
        neighbours.addAll(discs, 2 * locator.driftMetres());
      }
      list.addTo(discs);
    }
    boolean working = ranges.see(in.readings, locator.pose, sampledHeading, seconds, discs);
    discs.firstObstacle = discs.count;
    obstacles.addTo(discs, locator.driftMetres());
    return working;
  }

  /** How far the robot may drive straight ahead before it is at the stand-off from something. */
  double wayAhead(double heading) {
    headway.begin(heading);
    if (build.standOff > 0) {
      limitByOldPositions();
      headway.metres = Math.max(headway.metres, build.sightGap);
      neighbours.limitByRecent(headway);
      ranges.limit(headway);
    }
    for (int at = discs.firstObstacle; at < discs.count; at++) {
      headway.disc(discs.x[at], discs.y[at], discs.apart[at]);
    }
    return headway.metres;
  }

  private void limitByOldPositions() {
    if (list.exists()) {
      list.limit(headway, locator.pose);
    } else if (listAwaited) {
      headway.gap(0, 1);
    } else {
      // The neighbour's odometry has drifted too.
      neighbours.limitByAll(headway, 2 * locator.driftMetres());
    }
  }
}
