package org.sbdc.station.manager;

import static org.sbdc.station.manager.Giver.MANAGER;
import static org.sbdc.station.manager.Giver.OPERATOR;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.frames.Status;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.station.scenario.Change;
import org.sbdc.station.scenario.Objective;
import org.sbdc.station.theory.Theory;

/**
 * The owner of the {@link SwarmState}. Each method is a command, and only the {@link CommandQueue}
 * calls one. A command that is refused throws {@link CommandRefused} before it changes anything.
 */
final class Swarm {
  private final StateStore store;
  private final Roster roster;
  private final RunClock clock;
  private final Broadcasts broadcasts;
  private final OrderSender orders;
  private final ArmedStart start;
  private final Homing homing;
  private final Announcer announcer;
  private final Theory theory;
  private final long lastRound;
  private final Consequences consequences;

  Swarm(
      StateStore store,
      Roster roster,
      RunClock clock,
      Broadcasts broadcasts,
      OrderSender orders,
      ArmedStart start,
      Homing homing,
      Announcer announcer,
      Theory theory,
      long lastRound) {
    this.store = store;
    this.roster = roster;
    this.clock = clock;
    this.broadcasts = broadcasts;
    this.orders = orders;
    this.start = start;
    this.homing = homing;
    this.announcer = announcer;
    this.theory = theory;
    this.lastRound = lastRound;
    consequences = new Consequences(roster);
  }

  void armStart(Optional<Duration> lapse) {
    if (state().isStopped()) {
      throw new CommandRefused("the swarm is stopped: clear the stop first");
    } else if (homing.hasEndedTheRun()) {
      throw new CommandRefused("the run is over, since the robots were sent home: begin a new run");
    }
    start.arm(lapse.stream().mapToLong(time -> clock.nanos() + time.toNanos()).findAny());
    announcer.command(OPERATOR, "start", "start");
  }

  /** Turns the armed start into orders, unless a stop has overtaken it in the queue. */
  void sendStart() {
    if (!start.isArmed()) {
      return;
    }
    start.disarm();
    homing.homes.settle();
    if (!clock.run().started()) {
      store.replace(state().started());
      // One tick more than the lead, so that a codeword for round 0 can still follow the start.
      schedule(clock.tick() + clock.pace.leadTicks() + 1, lastRound);
    }
    long id = Token.randomId();
    roster.expected().forEach(member -> member.orders.start(id, clock.nanos()));
  }

  void withdrawStart() {
    if (!start.isArmed()) {
      throw new CommandRefused("no start is waiting. To halt robots that have started, stop them");
    }
    start.disarm();
    announcer.command(OPERATOR, "withdraw", "withdraw the start");
  }

  void lapseStart() {
    if (start.secondsLeft(clock.nanos()) <= 0) {
      start.disarm();
      roster.missing().forEach(robot -> announcer.notice(robot, Notice.START_LAPSED));
      announcer.command(MANAGER, "withdraw", "let the start lapse");
    }
  }

  /** Takes back a start that is armed, or that has yet to reach some robot, and the way home. */
  private void cancelStart() {
    homing.cancel();
    start.disarm();
    roster.members().forEach(member -> member.orders.withdrawStart());
  }

  void stop() {
    stop(OPERATOR, Token.randomId(), "stop");
  }

  /** The manager's own stop. The cause completes "stop, since". */
  void stopSince(long id, String cause) {
    stop(MANAGER, id, "stop, since " + cause);
  }

  /** The stop's orders leave before anything else is done. */
  private void stop(Giver giver, long id, String description) {
    store.replace(state().stopped(id));
    cancelStart();
    orders.reviseAll();
    orders.sendDue();
    announcer.command(giver, "stop", description);
  }

  void clear() {
    if (!state().isStopped()) {
      throw new CommandRefused("the swarm is not stopped");
    }
    store.replace(state().cleared(roster.members().stream().mapToLong(Member::latchedStop)));
    orders.reviseAll();
    announcer.command(OPERATOR, "clear", "clear the stop");
  }

  void rebroadcast(Giver giver) {
    broadcast();
    announcer.command(giver, "rebroadcast", "rebroadcast");
  }

  /** Renews every session's keys, and then every edge's. */
  void rekey() {
    roster.expected().forEach(member -> member.session.renew());
    orders.rekeyOnceRenewed(roster.everyEdge());
    announcer.command(OPERATOR, "rekey", "rekey");
  }

