package org.sbdc.core.driving;

import org.sbdc.core.rounds.NamedNumbers;

/** The scenario's obstacles: discs on the floor that the robot's centre must stay out of. */
final class Obstacles {
  /** The robot stops this far short, for the noise in its pose. */
  private static final double MARGIN = 0.008;

  /** It aims no nearer than this to where it would stop. */
  private static final double PARKING_ROOM = 0.003;

  private static final int NUMBERS = 3;

  /** For each obstacle: x, y and the radius. */
  private final double[] numbers;

  // The result of the last call of placeOutside.
  double placeX;
  double placeY;

  Obstacles(NamedNumbers settings) {
    numbers = settings.has("obstacles_m") ? settings.numbers("obstacles_m") : new double[0];
    if (numbers.length % NUMBERS != 0) {
      throw new IllegalArgumentException("an obstacle has an x, a y and a radius");
    }
  }

  int count() {
    return numbers.length / NUMBERS;
  }

  void addTo(Discs discs, double doubt) {
    for (int at = 0; at < numbers.length; at += NUMBERS) {
      discs.add(numbers[at], numbers[at + 1], numbers[at + 2] + MARGIN + doubt, 0);
    }
  }

  /** Moves a place to the rim of any obstacle that holds it, and returns whether one did. */
  boolean placeOutside(double x, double y, double doubt) {
    placeX = x;
    placeY = y;
    for (int at = 0; at < numbers.length; at += NUMBERS) {
      double fromX = placeX - numbers[at];
      double fromY = placeY - numbers[at + 1];
      double distance = Plane.length(fromX, fromY);
      double rim = numbers[at + 2] + MARGIN + doubt + PARKING_ROOM;
      if (distance < rim) {
        placeX = numbers[at] + (distance > 0 ? rim * fromX / distance : rim);
        placeY = numbers[at + 1] + (distance > 0 ? rim * fromY / distance : 0);
      }
    }
    return placeX != x || placeY != y;
  }
}
