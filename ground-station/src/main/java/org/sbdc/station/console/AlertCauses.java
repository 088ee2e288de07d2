package org.sbdc.station.console;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sbdc.core.body.DriveState;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.LiveView;
import org.sbdc.station.manager.LiveView.LiveRobot;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.manager.SwarmView.EdgeView;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.manager.SwarmView.RobotView;

/** Tells which alerts have lost their cause. Where the station cannot know, an alert stands. */
final class AlertCauses {
  /** A robot that goes on refusing its fixes stops for a lost pose within this time. */
  private static final double FIX_TROUBLE_SECONDS = 2;

  private static final Set<DriveState> SOUND =
      Set.of(DriveState.DRIVING, DriveState.WAITING, DriveState.NO_MOTION);

  private final LiveView live;
  private final SwarmView view;
  private final int pieces;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Set<List<String>> unusedEdges;

  AlertCauses(LiveView live, int pieces) {
    this.live = live;
    this.pieces = pieces;
    view = live.swarm();
    view.robots().forEach(robot -> indices.put(robot.id(), indices.size()));
    unusedEdges =
        view.edges().stream()
            .filter(edge -> !edge.live())
            .map(EdgeView::between)
            .collect(Collectors.toSet());
  }

  boolean isOver(Alert alert) {
    if (alert.kind().equals("split")) {
      return pieces == 1;
    }
    Presence presence = seen(alert.robot()).presence();
    return presence == Presence.REVOKED
        || alert.edge().filter(unusedEdges::contains).isPresent()
        || hasMended(alert, seen(alert.robot()), known(alert.robot()));
  }

  private boolean hasMended(Alert alert, RobotView robot, LiveRobot known) {
    boolean there = SwarmCondition.isThere(robot);
    return switch (alert.kind()) {
      case "missing" -> robot.presence() != Presence.MISSING;
      case "cloned" -> robot.presence() != Presence.CLONED;
      case "outdated_bundle", "kept_out" -> there;
      case "link_too_slow" -> there && !known.linkTooSlow();
      case "link_silent" -> hearsAll(robot) || ends(alert).anyMatch(LiveRobot::needsPose);
      case "station_lost" ->
          SwarmCondition.supervisor(robot)
              .filter(state -> state != DriveState.STATION_LOST)
              .isPresent();
      case "needs_pose" -> there && !known.needsPose();
      case "battery_weak" -> there && !known.batteryWeak();
      case "stop_latched" -> view.phase() != Phase.STOPPED;
      case "start_lapsed" -> live.startLapsesIn().isPresent() || view.round() >= 0;
      case "tampered", "out_of_domain", "unsafe_gains", "gain_mismatch" -> isHonestAgain(alert);
      case "stop_button",
          "pose_lost",
          "outside_fence",
          "sensor_fault",
          "battery_low",
          "task_failed" ->
          SwarmCondition.supervisor(robot).filter(SOUND::contains).isPresent();
      case "no_fixes",
          "fix_stale",
          "fix_jump",
          "tracker_up_axis",
          "tracker_tilt",
          "tracker_mixed_axes",
          "tracker_units",
          "tracker_same_pose",
          "tracker_swapped",
          "tracker_fence",
          "tracker_radians",
          "tracker_heading",
          "tracker_mirrored" ->
          known.tracked()
              && SwarmCondition.supervisor(robot).filter(DriveState.DRIVING::equals).isPresent()
              && (double) (view.round() - alert.round())
                  > FIX_TROUBLE_SECONDS * view.theory().scenario().rateHz();
      default -> false;
    };
  }

  /** Whether its last step used every edge that it has in the codeword. */
  private boolean hearsAll(RobotView robot) {
    long edges =
        view.edges().stream()
            .filter(edge -> edge.live() && edge.between().contains(robot.id()))
            .count();
    return SwarmCondition.isThere(robot)
        && robot
            .telemetry()
            .filter(
                report ->
                    Arrays.stream(report.used().gain).filter(gain -> gain != 0).count() >= edges)
            .isPresent();
  }

  /** Whether the robots concerned hold honest codewords, of which one is newer than the alert. */
  private boolean isHonestAgain(Alert alert) {
    List<OptionalLong> since = ends(alert).map(LiveRobot::honestSince).toList();
    return since.stream().allMatch(OptionalLong::isPresent)
        && since.stream().anyMatch(round -> round.orElseThrow() > alert.round());
  }

  private Stream<LiveRobot> ends(Alert alert) {
    return alert.edge().orElse(List.of(alert.robot())).stream().map(this::known);
  }

  private RobotView seen(String id) {
    return view.robots().get(Objects.requireNonNull(indices.get(id)));
  }

  private LiveRobot known(String id) {
    return live.robots().get(Objects.requireNonNull(indices.get(id)));
  }
}