  void change(Giver giver, Change change) {
    if (clock.run().id() == 0 && change.applyTo(Objective.UNCHANGED).steers()) {
      throw new CommandRefused("there is no run yet: wait for the robots");
    }
    String words = change.describe(plan().scenario());
    consequences
        .futility(change)
        .or(() -> broadcasts.obstacleTo(plan(), plan().after(change)))
        .ifPresent(
            why -> {
              throw new CommandRefused("cannot " + words + ": " + why);
            });
    replacePlan(state().after(change));
    broadcast();
    announcer.changed(broadcasts.fromRound(), words);
    announcer.commanded(Commanded.of(giver, change, broadcasts.fromRound(), words));
  }

  /** Cuts an edge, and blocks its frames too, because running totals still cross a plain cut. */
  void close(int edge) {
    change(MANAGER, new Change.Cut(edge));
    store.replace(state().with(plan().closing(edge)));
    orders.reviseAll();
    startOver();
  }

  void revoke(Giver giver, int robot) {
    boolean splits = consequences.revokingSplits(robot);
    roster.members().forEach(member -> member.noteRevocation(robot));
    Stream<Member> others = roster.expected().filter(member -> member.index != robot);
    clock.distrust(Roster.roundsOf(others).max().orElse(clock.round()));
    adopt(plan().revoking(robot));
    Member revoked = roster.member(robot);
    orders.rekey(revoked.edges.stream());
    startOver();
    announcer.notice(robot, Notice.REVOKED);
    if (splits) {
      announcer.notice(robot, Notice.SPLIT);
    }
    announcer.command(giver, "revoke", robot, "revoke robot " + revoked.bundle.name());
  }

  void goOnWithoutMissing() {
    List<Integer> missing = roster.missing();
    Plan without = plan().leavingOut(missing);
    if (missing.isEmpty()) {
      throw new CommandRefused("no robot is missing");
    } else if (without.pieces() == 0) {
      throw new CommandRefused("no robot is there: turn some on first");
    }
    boolean splits = consequences.goingOnSplits();
    adopt(without);
    startOver();
    if (splits) {
      announcer.notice(missing.get(0), Notice.SPLIT);
    }
    announcer.command(OPERATOR, "go-on", "go on without the missing robots");
  }

  /** Takes the weights, cuts and revocations of an earlier manager of the same swarm. */
  void inherit(SwarmState earlier) {
    Objective kept = earlier.standing();
    Stream<Change> weights =
        kept.weights().isEmpty() ? Stream.of() : Stream.of(new Change.Weights(kept.weights()));
    for (Change change :
        Stream.concat(weights, kept.cut().stream().sorted().map(Change.Cut::new)).toList()) {
      store.replace(state().after(change));
      announcer.commanded(Commanded.of(OPERATOR, change, 0, change.describe(plan().scenario())));
    }
    earlier.plan().closed().forEach(edge -> store.replace(state().with(plan().closing(edge))));
    earlier.plan().revoked().forEach(robot -> revoke(OPERATOR, robot));
    broadcast();
  }

  /** Counts again on a robot that was left out and has turned up. */
  void takeIn(Member member) {
    adopt(plan().takingIn(List.of(member.index)));
    announcer.command(MANAGER, "take-in", member.index, "take in robot " + member.bundle.name());
  }

  /** Takes the scenario's events whose round has come into the plan. */
  void passEvents() {
    if (broadcasts.learnsTheRound()) {
      broadcast();
    }
    broadcasts.passDue(this::pass);
  }

  private void pass(long round, Objective objective) {
    replacePlan(state().afterEvents(round, objective));
  }

  /** Lets a new boot into the run, or takes over the run that it is in. */
  void welcome(Member member, Status first, long arrivalNanos) {
    if (clock.run().id() == 0) {
      resume(first, arrivalNanos);
    } else if (!clock.run().started() && roster.chooseAbilities()) {
      openRun();
    } else {
      member.beginIn(clock.round());
      member.checkPose(clock.nanos());
      orders.rekey(member.edges.stream());
      if (!broadcasts.catchUp(member, first)) {
        broadcast();
      }
    }
  }

  /** Begins a run that waits for its start. */
  void openRun() {
    roster.chooseAbilities();
    enter(new Run(Token.randomId(), Run.NEVER, lastRound), 0);
    broadcast();
    orders.rekey(roster.everyEdge());
  }

