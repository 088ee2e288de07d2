package org.sbdc.core.safety;

import org.sbdc.core.body.DriveState;

/**
 * What the supervisor's rules look at, each with the state that it calls for.
 *
 * @deprecated Only the deprecated {@code Supervisor} takes these.
 */
@Deprecated
public enum Condition {
  SIGNED_STOP(DriveState.SIGNED_STOP),
  RUN_OVER(DriveState.FINISHED),
  BUTTON_PRESSED(DriveState.STOP_BUTTON),
  POSE_UNKNOWN(DriveState.NEEDS_POSE),
  AT_FENCE(DriveState.OUTSIDE_FENCE),
  BATTERY_LOW(DriveState.BATTERY_LOW),
  SENSOR_FAULT(DriveState.SENSOR_FAULT),
  LEASE_EXPIRED(DriveState.STATION_LOST),
  POSE_STALE(DriveState.POSE_LOST),
  START(DriveState.DRIVING);

  final DriveState state;

  Condition(DriveState state) {
    this.state = state;
  }
}
