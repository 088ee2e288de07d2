package org.sbdc.core.driving;

import org.sbdc.core.body.Situation;
import org.sbdc.core.decoding.Numbers;
import org.sbdc.core.rounds.Inputs;

/** Where each neighbour last said that it was, and how long ago. */
final class Neighbours {
  /** Where a tracker or sensors see every robot, a position plays no part after this long. */
  private static final double RECENT_SECONDS = 0.5;

  /** A neighbour that the run goes on without is taken to have rolled on for this long. */
  private static final double ROLLING_SECONDS = 0.5;

  private final Build build;
  private final int positionAt;
  private final double[] x;
  private final double[] y;

  /** Infinite for a neighbour that has never told a position. */
  private final double[] ageSeconds;

  /** Each one's speed between its last two positions. */
  private final double[] speed;

  private final boolean[] gone;

  Neighbours(Build build, int degree, int positionAt) {
    this.build = build;
    this.positionAt = positionAt;
    x = new double[degree];
    y = new double[degree];
    ageSeconds = new double[degree];
    speed = new double[degree];
    gone = new boolean[degree];
    Numbers.fill(ageSeconds, Double.POSITIVE_INFINITY);
  }

  int count() {
    return x.length;
  }

  /** Lets time pass, and takes in this tick's frames. */
  void update(Inputs in, double seconds) {
    for (int edge = 0; edge < x.length; edge++) {
      ageSeconds[edge] += seconds;
      gone[edge] = in.gone[edge];
      if (in.isFresh(edge)) {
        double[] theirs = in.newest(edge).values;
        hear(edge, theirs[positionAt], theirs[positionAt + 1], (double) in.ageNanos(edge) * 1e-9);
      }
    }
  }

  /** A position is as old as its sender's tick says, however late or often it arrives. */
  private void hear(int edge, double atX, double atY, double age) {
    double newer = ageSeconds[edge] - age;
    if (newer > 0 && Numbers.isFinite(atX * atX + atY * atY)) {
      double way = Plane.length(atX - x[edge], atY - y[edge]);
      speed[edge] = Math.min(build.othersSpeed, way / Math.max(build.period, newer));
      x[edge] = atX;
      y[edge] = atY;
      ageSeconds[edge] = Math.max(0, age);
    }
  }

  /** Shows a law those that are in the run, and have been heard within its patience. */
  void describe(Inputs in, Situation now) {
    double patience = in.waiting.on ? (double) in.waiting.patienceNanos * 1e-9 : 0;
    for (int edge = 0; edge < x.length; edge++) {
      boolean known = !gone[edge] && ageSeconds[edge] <= Math.max(patience, RECENT_SECONDS);
      now.neighbourX[edge] = known ? x[edge] : Double.NaN;
      now.neighbourY[edge] = known ? y[edge] : Double.NaN;
    }
  }

  /** For a robot that also sees them: adds those that have been heard of late. */
  void addRecent(Discs discs) {
    for (int edge = 0; edge < x.length; edge++) {
      if (ageSeconds[edge] < RECENT_SECONDS) {
        discs.add(x[edge], y[edge], build.standOff, 0);
      }
    }
  }

  /** For a robot that also sees them: takes the recent ones to have kept their speed. */
  void limitByRecent(Headway headway) {
    for (int edge = 0; edge < x.length; edge++) {
      if (ageSeconds[edge] < RECENT_SECONDS) {
        headway.disc(x[edge], y[edge], build.standOff + speed[edge] * ageSeconds[edge]);
      }
    }
  }

  /** For a robot that has only their word, which is good to the given doubt. */
  void addAll(Discs discs, double doubt) {
    for (int edge = 0; edge < x.length; edge++) {
      if (Numbers.isFinite(ageSeconds[edge])) {
        discs.add(x[edge], y[edge], apart(edge) + doubt, build.othersSpeed * drivenSeconds(edge));
      }
    }
  }

  /** For a robot that has only their word. One that has given none may be anywhere. */
  void limitByAll(Headway headway, double doubt) {
    for (int edge = 0; edge < x.length; edge++) {
      if (Numbers.isFinite(ageSeconds[edge])) {
        headway.robot(x[edge], y[edge], apart(edge) + doubt, drivenSeconds(edge));
      } else if (!gone[edge]) {
        headway.gap(0, 1);
      }
    }
  }

  private double apart(int edge) {
    return build.standOff + (gone[edge] ? speed[edge] * ROLLING_SECONDS : 0);
  }

  /** A robot that is revoked or left out has been stopped, and is a fixed obstacle. */
  private double drivenSeconds(int edge) {
    return gone[edge] ? 0 : ageSeconds[edge];
  }
}
