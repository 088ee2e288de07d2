package org.sbdc.core.driving;

/** One wheel: what its encoder says, and the effort that gives it a speed. */
final class Wheel {
  /** The wheel is checked each time that it should have turned this far. */
  private static final double CHECK_METRES = 0.03;

  /** Slower than this, the doubt about the dead band would outweigh the command. */
  private static final double SLOWEST = 0.002;

  private static final double MOST_TRIM = 0.3;

  private final Motors motors;
  private boolean counting;
  private long counts;
  private double unreadSeconds;
  private double command;
  private double trim;
  private double expectedTravel;
  private double seenTravel;
  private int failedChecks;

  /** How far it turned in the last step. */
  double travel;

  /** How far it should have. */
  double expected;

  /** Its speed by the model of the motor's lag: smooth, where the encoder's is in steps. */
  double speed;

  Wheel(Motors motors) {
    this.motors = motors;
  }

  /** Takes in the encoder, and returns false if the reading failed or is impossible. */
  boolean read(long newCounts, boolean valid, double seconds) {
    double before = speed;
    speed +=
        (command - speed) * seconds / (motors.lag + Math.max(seconds / 2, seconds - motors.lag));
    unreadSeconds += seconds;
    double turned = counting ? (double) (newCounts - counts) * motors.metresPerCount : 0;
    double most = 3 * motors.topSpeed * (unreadSeconds + 0.05) + 2 * motors.metresPerCount;
    boolean possible = valid && Math.abs(turned) <= most;
    travel = possible ? turned : 0;
    // Follow a jump only at rest: in motion the way lost with it must count as a fault.
    if (possible || (valid && command == 0)) {
      counting = true;
      counts = newCounts;
      unreadSeconds = 0;
    }
    // A quick motor has its new speed for nearly all of a slow tick, and not for half of it.
    expected = command * seconds - (speed - before) * motors.lag;
    if (command != 0) {
      follow();
    }
    return possible;
  }

  private void follow() {
    // Integral action on the effort's size, which learns the true dead band in either direction.
    double shortfall = (command > 0 ? 1 : -1) * (expected - travel);
    trim += shortfall / motors.topSpeed / (2.5 * (motors.lag + motors.period + 0.02));
    trim = Plane.clamp(trim, -MOST_TRIM, MOST_TRIM);

    expectedTravel += Math.abs(expected);
    seenTravel += expected > 0 ? travel : -travel;
    if (expectedTravel >= Math.max(CHECK_METRES, 8 * motors.metresPerCount)) {
      failedChecks = seenTravel < expectedTravel / 5 ? failedChecks + 1 : 0;
      expectedTravel = 0;
      seenTravel = 0;
    }
  }

  /** Whether it stands or runs backwards when driven: jammed, unplugged, or wired in reverse. */
  boolean stalled() {
    return failedChecks >= 2;
  }

  /** Returns the effort for this speed. Any speed but 0 is lifted over the dead band. */
  double drive(double metresPerSecond) {
    command = Math.abs(metresPerSecond) < SLOWEST ? 0 : metresPerSecond;
    if (command == 0) {
      return 0;
    }
    double size =
        motors.deadBand + (1 - motors.deadBand) * Math.abs(command) / motors.topSpeed + trim;
    return (command > 0 ? 1 : -1) * Plane.clamp(size, 0, 1);
  }

  /** Takes an effort that was set elsewhere. One near the dead band need not turn the wheel. */
  void expect(double effort) {
    double share = (Math.min(1, Math.abs(effort)) - motors.deadBand) / (1 - motors.deadBand);
    command = share > motors.deadBand / 2 ? (effort > 0 ? share : -share) * motors.topSpeed : 0;
  }

  /** Tells it that the motor is off. What it had learnt may have come from a fault, so it goes. */
  void release() {
    command = 0;
    trim = 0;
    failedChecks = 0;
    expectedTravel = 0;
    seenTravel = 0;
  }
}
