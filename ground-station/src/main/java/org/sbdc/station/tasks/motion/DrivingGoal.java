package org.sbdc.station.tasks.motion;

import org.sbdc.core.Internal;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.theory.SwarmGoal;
import org.sbdc.station.theory.Theory;

/** The times that a verdict takes where robots drive after points that take the codeword's step. */
@Internal
public abstract class DrivingGoal extends SwarmGoal {
  private static final double SETTING_OFF_SECONDS = 2;

  private final Lazy<Bodies> bodies;
  private final DrivingStability stability;

  protected DrivingGoal(Theory theory, Lazy<Bodies> bodies, DrivingStability stability) {
    super(theory);
    this.bodies = bodies;
    this.stability = stability;
  }

  /** The time to agree, and on top of it the time to drive there through a crowd. */
  @Override
  public long roundsToVerdict() {
    double speed = bodies.get().commonSpeed();
    double crowd = bodies.get().standOff() * scenario.robots().size();
    double seconds = 120 + 6 * (theory.spread(theory.start()) + crowd) / speed + travelSeconds();
    double modes = isDisturbed() ? 150 : 15;
    return lastEvent()
        + (long) Math.min(MOST_ROUNDS, seconds * scenario.rateHz() + modes * slowestModeRounds());
  }

  /** The longest time that the swarm as a whole may be under way. */
  protected double travelSeconds() {
    return 0;
  }

  /** The rounds in which the slowest mode falls by a factor of e. */
  protected final double slowestModeRounds() {
    return scenario.edges().isEmpty() ? 0 : 1 / (theory.epsilon() * stability.stepped().lambda2());
  }

  /** Robots take time to set off, and an attack on a swarm at rest must grow from millimetres. */
  @Override
  public long lastEvent() {
    double seconds = scenario.attacks().isEmpty() ? SETTING_OFF_SECONDS : 20;
    return super.lastEvent() + Math.round(seconds * scenario.rateHz());
  }

  @Override
  public long settingOffTicks() {
    return Math.round(SETTING_OFF_SECONDS * scenario.rateHz());
  }

  /** A parked robot waits for its goal to move a few millimetres, which on a weak graph is long. */
  @Override
  public int settlingRounds() {
    return settlingRounds(1);
  }

  @Override
  public int settlingRounds(double ticksPerRound) {
    double rate = scenario.rateHz();
    return (int) Math.max(2 * rate / ticksPerRound, Math.min(slowestModeRounds(), 60 * rate));
  }
}
