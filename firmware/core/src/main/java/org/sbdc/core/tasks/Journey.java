package org.sbdc.core.tasks;

import org.sbdc.core.driving.Build;
import org.sbdc.core.driving.Plane;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Memory;
import org.sbdc.core.rounds.Slot;

/**
 * The velocity of a formation that has a leader. The leader makes it from its destination, which no
 * other robot knows. Each of the others takes the newest that a neighbour tells, and passes it on.
 * With the paper's step alone they would trail by L_g⁻¹·1·v/ε, which bends the formation.
 */
final class Journey {
  /** How many numbers it puts in a slot: the velocity, and the round in which the leader had it. */
  static final int WIDTH = 3;

  /** Slow enough that a robot can turn on the spot before its goal is far away. */
  private static final double RAMP_SECONDS = 2;

  private static final double ARRIVAL_SECONDS = 0.2;

  /** A robot that hears no news of the leader for this long takes it to have stopped. */
  private static final double STALE_SECONDS = 0.5;

  final boolean leads;
  private final double period;
  private final double cruise;
  private final int firstValue;
  private double toX;
  private double toY;
  private double pace;
  private double newsRound = Slot.NOTHING;
  private double quietSeconds;
  private double speedX;
  private double speedY;

  Journey(Settings settings, boolean leads, int firstValue) {
    period = settings.number("period_s");
    cruise = Build.cruise(settings);
    this.leads = leads;
    this.firstValue = firstValue;
  }

  /** How far the formation moves in this round. */
  double stepX() {
    return speedX * period;
  }

  double stepY() {
    return speedY * period;
  }

  void headFor(double x, double y, double metresPerSecond) {
    toX = x;
    toY = y;
    pace = Math.min(metresPerSecond, cruise);
  }

  void halt() {
    speedX = 0;
    speedY = 0;
  }

  /** Speeds up towards the destination, and slows down in time to stop there or to wait. */
  void lead(long round, double x, double y, boolean waits) {
    double distance = Plane.length(toX - x, toY - y);
    double acceleration = pace / RAMP_SECONDS;
    double braking = Math.min(Math.sqrt(1.6 * acceleration * distance), distance / ARRIVAL_SECONDS);
    double share = waits || distance == 0 ? 0 : Math.min(pace, braking) / distance;
    double changeX = share * (toX - x) - speedX;
    double changeY = share * (toY - y) - speedY;
    double change = Plane.length(changeX, changeY);
    double allowed = change > acceleration * period ? acceleration * period / change : 1;
    speedX += allowed * changeX;
    speedY += allowed * changeY;
    newsRound = (double) round;
  }

  /** Ignores news from the future, and a velocity that no leader would ask for. */
  void follow(Coupling coupling, Slot[] heard) {
    quietSeconds += period;
    for (int edge = 0; edge < heard.length; edge++) {
      double[] theirs = heard[edge].values;
      double round = theirs[firstValue + 2];
      if (coupling.linked(edge)
          && round > newsRound
          && round <= (double) coupling.round
          && Plane.length(theirs[firstValue], theirs[firstValue + 1]) <= cruise) {
        speedX = theirs[firstValue];
        speedY = theirs[firstValue + 1];
        newsRound = round;
        quietSeconds = 0;
      }
    }
    if (quietSeconds > STALE_SECONDS) {
      halt();
    }
  }

  void keep(Memory memory) {
    toX = memory.keep(toX);
    toY = memory.keep(toY);
    pace = memory.keep(pace);
    newsRound = memory.keep(newsRound);
    quietSeconds = memory.keep(quietSeconds);
    speedX = memory.keep(speedX);
    speedY = memory.keep(speedY);
  }

  void write(double[] values) {
    values[firstValue] = speedX;
    values[firstValue + 1] = speedY;
    values[firstValue + 2] = newsRound;
  }
}
