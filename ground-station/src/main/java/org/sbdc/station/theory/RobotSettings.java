package org.sbdc.station.theory;

import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Piece;
import org.sbdc.core.tasks.Settings;

/** What the station tells one robot's law: in its bundle, and later in a setpoint. */
@Internal
public interface RobotSettings {
  RobotSettings NONE = (robot, common) -> common;

  /** Adds this task's settings to those that every task has. */
  Settings addTo(int robot, Settings common);

  /**
   * What a robot is to aim at in a phase with a {@code goto} or new {@code offsets}: at most 255
   * finite numbers. It is empty if the task takes neither.
   */
  default double[] setpoint(int robot) {
    return Piece.NO_SETPOINT;
  }
}
