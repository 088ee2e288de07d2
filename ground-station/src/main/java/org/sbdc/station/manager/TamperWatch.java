package org.sbdc.station.manager;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.sbdc.core.body.AlertKind;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.core.rounds.Receipt;
import org.sbdc.mqtt.frames.Event;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.station.scenario.Change;
import org.sbdc.station.scenario.TamperResponse;

/** Reports what is wrong in the robots' receipts, and answers it as {@code on_tamper} says. */
final class TamperWatch {
  /** An answer takes effect this long after the tampering, if its receipt comes in time. */
  private static final int ANSWER_ROUNDS = 3;

  private record Case(long round, int edge, int robot, boolean repeated) {}

  private final Roster roster;
  private final RunClock clock;
  private final Announcer announcer;
  private final CommandQueue commands;

  // In a fixed order, so that the answer does not depend on whose receipt arrived first.
  private final NavigableSet<Case> open =
      new TreeSet<>(
          Comparator.comparingLong(Case::round)
              .thenComparingInt(Case::edge)
              .thenComparingInt(Case::robot));

  TamperWatch(Roster roster, RunClock clock, Announcer announcer, CommandQueue commands) {
    this.roster = roster;
    this.clock = clock;
    this.announcer = announcer;
    this.commands = commands;
  }

  void check(Member member, Receipt receipt) {
    announcer.decoded(member.index, receipt.decoded);
    long round = receipt.decoded.fromRound;
    long reported = member.status().map(Member::roundOf).orElse(-1L);
    for (ReceiptCheck.Finding finding : member.receipts.check(receipt, reported)) {
      int edge = member.edgeAt(finding.position());
      if (!finding.repeated()) {
        announcer.notice(round, member.index, finding.notice(), edge);
      }
      if (finding.notice() != Notice.UNSAFE_GAINS
          && roster.plan().scenario().onTamper() != TamperResponse.REPORT) {
        open.add(
            new Case(
                Math.min(round, clock.round() + clock.pace.leadTicks() + 1),
                edge,
                member.index,
                finding.repeated()));
      }
    }
  }

  /**
   * Whether an alert only says that one end of an edge got an honest codeword late. That mends
   * itself, and tampering would show in the receipts.
   */
  boolean isFalseAlarm(Member member, Event.Raised alert) {
    int edge = member.edgeAt(alert.edge());
    return alert.kind() == AlertKind.GAIN_MISMATCH
        && edge != Alerts.NO_EDGE
        && roster.endsOf(edge).stream().anyMatch(end -> end.wasBehindIn(alert.round()));
  }

  /** Whether all the receipts are in that could call for an answer in this round. */
  boolean hasReceiptsFor(long round) {
    return roster.plan().scenario().onTamper() == TamperResponse.REPORT
        || roster.members().stream()
            .noneMatch(
                member -> member.isPresent() && member.orders.owePieceUpTo(round - ANSWER_ROUNDS));
  }

  /** Answers with a codeword for the given round, or with a stop once the tampering has acted. */
  void answer(long round) {
    boolean stops = roster.plan().scenario().onTamper() == TamperResponse.STOP;
    long latest = stops ? clock.round() - 1 : round - ANSWER_ROUNDS;
    if (open.isEmpty() || open.first().round > latest) {
      return;
    }
    List<Case> due = open.stream().filter(tampering -> tampering.round <= latest).toList();
    due.forEach(open::remove);
    if (stops) {
      String cause =
          "robot %s decoded a tampered codeword, and the scenario says `on_tamper: stop`"
              .formatted(roster.member(due.get(0).robot).bundle.name());
      commands.give(swarm -> swarm.stopSince(Token.randomId(), cause));
      return;
    }
    int answered = Integer.MIN_VALUE;
    boolean broadcast = false;
    for (Case tampering : due) {
      if (tampering.edge != answered) {
        answered = tampering.edge;
        broadcast |= answer(tampering);
      }
    }
    if (!broadcast) {
      commands.give(swarm -> swarm.rebroadcast(Giver.MANAGER));
    }
  }

  /** Returns whether an honest codeword has gone out. */
  private boolean answer(Case tampering) {
    int edge = tampering.edge;
    Notice notice = Notice.REBROADCAST;
    if (roster.plan().scenario().onTamper() == TamperResponse.CUT
        && edge != Alerts.NO_EDGE
        && roster.plan().isLive(edge)) {
      notice = new Consequences(roster).needs(edge) ? Notice.CUT_REFUSED : Notice.CUT;
    }
    if (notice == Notice.CUT) {
      commands.give(swarm -> swarm.change(Giver.MANAGER, new Change.Cut(edge)));
    }
    if (notice == Notice.CUT || !tampering.repeated) {
      long round = Math.max(clock.round(), tampering.round + 1);
      announcer.notice(round, tampering.robot, notice, edge);
    }
    return notice == Notice.CUT;
  }
}
