package org.sbdc.core.driving;

/**
 * How far the robot has fallen behind a wished velocity, as it does while it turns. It makes that
 * up gently, so that a law that never looks at its position still gets the path that it asks for.
 */
final class Backlog {
  /** The correction is at most this share of the wish, so it upsets no law that has feedback. */
  private static final double MOST_SHARE = 0.07;

  /** It forgets what it is behind by more than this much time at the wished speed. */
  private static final double MOST_SECONDS = 2;

  private static final double MAKING_UP_SECONDS = 1;

  private boolean counting;

  // Where the robot would be if it had followed every wish at once.
  private double idealX;
  private double idealY;

  // The wish, with the correction.
  double velocityX;
  double velocityY;

  void clear() {
    counting = false;
  }

  /** Takes the wish for the next period. */
  void update(Pose pose, double wishX, double wishY, double period) {
    double behindX = counting ? idealX - pose.x : 0;
    double behindY = counting ? idealY - pose.y : 0;
    double behind = Plane.length(behindX, behindY);
    double speed = Plane.length(wishX, wishY);
    double kept = behind > 0 ? Math.min(1, MOST_SECONDS * speed / behind) : 0;
    double gain = behind > 0 ? Math.min(1 / MAKING_UP_SECONDS, MOST_SHARE * speed / behind) : 0;
    velocityX = wishX + gain * behindX;
    velocityY = wishY + gain * behindY;
    idealX = pose.x + kept * behindX + wishX * period;
    idealY = pose.y + kept * behindY + wishY * period;
    counting = true;
  }
}
