package org.sbdc.station.manager;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.body.DriveState;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.station.audit.Auditor;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.LiarResponse;

/** Hands the robots' reports to the audit, and answers what it finds as {@code on_liar} says. */
final class LiarWatch implements Auditor.Findings {
  private final Roster roster;
  private final RunClock clock;
  private final Announcer announcer;
  private final CommandQueue commands;
  private final FixRelay fixes;
  private final LiarResponse response;
  private final Map<Integer, PoseWatch> poses = new HashMap<>();
  private final NavigableSet<Integer> liars = new TreeSet<>();
  private final NavigableSet<Integer> disputes = new TreeSet<>();
  private @Nullable Auditor auditor;
  private Run audited = Run.NONE;

  /** The first thing since the last answer that calls for `on_liar: stop`, in words. */
  private Optional<String> finding = Optional.empty();

  LiarWatch(
      Roster roster, RunClock clock, Announcer announcer, CommandQueue commands, FixRelay fixes) {
    this.fixes = fixes;
    this.roster = roster;
    this.clock = clock;
    this.announcer = announcer;
    this.commands = commands;
    response = roster.plan().scenario().options().onLiar();
  }

  void check(Member member, Telemetry telemetry) {
    Run run = clock.run();
    if (auditor != null && run.continues(audited)) {
      auditor.startOver();
    } else if (auditor == null || run.id() != audited.id()) {
      auditor =
          new Auditor(
              roster.plan().scenario(),
              roster.members().stream().map(each -> each.bundle).toList(),
              (robot, setpoint) -> roster.member(robot).receipts.wasSent(setpoint),
              this);
    }
    audited = run;
    roster.plan().revoked().forEach(auditor::dismiss);
    auditor.take(member.index, member.session.boot().tag(), telemetry, clock.nanos());
    // Outside the rounds the operator carries robots about, and a rebooted one claims no pose.
    boolean underWay =
        telemetry.round() >= 0
            && telemetry.round() < run.lastRound()
            && !roster.state().isStopped();
    boolean claimsAPose = telemetry.actuation().state != DriveState.NEEDS_POSE;
    if (response != LiarResponse.IGNORE && underWay && claimsAPose) {
      checkPose(member, telemetry, auditor.poseGapMetres(member.index));
    }
  }

  private void checkPose(Member member, Telemetry telemetry, double gapMetres) {
    FixRelay.Sighting seen = fixes.sightingOf(member).orElse(null);
    double[] state = telemetry.state();
    if (seen == null || roster.plan().scenario().task().motion().isEmpty()) {
      return;
    }
    double metres = Math.hypot(state[0] - seen.x(), state[1] - seen.y()) + gapMetres;
    double ageSeconds = (double) (clock.nanos() - seen.nanos()) / 1e9;
    PoseWatch watch = poses.computeIfAbsent(member.index, robot -> new PoseWatch());
    if (watch.hasComeToDiffer(metres, ageSeconds, clock.nanos())) {
      String apart = String.format(Locale.ROOT, "%.2f m", metres);
      announcer.notice(
          telemetry.round(), member.index, Notice.POSITION_MISMATCH, Alerts.NO_EDGE, apart);
      suspect(member.index, "reports a position that the tracker does not see");
    }
  }

  @Override
  public void withheldReports(long round, int robot) {
    if (roster.abilities().isAudited(roster.member(robot))) {
      String why =
          "it has gone on stepping for 2 s, and the station has had no report to check. Check its link to the station, and then the robot";
      announcer.notice(round, robot, Notice.UNAUDITED, Alerts.NO_EDGE, why);
      suspect(robot, "withholds its reports from the audit");
    }
  }

  @Override
  public void brokeTheLaw(long round, int robot) {
    name(round, robot, "its own report does not follow from what it heard");
  }

  @Override
  public void contradictedTwo(long round, int robot) {
    name(round, robot, "two of its neighbours contradict it");
  }

  private void name(long round, int robot, String proof) {
    announcer.notice(round, robot, Notice.LYING, Alerts.NO_EDGE, proof);
    liars.add(robot);
    suspect(robot, "is lying");
  }

  private void suspect(int robot, String words) {
    finding =
        finding.or(() -> Optional.of("robot " + roster.member(robot).bundle.name() + " " + words));
  }

  @Override
  public void disputed(long round, int receiver, int edge) {
    announcer.notice(round, receiver, Notice.DISPUTED, edge);
    disputes.add(edge);
    suspect(receiver, "and a neighbour contradict each other");
  }

  @Override
  public void cannotAudit(long round, int robot, String why) {
    announcer.notice(round, robot, Notice.UNAUDITED, Alerts.NO_EDGE, why);
  }

  @Override
  public void unchecked(int robot, long fromRound, long untilRound) {
    announcer.unchecked(robot, fromRound, untilRound);
  }

  /** Liars go first, since that settles their disputes. */
  void answer() {
    if (finding.isPresent() && response == LiarResponse.STOP) {
      String cause = finding.get() + ", and the scenario says `on_liar: stop`";
      commands.give(swarm -> swarm.stopSince(Token.randomId(), cause));
    } else if (response == LiarResponse.REVOKE) {
      liars.forEach(liar -> commands.give(swarm -> swarm.revoke(Giver.MANAGER, liar)));
      disputes.forEach(this::close);
    }
    liars.clear();
    disputes.clear();
    finding = Optional.empty();
  }

  private void close(int edge) {
    Edge ends = roster.plan().scenario().edges().get(edge);
    if (roster.plan().isRevoked(ends.first()) || roster.plan().isRevoked(ends.second())) {
      return;
    }
    boolean needed = new Consequences(roster).needs(edge);
    announcer.notice(clock.round(), ends.first(), needed ? Notice.CUT_REFUSED : Notice.CUT, edge);
    if (!needed) {
      commands.give(swarm -> swarm.close(edge));
    }
  }
}
