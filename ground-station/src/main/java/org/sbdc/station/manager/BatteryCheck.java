package org.sbdc.station.manager;

import org.sbdc.mqtt.bundle.Bundle;

/** Notices from a robot's statuses that its battery will soon stop it. */
final class BatteryCheck {
  /** The warning comes at this multiple of the voltage at which the robot stops. */
  private static final double WARN_AT = 1.04;

  /**
   * A battery recovers a little when the motors rest, which is no reason to take a warning back.
   */
  private static final double CHARGED_AT = 1.08;

  /** A battery sags for a moment as the motors start. */
  private static final int STATUSES_IN_A_ROW = 3;

  private static final String STOP_KEY = "battery_low_v";

  /** The voltage at which the robot stops; 0 if it never does. */
  final double stopVolts;

  private int inARow;
  private boolean weak;

  BatteryCheck(Bundle bundle) {
    stopVolts = bundle.settings().has(STOP_KEY) ? bundle.settings().number(STOP_KEY) : 0;
  }

  /** True once for each discharge. */
  boolean hasBecomeWeak(double volts) {
    boolean was = weak;
    inARow = stopVolts > 0 && volts <= WARN_AT * stopVolts ? inARow + 1 : 0;
    weak = inARow >= STATUSES_IN_A_ROW || (weak && !(volts > CHARGED_AT * stopVolts));
    return weak && !was;
  }

  boolean isWeak() {
    return weak;
  }
}
