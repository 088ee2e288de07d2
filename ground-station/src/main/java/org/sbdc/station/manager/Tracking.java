package org.sbdc.station.manager;

import java.util.Optional;
import java.util.function.Consumer;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Token;

/** What a check of the tracker can do to the swarm, and ask of a start. Any thread may call it. */
@Internal
public final class Tracking {
  /** The kinds of the commands between which a robot's reported position is no fact. */
  public static final String DOUBT = "doubt-pose";

  public static final String TRUST = "trust-pose";

  private final CommandQueue commands;
  private final ArmedStart start;
  private final Roster roster;
  private final Announcer announcer;
  private final Runnable wake;

  Tracking(
      CommandQueue commands, ArmedStart start, Roster roster, Announcer announcer, Runnable wake) {
    this.commands = commands;
    this.start = start;
    this.roster = roster;
    this.announcer = announcer;
    this.wake = wake;
  }

  /** From now on, every start waits for as long as this check holds it back. */
  public void checkStartsWith(StartCheck check) {
    start.checkWith(check);
  }

  /**
   * Call it before an operator's start.
   *
   * @param force whether that start is to go ahead although the check fails
   * @throws CommandRefused with the robot, the cause and the fix
   */
  public void admitStart(boolean force) {
    start.check().accept(force);
    Optional<String> objection = objection();
    if (objection.isPresent()) {
      throw new CommandRefused(objection.get() + ". To start all the same, use --force");
    }
  }

  /** Why a start would now be refused. */
  public Optional<String> objection() {
    return start.check().objection();
  }

  public void alert(int robot, String kind, String message) {
    give(swarm -> announcer.alert(robot, kind, message));
  }

  /** Stops every robot, as the operator's stop does. */
  public void stop() {
    give(
        swarm -> {
          if (!roster.state().isStopped()) {
            swarm.stopSince(Token.randomId(), "the tracker has failed its check");
          }
        });
  }

  /** Puts on record whether a robot's position is in doubt from now on. */
  public void doubtPose(int robot, boolean doubted) {
    String words = doubted ? "doubt the pose of robot %s" : "trust the pose of robot %s again";
    String description = words.replace("%s", roster.member(robot).bundle.name());
    give(swarm -> announcer.command(Giver.MANAGER, doubted ? DOUBT : TRUST, robot, description));
  }

  private void give(Consumer<Swarm> command) {
    commands.submit(command);
    wake.run();
  }
}
