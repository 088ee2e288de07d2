package org.sbdc.station.manager;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.sbdc.core.rounds.Piece;
import org.sbdc.mqtt.frames.Status;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Objective;
import org.sbdc.station.scenario.ScenarioEvent;
import org.sbdc.station.theory.Codeword;
import org.sbdc.station.theory.Theory;

/**
 * The codeword in effect, and those of the next events. These go out well ahead of their rounds, so
 * that orders can be lost and repeated. A robot drops all that it has staged for a piece's round or
 * later, so they follow every other piece again.
 */
final class Broadcasts {
  private static final double AHEAD_SECONDS = 10;

  /** Beyond the lead, where a robot's room for staged codewords is better left to others. */
  private static final int MOST_FAR_AHEAD = 3;

  private record Sent(long number, long fromRound, Codeword codeword) {}

  /** The events of one round. If the swarm cannot take them, the codeword is the one before. */
  private record Due(Sent sent, List<ScenarioEvent> events, Optional<String> obstacle) {}

  private final Swarm swarm;
  private final Theory theory;
  private final NavigableMap<Long, List<ScenarioEvent>> events;
  private final Deque<Due> ahead = new ArrayDeque<>();
  private Sent current;
  private long lastNumber;
  private long shownNumber;

  /** In a run that is taken over, only a robot's report tells which events have been. */
  private boolean roundUnknown;

  Broadcasts(Swarm swarm, Theory theory) {
    this.swarm = swarm;
    this.theory = theory;
    events = ScenarioEvent.byRound(theory.scenario().options().events());
    current = new Sent(0, 0, swarm.plan().codeword(theory));
  }

  Codeword codeword() {
    return current.codeword;
  }

  /** The number of the newest codeword that is not an event's still to come. */
  long number() {
    return shownNumber;
  }

  /** The round in which the newest change of the plan takes effect. */
  long fromRound() {
    return current.fromRound;
  }

  /** The last round before the next event that has been sent. */
  long currentUntil() {
    return ahead.isEmpty() ? Long.MAX_VALUE : ahead.getFirst().sent.fromRound - 1;
  }

  /** Enters a run whose robots have had codewords up to this number. */
  void begin(long newestNumber) {
    lastNumber = newestNumber;
    roundUnknown = swarm.run().started() && swarm.waits() && !events.isEmpty();
    ahead.clear();
  }

  /** Sends everyone the honest codeword of the plan as it now is. */
  void broadcast() {
    // Events whose round has passed while the station was away are made up for at once.
    for (long round : events.headMap(swarm.round(), true).keySet()) {
      if (round > swarm.decisions.eventsDoneUntil()) {
        pass(prepare(round, swarm.plan().codeword(theory)));
      }
    }
    ahead.clear();
    current = new Sent(++lastNumber, swarm.soonestRound(), swarm.plan().codeword(theory));
    shownNumber = lastNumber;
    swarm.members.forEach(member -> give(member, current));
    sendAhead(swarm.soonestRound());
  }

  /** Follows the run's rounds. */
  void advance() {
    if (roundUnknown && swarm.members.stream().anyMatch(member -> member.telemetry().isPresent())) {
      roundUnknown = false;
      broadcast();
    }
    while (!ahead.isEmpty() && ahead.getFirst().sent.fromRound <= swarm.round()) {
      Due due = ahead.removeFirst();
      pass(due);
      current = due.sent;
      shownNumber = Math.max(shownNumber, current.number);
    }
    sendAhead(swarm.soonestRound());
  }

  /** Gives a new boot what the others have. */
  void welcome(Member member, Status first) {
    if (member.isIn(swarm.run()) && first.newestCodeword() >= current.number) {
      // It has a codeword from before the station restarted, which a new one must outnumber.
      lastNumber = Math.max(lastNumber, first.newestCodeword());
      broadcast();
    } else {
      give(member, current);
      ahead.forEach(due -> give(member, due.sent));
    }
  }

  /** Sends some robots the codeword of a round again, and lets an insider change each piece. */
  void broadcastThrough(BiConsumer<Integer, Piece> insider, BitSet robots, long fromRound) {
    sendAhead(fromRound);
    Codeword honest =
        ahead.stream()
            .map(Due::sent)
            .filter(sent -> sent.fromRound <= fromRound)
            .reduce(current, (earlier, later) -> later)
            .codeword;
    List<Member> reached =
        robots.stream()
            .mapToObj(swarm.members::get)
            .filter(member -> isSending() && member.isAdmitted())
            .toList();
    shownNumber = ++lastNumber;
    for (Member member : reached) {
      Piece sent = honest.piece(member.index, lastNumber, fromRound);
      insider.accept(member.index, sent);
      member.give(honest.piece(member.index, lastNumber, fromRound), sent);
    }
    for (Due due : ahead) {
      if (due.sent.fromRound > fromRound) {
        Sent again = new Sent(++lastNumber, due.sent.fromRound, due.sent.codeword);
        reached.forEach(member -> give(member, again));
      }
    }
  }

  /** Sends every event up to a round, and the first few of the seconds after it. */
  private void sendAhead(long needed) {
    long horizon = needed + Math.round(AHEAD_SECONDS * theory.scenario().rateHz());
    long sentUntil =
        ahead.isEmpty() ? swarm.decisions.eventsDoneUntil() : ahead.getLast().sent.fromRound;
    for (long round : events.tailMap(sentUntil, false).keySet()) {
      if (!isSending() || round > (ahead.size() < MOST_FAR_AHEAD ? horizon : needed)) {
        return;
      }
      Due due = prepare(round, (ahead.isEmpty() ? current : ahead.getLast().sent).codeword);
      ahead.add(due);
      swarm.members.forEach(member -> give(member, due.sent));
    }
  }

  /** The scenario was checked, but the operator may have changed the swarm since. */
  private Due prepare(long round, Codeword before) {
    List<ScenarioEvent> together = events.getOrDefault(round, List.of());
    Plan plan = swarm.plan().with(before.objective());
    Objective wanted = before.objective().after(together);
    Optional<String> obstacle = swarm.obstacleTo(plan, plan.with(wanted));
    Codeword codeword = before;
    try {
      codeword = obstacle.isEmpty() ? plan.with(wanted).checked(theory) : before;
    } catch (InputException unfit) {
      // Its words may quote a decoder or a weight, which the log must not hold.
      obstacle = Optional.of("the swarm as it now is could not run on it");
    }
    return new Due(new Sent(++lastNumber, round, codeword), together, obstacle);
  }

  private void pass(Due due) {
    long round = due.sent.fromRound;
    String words = ScenarioEvent.describe(due.events, theory.scenario());
    swarm.decisions.passEvents(round, due.sent.codeword.objective());
    String outcome = due.obstacle.isEmpty() ? words : "skip '" + words + "'";
    swarm.announcer.command(
        outcome + ", the event of round " + round + due.obstacle.map(why -> ": " + why).orElse(""));
    swarm.announcer.changed(round, outcome);
  }

  private boolean isSending() {
    return swarm.run().id() != 0 && !roundUnknown;
  }

  private void give(Member member, Sent sent) {
    if (isSending() && member.isAdmitted() && !swarm.plan().isRevoked(member.index)) {
      Piece piece = sent.codeword.piece(member.index, sent.number, sent.fromRound);
      member.give(piece, piece);
    }
  }
}
