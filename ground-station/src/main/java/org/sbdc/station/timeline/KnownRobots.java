package org.sbdc.station.timeline;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.Notice;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.manager.SwarmView.RobotView;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;

/** What a timeline has told so far of each robot. For one thread at a time. */
final class KnownRobots {
  private static final Set<Presence> SHUT_OUT =
      Set.of(Presence.REVOKED, Presence.REVOKING, Presence.LEFT_OUT, Presence.OUTDATED_BUNDLE);

  private final List<String> ids;
  private final Happening.RobotChanged[] known;
  private final @Nullable Telemetry[] reports;
  private final BitSet shutOut = new BitSet();
  private final BitSet missing = new BitSet();

  KnownRobots(Scenario scenario) {
    ids = scenario.robots().stream().map(Robot::id).toList();
    reports = new Telemetry[ids.size()];
    known = new Happening.RobotChanged[ids.size()];
    Arrays.setAll(
        known,
        robot -> new Happening.RobotChanged(0, robot, Presence.MISSING, true, Counters.ZERO));
    missing.set(0, known.length);
  }

  void take(Happening.RobotChanged change) {
    known[change.robot()] = change;
    shutOut.set(change.robot(), SHUT_OUT.contains(change.presence()));
    missing.set(change.robot(), change.presence() == Presence.MISSING);
  }

  /** A robot that reports is there, even before the manager's word on it. */
  void take(Happening.Reported report) {
    reports[report.robot()] = report.telemetry();
    if (missing.get(report.robot())) {
      set(report.robot(), Presence.PRESENT);
    }
  }

  /** Older recordings tell who left by these alerts alone. */
  void take(Alert alert) {
    if (alert.is(Notice.REVOKED)) {
      set(indexOf(alert.robot()), Presence.REVOKED);
    } else if (alert.is(Notice.MISSING) && !shutOut.get(indexOf(alert.robot()))) {
      set(indexOf(alert.robot()), Presence.MISSING);
    }
  }

  private void set(int robot, Presence presence) {
    Happening.RobotChanged was = known[robot];
    take(
        new Happening.RobotChanged(
            was.round(), robot, presence, was.acknowledged(), was.counters()));
  }

  int indexOf(String id) {
    return ids.indexOf(id);
  }

  RobotView view(int robot) {
    Happening.RobotChanged last = known[robot];
    return new RobotView(
        ids.get(robot),
        last.presence(),
        last.acknowledged(),
        Optional.ofNullable(reports[robot]),
        last.counters());
  }

  Agreement agreement(Theory theory, double[][] states) {
    return new Agreement(theory, states, shutOut, missing);
  }

  /** Whether no report is to be expected of this robot. */
  boolean isAway(int robot) {
    return shutOut.get(robot) || (missing.get(robot) && reports[robot] != null);
  }
}
