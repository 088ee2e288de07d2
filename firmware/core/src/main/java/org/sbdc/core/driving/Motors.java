package org.sbdc.core.driving;

import org.sbdc.core.rounds.NamedNumbers;

/** The figures of one robot's wheels, motors and battery. */
class Motors {
  final double period;
  final double metresPerCount;
  final double axle;
  final double topSpeed;
  final double lag;
  final double deadBand;
  final double batteryLowVolts;

  /** Reads the settings whose names begin with the prefix. */
  Motors(NamedNumbers settings, String prefix) {
    period = settings.number(prefix + "period_s");
    metresPerCount = settings.number(prefix + "metres_per_count");
    axle = settings.number(prefix + "axle_m");
    topSpeed = settings.number(prefix + "top_speed_m_s");
    lag = settings.number(prefix + "lag_s");
    deadBand = settings.number(prefix + "dead_band");
    batteryLowVolts = settings.number(prefix + "battery_low_v");
  }
}
