package org.sbdc.core.safety;

import org.sbdc.core.rounds.StopRules;

/**
 * The supervisor's table, told of its conditions by hand.
 *
 * @deprecated Every {@code Agent} has a supervisor of its own, and a task reports hazards to it.
 */
@Deprecated
public final class Supervisor extends StopRules {
  /** A robot's station is lost when its newest lease is older than this. */
  public static final long LEASE_NANOS = StopRules.LEASE_NANOS;

  /** Says whether a condition holds. It keeps its value until it is set again. */
  public void set(Condition condition, boolean value) {
    callFor(condition.state, value);
  }
}