  /** Takes over the run that a robot reports, if it is under way and is the one asked for. */
  private void resume(Status status, long arrivalNanos) {
    Run theirs = status.run();
    // The station may have died just after a start-over, before this robot heard of it.
    Run stored = new Run(state().progress().runId(), theirs.zeroTick(), theirs.lastRound());
    Run run = stored.continues(theirs) && state().hasEnded(theirs.id()) ? stored : theirs;
    boolean underWay = run.started() && Member.roundOf(status) < run.lastRound();
    boolean asked = lastRound == Run.NEVER || lastRound == run.lastRound();
    if (run.id() == 0 || state().hasEnded(run.id()) || !underWay || !asked) {
      return;
    }
    homing.homes.settle();
    roster.abilities().takeOver(status);
    enter(run, status.newestCodeword());
    clock.heard(status.tick(), Member.roundOf(status), arrivalNanos);
    roster.members().forEach(member -> member.beginIn(clock.round()));
    broadcast();
    orders.rekey(roster.everyEdge());
    // A start given before the station knew of this run must not set stopped wheels turning.
    start.disarm();
    announcer.command(MANAGER, "resume", "resume the run at round " + clock.round());
  }

  private void enter(Run run, long newestCodeword) {
    clock.begin(run);
    broadcasts.begin(newestCodeword);
    for (Member member : roster.members()) {
      member.enter(run);
      if (member.status().isPresent() && !member.isIn(run)) {
        member.checkPose(clock.nanos());
      }
    }
    announcer.opened(run.id());
    store.replace(state().entering(run, theory, announcer::note));
  }

  /**
   * Has the robots that are left begin an average again from their starts, so that nothing remains
   * of those that have gone. To them it is a new run with new keys, whose rounds go on counting.
   */
  void startOver() {
    long round = Math.max(0, clock.round());
    Run run = clock.run();
    if (!theory.swarmGoal().endsOnAverage()
        || !run.started()
        || round >= run.lastRound()
        || state().hasEnded(run.id())) {
      return;
    }
    clock.goOnWith(run.successor());
    store.replace(state().continuedAs(clock.run()));
    roster.members().forEach(member -> member.startOver(round));
    // The robots have no weights before this codeword's round, so any of them may begin first.
    broadcast();
    orders.rekey(roster.everyEdge());
    announcer.startedOver(round);
  }

  /** Begins a new run from these weights and cuts, whatever has been changed since. */
  void newRunFrom(Objective standing) {
    store.replace(state().withStanding(standing));
    newRun();
  }

  void newRun() {
    // Before any robot has reported, only the state knows the run that is given up.
    giveUp(state().progress().runId());
    openRun();
    roster.expected().forEach(announcer::oldFirmware);
    announcer.command(OPERATOR, "new-run", "begin a new run");
  }

  /** Makes the present round the run's last. */
  void endRun() {
    giveUp(clock.run().id());
    // Robots that wait may never reach the newest round, and their motors must stop now.
    Stream<Member> waiting =
        roster.expected().filter(member -> clock.roundsWait() && member.isPresent());
    long last = Roster.roundsOf(waiting).reduce(clock.round(), Math::min);
    if (clock.run().started() && last < clock.run().lastRound()) {
      schedule(clock.run().zeroTick(), Math.max(0, last));
    }
    announcer.command(OPERATOR, "end-run", "end the run");
  }

  /** Ends the run, and drives every robot back to where it started. */
  void home() {
    homing
        .objection()
        .or(start.check()::objection)
        .ifPresent(
            why -> {
              throw new CommandRefused("cannot go home: " + why);
            });
    if (!state().hasEnded(clock.run().id())) {
      endRun();
    }
    homing.begin();
    announcer.command(OPERATOR, "home", "send the robots home");
  }

  private void giveUp(long runId) {
    cancelStart();
    store.replace(state().ending(runId));
  }

  private void schedule(long zeroTick, long last) {
    clock.goOnWith(new Run(clock.run().id(), zeroTick, last));
    roster.expected().forEach(member -> member.orders.revise());
  }

  private void adopt(Plan changed) {
    store.replace(state().with(changed));
    broadcast();
  }

  /** A closed edge that the new plan restores gets new keys, and its frames cross again. */
  private void replacePlan(SwarmState changed) {
    Plan before = plan();
    store.replace(changed);
    orders.rekey(before.closed().stream().filter(edge -> !plan().closed().contains(edge)));
  }

  private void broadcast() {
    broadcasts.broadcast(this::pass);
  }

  private SwarmState state() {
    return store.get();
  }

  private Plan plan() {
    return state().plan();
  }
}
