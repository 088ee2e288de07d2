package org.sbdc.station.manager;

import java.util.function.LongSupplier;
import org.sbdc.core.rounds.Slot;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.Run;

/**
 * The station's idea of the robots' run, tick and round. It sets the robots ticking, and from then
 * on follows them.
 */
final class RunClock {
  final Pace pace;

  private final LongSupplier nanos;
  private final long periodNanos;
  private final Abilities abilities;
  private Run run = Run.NONE;
  private long tickZeroNanos;
  private long newestTick = -1;
  private long newestRound = Slot.WARM_UP;
  private boolean going;

  RunClock(LongSupplier nanos, long periodNanos, Pace pace, Abilities abilities) {
    this.nanos = nanos;
    this.periodNanos = periodNanos;
    this.pace = pace;
    this.abilities = abilities;
  }

  long nanos() {
    return nanos.getAsLong();
  }

  Run run() {
    return run;
  }

  /** Whether the robots wait for late frames, so that a round can take more than one tick. */
  boolean roundsWait() {
    return abilities.isOn(Ability.WAITING_ROUNDS);
  }

  boolean isGoing() {
    return going;
  }

  /** Forgets the ticks so far. */
  void begin(Run opened) {
    run = opened;
    going = false;
    newestTick = -1;
    newestRound = Slot.WARM_UP;
  }

  /** Keeps counting, under the run's new id, start or end. */
  void goOnWith(Run changed) {
    run = changed;
  }

  void set(long tick, long atNanos) {
    tickZeroNanos = atNanos - tick * periodNanos;
    going = true;
  }

  void heard(long tick, long round, long arrivalNanos) {
    newestRound = Math.max(newestRound, round);
    if (tick > newestTick) {
      newestTick = tick;
      set(tick, arrivalNanos);
    }
  }

  /** Goes by the other robots, after one that may have led them has been revoked. */
  void distrust(long theirRound) {
    newestTick = -1;
    newestRound = theirRound;
  }

  /** The time since tick 0. */
  long elapsedNanos() {
    return nanos() - tickZeroNanos;
  }

  /** The present tick; −1 while the robots are not ticking. */
  long tick() {
    return going ? Math.max(-1, Math.floorDiv(elapsedNanos(), periodNanos)) : -1;
  }

  /** The round of the robot furthest ahead; −1 before round 0. */
  long round() {
    long byTheClock = run.roundAt(tick());
    if (!roundsWait()) {
      return byTheClock;
    }
    // While no robot has had to wait, the clock knows of a round just before its first report.
    boolean punctual = newestRound >= run.roundAt(newestTick);
    return Math.min(byTheClock, newestRound + (punctual ? 1 : 0));
  }
}
