package org.sbdc.station.manager;

import java.util.Locale;
import org.sbdc.core.Internal;
import org.sbdc.core.body.AlertKind;

/** The kinds of alert that the manager raises itself, and the words for every kind. */
@Internal
public enum Notice {
  TAMPERED("decoded a value that the manager did not send%s. Rebroadcast, or cut the edge"),
  OUT_OF_DOMAIN("got a subcodeword outside its decoder's domain%s, and kept the value it had"),
  UNSAFE_GAINS(
      "got gains that break the guard's rule%s. Under guard: enforce it refuses them; under observe it obeys"),
  REBROADCAST("was sent the honest codeword again, after tampering%s"),
  CUT("no longer gives any weight%s: it is cut, and the swarm has a new ε"),
  CUT_REFUSED("keeps its weight%s, since a cut there would split the swarm"),
  LYING("is lying: %d. Revoke it"),
  DISPUTED(
      "and its neighbour contradict each other%s, so one of them is captured. Cut the edge, and check both"),
  UNAUDITED("is not audited: %d"),
  POSITION_MISMATCH(
      "reports a position %d from where the tracker sees it. Check the tracker's markers, and then the robot"),
  MISSING("has fallen silent%s. Check its power and radio, or go on without it"),
  REBOOTED("has rebooted and is rejoining%s"),
  CLONED("is running twice%s. Turn the copy off; if it is not yours, revoke the robot"),
  OUTDATED_BUNDLE("holds a bundle that does not match the fleet%s. Flash it again"),
  OLD_FIRMWARE(
      "has older firmware, so the run goes without %d. A full channel can then break the run, and not only slow it. Flash it"),
  KEPT_OUT(
      "has older firmware, and cannot join a run that uses %d. Flash it, or begin a new run without that"),
  LINK_TOO_SLOW(
      "gets the station's messages more than 2 s after its own, too late for a lease. It needs a faster link"),
  STOP_LATCHED("holds a stop that was never cleared%s, so the swarm is stopped. Clear it to go on"),
  NOT_STORED("cannot write to its card%s, and would forget a stop or a revocation in a reboot"),
  EVENTS_LOST("had more alerts than it could keep while the station was away%s"),
  BATTERY_WEAK("has a weak battery, %d. Charge or change it soon"),
  NEEDS_POSE("does not know where it stands, and will not drive%d. Confirm its pose, then start"),
  START_LAPSED("was not there in time, so the start has lapsed. Start again once it is"),
  REVOKED("is revoked%s"),
  SPLIT("held the swarm together%s. Without it, each piece agrees on a value of its own");

  private final String words;

  Notice(String words) {
    this.words = words;
  }

  /**
   * What follows the robot's name; {@code %s} stands for the edge, if any, {@code %t} for the task
   * and {@code %d} for a detail.
   */
  String words() {
    return words;
  }

  static String words(AlertKind kind) {
    return switch (kind) {
      case GAIN_MISMATCH -> "and its neighbour hold different gains%s. Rebroadcast";
      case LINK_SILENT ->
          "has stopped hearing its neighbour in time%s. Check for jamming, or lower rate_hz";
      case AVERAGE_INEXACT ->
          "could not rebuild its share after a reboot%s. Begin a new run for the exact average";
      case FIX_STALE -> "refused a pose fix that was too old%s. Check the tracker's delay";
      case NO_FIXES ->
          "has had no pose fix, and drives on odometry alone%s. Start the tracker, or write `fixes: false`";
      case FIX_JUMP ->
          "refused a pose fix that jumped too far%s. Check the tracker's markers, units and axes";
      case STOP_BUTTON -> "was stopped by its button%s. Release it, then start again";
      case STATION_LOST -> "lost the station and stopped%s. Start again once the link is back";
      case POSE_LOST ->
          "lost its pose and stopped%s. Restore the fixes or confirm its pose, then start again";
      case OUTSIDE_FENCE -> "reached the fence and stopped%s. Carry it back, then start again";
      case SENSOR_FAULT -> "stopped on a sensor fault%s. Run 'sbdc-robot check' on it";
      case BATTERY_LOW -> "stopped on a low battery%s. Charge it";
      case TASK_FAILED ->
          "stopped, since its task %t threw an exception or returned NaN%s. Mend the task, or"
              + " see whether the swarm diverged";
    };
  }

  static String key(Enum<?> kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
