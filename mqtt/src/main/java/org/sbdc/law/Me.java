package org.sbdc.law;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a robot knows of itself in one call of its {@link Law}. Every array is a copy. */
public interface Me {
  String id();

  /** The robot's {@code start} in the scenario. */
  double[] start();

  double[] state();

  /** What the robot senses. Without a sensor or a {@code signal}, it is the start. */
  double[] signal();

  /**
   * The swarm's {@code params}, with the robot's own on top. A number is a {@code Double}, a list
   * of numbers a {@code double[]}, and a list of those a {@code double[][]}.
   */
  Map<String, Object> params();

  /** The round being left. */
  long round();

  /** The round over {@code rate_hz}; in {@link Law#drive}, the seconds since round 0. */
  double time();

  double epsilon();

  /** {x, y} in metres, or null where robots do not move. */
  double @Nullable [] position();

  /** In radians, anticlockwise from the x axis. It is NaN where robots do not move. */
  double heading();

  /** The robot's {@code offset}, or null if it has none. */
  double @Nullable [] offset();
}
