package org.sbdc.core.body;

/** What the body, or a task, finds to be wrong. The supervisor stops the motors for each. */
public final class Hazards {
  /** The robot has rebooted in mid-run, and has not been told since where it is. */
  public boolean poseUnknown;

  /** A tracker has been following the robot, and no recent fix was accepted. */
  public boolean poseStale;

  public boolean atFence;
  public boolean wheelStalled;

  /** A reading that the task needs has failed. This and the next are forgiven for a moment. */
  public boolean sensorFailed;

  public boolean batteryLow;
}
