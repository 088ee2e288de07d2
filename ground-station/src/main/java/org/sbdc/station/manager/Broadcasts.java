package org.sbdc.station.manager;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.sbdc.core.rounds.Piece;
import org.sbdc.mqtt.frames.Ability;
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

  /** Takes the objective that the events of a round have led to into the state. */
  interface EventTaker {
    void take(long round, Objective objective);
  }

  private record Sent(long number, long fromRound, Codeword codeword) {}

  /** The events of one round. If the swarm cannot take them, the codeword is the one before. */
  private record Due(Sent sent, List<ScenarioEvent> events, Optional<String> obstacle) {}

  private final Roster roster;
  private final RunClock clock;
  private final Lookahead lookahead;
  private final Announcer announcer;
  private final Theory theory;
  private final NavigableMap<Long, List<ScenarioEvent>> events;
  private final Deque<Due> ahead = new ArrayDeque<>();
  private Sent current;
  private long lastNumber;
  private long shownNumber;

  /** In a run that is taken over, only a robot's report tells which events have been. */
  private boolean roundUnknown;

  Broadcasts(
      Roster roster, RunClock clock, Lookahead lookahead, Announcer announcer, Theory theory) {
    this.roster = roster;
    this.clock = clock;
    this.lookahead = lookahead;
    this.announcer = announcer;
    this.theory = theory;
    events = ScenarioEvent.byRound(theory.scenario().options().events());
    current = new Sent(0, 0, roster.plan().codeword(theory));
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
    lookahead.begin();
    lastNumber = newestNumber;
    shownNumber = 0;
    roundUnknown = clock.run().started() && clock.roundsWait() && !events.isEmpty();
    ahead.clear();
  }

  /** Sends everyone the honest codeword of the plan as it now is. */
  void broadcast(EventTaker state) {
    // Events whose round has passed while the station was away are made up for at once.
    for (long round : events.headMap(clock.round(), true).keySet()) {
      if (round > eventsDoneUntil()) {
        pass(prepare(round, roster.plan().codeword(theory)), state);
      }
    }
    ahead.clear();
    makeCurrent(new Sent(++lastNumber, lookahead.soonestRound(), roster.plan().codeword(theory)));
    roster.members().forEach(member -> give(member, current));
    sendAhead(lookahead.soonestRound());
  }

  private void makeCurrent(Sent sent) {
    current = sent;
    shownNumber = Math.max(shownNumber, sent.number);
    announcer.codeword(
        sent.number, sent.fromRound, sent.codeword.objective(), roster.plan().gone());
  }

  /** True once, when the first report has told the round of a run that was taken over. */
  boolean learnsTheRound() {
    boolean learns =
        roundUnknown
            && roster.members().stream().anyMatch(member -> member.telemetry().isPresent());
    roundUnknown &= !learns;
    return learns;
  }

  /** Makes current the codewords of the events whose round has come, and sends later ones. */
  void passDue(EventTaker state) {
    while (!ahead.isEmpty() && ahead.getFirst().sent.fromRound <= clock.round()) {
      Due due = ahead.removeFirst();
      pass(due, state);
      makeCurrent(due.sent);
    }
    sendAhead(lookahead.soonestRound());
  }

  /**
   * Gives a new boot what the others have. It returns false if the robot holds a codeword from
   * before the station restarted, which only a new broadcast can outnumber.
   */
  boolean catchUp(Member member, Status first) {
    if (member.isIn(clock.run()) && first.newestCodeword() >= current.number) {
      lastNumber = Math.max(lastNumber, first.newestCodeword());
      return false;
    }
    give(member, current);
    ahead.forEach(due -> give(member, due.sent));
    return true;
  }

  /** What keeps the swarm from going from one objective to another, margins aside. */
  Optional<String> obstacleTo(Plan before, Plan after) {
    if (before.isSplitBy(plan -> plan.with(after.objective()))) {
      return Optional.of("it would split the swarm");
    }
    return roster
        .expected()
        .filter(member -> after.objective().steers() && member.isAdmitted())
        .filter(member -> !roster.abilities().isOn(Ability.SETPOINTS, member))
        .findFirst()
        .map(
            member ->
                "robot %s must be flashed for %s"
                    .formatted(member.bundle.name(), Ability.SETPOINTS.words()));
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
            .mapToObj(roster::member)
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
    long sentUntil = ahead.isEmpty() ? eventsDoneUntil() : ahead.getLast().sent.fromRound;
    for (long round : events.tailMap(sentUntil, false).keySet()) {
      if (!isSending() || round > (ahead.size() < MOST_FAR_AHEAD ? horizon : needed)) {
        return;
      }
      Due due = prepare(round, (ahead.isEmpty() ? current : ahead.getLast().sent).codeword);
      ahead.add(due);
      roster.members().forEach(member -> give(member, due.sent));
    }
  }

  /** The scenario was checked, but the operator may have changed the swarm since. */
  private Due prepare(long round, Codeword before) {
    List<ScenarioEvent> together = events.getOrDefault(round, List.of());
    Plan plan = roster.plan().with(before.objective());
    Objective wanted = before.objective().after(together);
    Optional<String> obstacle = obstacleTo(plan, plan.with(wanted));
    Codeword codeword = before;
    try {
      codeword = obstacle.isEmpty() ? plan.with(wanted).checked(theory) : before;
    } catch (InputException unfit) {
      // Its words may quote a decoder or a weight, which the log must not hold.
      obstacle = Optional.of("the swarm as it now is could not run on it");
    }
    return new Due(new Sent(++lastNumber, round, codeword), together, obstacle);
  }

  private void pass(Due due, EventTaker state) {
    long round = due.sent.fromRound;
    String words = ScenarioEvent.describe(due.events, theory.scenario());
    state.take(round, due.sent.codeword.objective());
    String outcome = due.obstacle.isEmpty() ? words : "skip '" + words + "'";
    announcer.command(
        Giver.MANAGER,
        "event",
        outcome + ", the event of round " + round + due.obstacle.map(why -> ": " + why).orElse(""));
    announcer.changed(round, outcome);
  }

  private long eventsDoneUntil() {
    return roster.state().progress().eventsDoneUntil();
  }

  private boolean isSending() {
    return clock.run().id() != 0 && !roundUnknown;
  }

  private void give(Member member, Sent sent) {
    if (isSending() && member.isAdmitted() && !roster.plan().isRevoked(member.index)) {
      Piece piece = sent.codeword.piece(member.index, sent.number, sent.fromRound);
      member.give(piece, piece);
    }
  }
}
