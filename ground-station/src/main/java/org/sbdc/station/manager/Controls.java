package org.sbdc.station.manager;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.scenario.Change;
import org.sbdc.station.scenario.Objective;
import org.sbdc.station.theory.Theory;

/**
 * What the operator can do. Any thread may call it. Robots and edges are the scenario's indices,
 * and a command that cannot be carried out throws {@link CommandRefused}. One that must outlast a
 * restart takes effect at once, and returns when it is on disk.
 */
public final class Controls {
  private final CommandQueue commands;
  private final StateStore store;
  private final Roster roster;
  private final RunClock clock;
  private final FixRelay fixes;
  private final Announcer announcer;
  private final Theory theory;
  private final Runnable wake;

  Controls(
      CommandQueue commands,
      StateStore store,
      Roster roster,
      RunClock clock,
      FixRelay fixes,
      Announcer announcer,
      Theory theory,
      Runnable wake) {
    this.commands = commands;
    this.store = store;
    this.roster = roster;
    this.clock = clock;
    this.fixes = fixes;
    this.announcer = announcer;
    this.theory = theory;
    this.wake = wake;
  }

  /** Starts the rounds once every robot is there and warm. In a run, starts the motors again. */
  public void start() {
    give(swarm -> swarm.armStart(Optional.empty()));
  }

  /** As {@link #start()}, but the start lapses if the robots are not ready within this time. */
  @Internal
  public void start(Duration lapse) {
    give(swarm -> swarm.armStart(Optional.of(lapse)));
  }

  /** Takes back a start that still waits for robots. */
  @Internal
  public void withdrawStart() {
    give(Swarm::withdrawStart);
  }

  /** Stops every robot, until the stop is cleared. */
  public void stop() {
    giveAndSave("stop", Swarm::stop);
  }

  /** Lifts the stop. Rounds go on; motors wait for a start. */
  public void clear() {
    giveAndSave("clear the stop", Swarm::clear);
  }

  /** Sends the honest codeword again. */
  public void rebroadcast() {
    give(swarm -> swarm.rebroadcast(Giver.OPERATOR));
  }

  /**
   * The theory of the swarm as it would be with these weights. Its scenario has only the edges in
   * use.
   *
   * @throws org.sbdc.station.input.InputException if the swarm could not run on them
   */
  public Theory preview(Map<Integer, Double> weights) {
    if (!weights.values().stream().allMatch(weight -> weight > 0 && Double.isFinite(weight))) {
      throw new CommandRefused("a weight must be a positive number: to drop an edge, cut it");
    }
    if (plan().scenario().task().estimatorGains().isPresent()) {
      throw new CommandRefused(
          "this task runs on the unweighted graph: change its gains in the scenario");
    }
    return preview(new Change.Weights(weights));
  }

  private Theory preview(Change change) {
    return plan().after(change).checked(theory).theory();
  }

  /**
   * Does what an event would, as soon as every robot can.
   *
   * @throws org.sbdc.station.input.InputException if the swarm could not run on the outcome
   */
  @Internal
  public void change(Change change) {
    preview(change);
    adopt(change);
  }

  private void adopt(Change change) {
    giveAndSave(change.describe(plan().scenario()), swarm -> swarm.change(Giver.OPERATOR, change));
  }

  /** Broadcasts new weights, with the ε that suits them. A cut edge that is named is restored. */
  public void setWeights(Map<Integer, Double> weights) {
    preview(weights);
    adopt(new Change.Weights(Map.copyOf(weights)));
  }

  /** Leaves an edge out of the codeword. Its frames go on, so its running totals settle. */
  public void cut(int edge) {
    Change cut = new Change.Cut(edge);
    if (plan().isSplitBy(plan -> plan.after(cut))) {
      throw new CommandRefused(
          "cutting edge " + edgeName(edge) + " would split the swarm: rebroadcast instead");
    }
    adopt(cut);
  }

  /** Gives every edge new keys, after a new handshake with each robot where the fleet has them. */
  public void rekey() {
    give(Swarm::rekey);
  }

  /** Whether the other robots, or those that are there, would fall into more pieces without it. */
  public boolean holdsTheSwarmTogether(int robot) {
    synchronized (commands) {
      return new Consequences(roster).revokingSplits(robot);
    }
  }

  /** What the operator should know before {@link #revoke}, in sentences. */
  @Internal
  public List<String> warningsOfRevoking(int robot) {
    synchronized (commands) {
      return new Consequences(roster).ofRevoking(robot);
    }
  }

  /** What the operator should know before {@link #goOnWithoutMissing}, in sentences. */
  @Internal
  public List<String> warningsOfGoingOn() {
    synchronized (commands) {
      return new Consequences(roster).ofGoingOn();
    }
  }

  /**
   * Shuts a robot out for good. If that splits the swarm, it is done all the same, with an alert.
   */
  public void revoke(int robot) {
    giveAndSave(
        "revoke robot " + roster.member(robot).bundle.name(),
        swarm -> swarm.revoke(Giver.OPERATOR, robot));
  }

  /** Goes on without the robots that are not there. Each joins when it turns up. */
  public void goOnWithoutMissing() {
    giveAndSave("go on without the missing robots", Swarm::goOnWithoutMissing);
  }

  /** For a bench that starts again: takes the weights, cuts and revocations of its last manager. */
  @Internal
  public void inherit(Controls earlier) {
    give(swarm -> swarm.inherit(earlier.store.get()));
  }

  /** Abandons the run for a new one, which waits for {@link #start}. It moves no robot. */
  public void newRun() {
    giveAndSave("begin a new run", Swarm::newRun);
  }

  /** Returns a {@link #newRun} that begins from the weights and cuts that a new run would now. */
  @Internal
  public Runnable newRunAsOfNow() {
    Objective standing = store.get().standing();
    return () -> giveAndSave("begin a new run", swarm -> swarm.newRunFrom(standing));
  }

  /**
   * Ends the run, and drives every robot back to its start. It returns at once, and {@link
   * Manager#homing} says how far they are.
   */
  @Internal
  public void home() {
    giveAndSave("send the robots home", Swarm::home);
  }

  /** Makes the present round the run's last. */
  public void endRun() {
    try {
      giveAndSave("end the run", Swarm::endRun);
    } catch (CommandRefused unsaved) {
      // The run is over all the same, and its results must still be written.
      give(swarm -> announcer.note(String.valueOf(unsaved.getMessage())));
    }
  }

  /** Sends a robot its pose. */
  public void fix(int robot, PoseFix fix) {
    Member member = roster.member(robot);
    if (fix.confirmed()) {
      give(
          swarm -> {
            fixes.take(member, fix, clock.nanos());
            announcer.command(
                Giver.OPERATOR, "pose", robot, "confirm the pose of robot " + member.bundle.name());
          });
    } else {
      // A tracker's fixes decide nothing and come at every frame, so they pass the queue by.
      fixes.offer(robot, fix);
    }
  }

  private Plan plan() {
    return store.get().plan();
  }

  private String edgeName(int edge) {
    return String.join("-", plan().scenario().between(edge));
  }

  /** Returns whether the command is carried out by now. */
  private boolean give(Consumer<Swarm> command) {
    boolean done = commands.submit(command);
    wake.run();
    return done;
  }

  /** Only the caller waits for the disk. The command's orders, and all leases, go out meanwhile. */
  private void giveAndSave(String description, Consumer<Swarm> command) {
    if (give(command)) {
      store.save();
      Optional<String> failure = store.failure();
      if (failure.isPresent()) {
        throw new CommandRefused("'" + description + "' is in effect, but " + failure.get());
      }
    }
  }
}
