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

  Motors(NamedNumbers settings) {
    period = settings.number("period_s");
    metresPerCount = settings.number("metres_per_count");
    axle = settings.number("axle_m");
    topSpeed = settings.number("top_speed_m_s");
    lag = settings.number("lag_s");
    deadBand = settings.number("dead_band");
    batteryLowVolts = settings.number("battery_low_v");
  }
}
