package org.sbdc.station.manager;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.station.theory.Theory;

/**
 * What the operator can do. Any thread may call it. Robots and edges are the scenario's indices,
 * and a command that cannot be carried out throws {@link CommandRefused}.
 */
public final class Controls {

  private final Swarm swarm;
  private final Plan plan;
  private final Conductor conductor;
  private final Optional<PlanFile> file;
  private final Runnable wake;

  Controls(Swarm swarm, Conductor conductor, Optional<PlanFile> file, Runnable wake) {
    this.swarm = swarm;
    this.plan = swarm.plan;
    this.conductor = conductor;
    this.file = file;
    this.wake = wake;
  }

  /** Starts the rounds once every robot is there and warm. In a run, starts the motors again. */
  public void start() {
    carryOut(
        "start",
        () -> {
          if (plan.stop != 0) {
            throw new CommandRefused("the swarm is stopped: clear the stop first");
          }
          conductor.start();
        });
  }

  /** Stops every robot, until the stop is cleared. */
  public void stop() {
    stop(Token.randomId());
  }

  void stop(long id) {
    store(
        "stop",
        () -> {
          plan.stop = plan.stop == 0 ? id : plan.stop;
          conductor.withdrawStart();
          swarm.members.forEach(Member::reviseOrders);
          // Ahead of the disk, which may be slow or full.
          swarm.sendOrders();
        });
  }

  /** Lifts the stop. Rounds go on; motors wait for a start. */
  public void clear() {
    store(
        "clear the stop",
        () -> {
          if (plan.stop == 0) {
            throw new CommandRefused("the swarm is not stopped");
          }
          swarm.members.stream()
              .mapToLong(Member::latchedStop)
              .filter(stop -> stop != 0 && stop != plan.stop)
              .distinct()
              .forEach(plan.cleared::add);
          Plan.remember(plan.cleared, plan.stop);
          plan.stop = 0;
          swarm.members.forEach(Member::reviseOrders);
        });
  }

  /** Sends the honest codeword again. */
  public void rebroadcast() {
    carryOut("rebroadcast", swarm::broadcast);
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
    Plan reweighed;
    synchronized (swarm) {
      reweighed = plan.with(changed -> reweigh(changed, weights));
    }
    return reweighed.checkReweighed();
  }

  /** Broadcasts new weights, with the ε that suits them. A cut edge that is named is restored. */
  public void setWeights(Map<Integer, Double> weights) {
    preview(weights);
    // The log outlives the trial, so it gets the edges and not their secret weights.
    store(
        "set new weights on "
            + String.join(", ", weights.keySet().stream().sorted().map(this::edgeName).toList()),
        () -> {
          reweigh(plan, weights);
          swarm.broadcast();
        });
  }

  private static void reweigh(Plan plan, Map<Integer, Double> weights) {
    plan.weights.putAll(weights);
    weights.keySet().forEach(plan.cut::clear);
  }

  /** Leaves an edge out of the codeword. Its frames go on, so its running totals settle. */
  public void cut(int edge) {
    store(
        "cut edge " + edgeName(edge),
        () -> {
          if (wouldSplit(edge)) {
            throw new CommandRefused(
                "cutting edge " + edgeName(edge) + " would split the swarm: rebroadcast instead");
          }
          plan.cut.set(edge);
          swarm.broadcast();
        });
  }

  boolean wouldSplit(int edge) {
    return plan.isSplitBy(changed -> changed.cut.set(edge));
  }

  /** Gives every edge new keys. */
  public void rekey() {
    carryOut("rekey", conductor::rekey);
  }

  /** Whether the other robots would fall into more pieces without this one. */
  public boolean holdsTheSwarmTogether(int robot) {
    synchronized (swarm) {
      return plan.isSplitBy(changed -> changed.revoked.set(robot));
    }
  }

  /**
   * Shuts a robot out for good. If that splits the swarm, it is done all the same, with an alert.
   */
  public void revoke(int robot) {
    store(
        "revoke robot " + plan.scenario.robots().get(robot).id(),
        () -> {
          boolean splits = holdsTheSwarmTogether(robot);
          plan.revoked.set(robot);
          Member member = swarm.members.get(robot);
          member.present = false;
          swarm.rekey(member.edges.stream());
          swarm.members.forEach(other -> other.knowsRevocations = false);
          swarm.clock.distrust();
          swarm.broadcast();
          swarm.members.forEach(Member::reviseOrders);
          swarm.announcer.notice(swarm.round(), robot, Notice.REVOKED);
          if (splits) {
            swarm.announcer.notice(swarm.round(), robot, Notice.SPLIT);
          }
        });
  }

  /** Goes on without the robots that are not there. Each joins when it turns up. */
  public void goOnWithoutMissing() {
    carryOut(
        "go on without the missing robots",
        () -> {
          List<Member> missing =
              swarm.expected().filter(member -> !member.present || member.outdated).toList();
          int pieces =
              plan.with(changed -> missing.forEach(member -> changed.leftOut.set(member.index)))
                  .pieces();
          if (missing.isEmpty()) {
            throw new CommandRefused("no robot is missing");
          } else if (pieces == 0) {
            throw new CommandRefused("no robot is there: turn some on first");
          } else if (pieces > plan.pieces()) {
            swarm.announcer.notice(swarm.round(), missing.get(0).index, Notice.SPLIT);
          }
          missing.forEach(member -> plan.leftOut.set(member.index));
          swarm.broadcast();
        });
  }

  /** Abandons the run for a new one from the robots' starts, which waits for {@link #start}. */
  public void newRun() {
    store("begin a new run", conductor::restart);
  }

  /** Makes the present round the run's last. */
  public void endRun() {
    unattended(() -> store("end the run", conductor::end));
  }

  /** Sends a robot its pose at once. */
  public void fix(int robot, PoseFix fix) {
    synchronized (swarm) {
      Member member = swarm.members.get(robot);
      if (member.present) {
        member.session.send(Kind.FIX, fix.write());
      }
      if (fix.confirmed()) {
        swarm.announcer.command("confirm the pose of robot " + member.bundle.name());
      }
    }
  }

  /** Runs a command that no operator is waiting on, so that its failure goes to the log. */
  void unattended(Runnable command) {
    try {
      command.run();
    } catch (CommandRefused e) {
      synchronized (swarm) {
        swarm.announcer.command(String.valueOf(e.getMessage()));
      }
    }
  }

  private String edgeName(int edge) {
    return String.join("-", plan.scenario.between(edge));
  }

  private void carryOut(String description, Runnable command) {
    synchronized (swarm) {
      command.run();
      swarm.announcer.command(description);
    }
    wake.run();
  }

  private void store(String description, Runnable command) {
    synchronized (swarm) {
      carryOut(description, command);
      try {
        if (file.isPresent()) {
          file.get().save(plan);
        }
      } catch (IOException e) {
        throw new CommandRefused(
            "'"
                + description
                + "' is in effect, but a restarted station would not know of it: cannot write "
                + file.orElseThrow().file()
                + " ("
                + e.getMessage()
                + "). Make room, and repeat the command");
      }
    }
  }
}
