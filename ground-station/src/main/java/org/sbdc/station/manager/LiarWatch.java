package org.sbdc.station.manager;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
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
  private final LiarResponse response;
  private final NavigableSet<Integer> liars = new TreeSet<>();
  private final NavigableSet<Integer> disputes = new TreeSet<>();
  private @Nullable Auditor auditor;
  private Run audited = Run.NONE;

  LiarWatch(Roster roster, RunClock clock, Announcer announcer, CommandQueue commands) {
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
              this);
    }
    audited = run;
    roster.plan().revoked().forEach(auditor::dismiss);
    auditor.take(member.index, member.session.boot().tag(), telemetry);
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
  }

  @Override
  public void disputed(long round, int receiver, int edge) {
    announcer.notice(round, receiver, Notice.DISPUTED, edge);
    disputes.add(edge);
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
    boolean found = !liars.isEmpty() || !disputes.isEmpty();
    if (found && response == LiarResponse.STOP) {
      commands.give(swarm -> swarm.stop(Giver.MANAGER, Token.randomId()));
    } else if (found && response == LiarResponse.REVOKE) {
      liars.forEach(liar -> commands.give(swarm -> swarm.revoke(Giver.MANAGER, liar)));
      disputes.forEach(this::close);
    }
    liars.clear();
    disputes.clear();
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
