package org.sbdc.station.manager;

import java.util.Set;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Weights;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.scenario.Objective;

/**
 * Told of what the manager learns and does, in order, under the manager's lock. It must be quick. A
 * command that a listener gives is queued, and is carried out when the present step is done.
 */
public interface Listener {
  /** A robot's report on one round. Robots are named by their index in the scenario. */
  default void telemetry(int robot, Telemetry telemetry) {}

  default void alert(Alert alert) {}

  /** The audit could not check this robot's steps out of these rounds, the last excluded. */
  @Internal
  default void unchecked(int robot, long fromRound, long untilRound) {}

  /** From about this round on, the robots that are left begin again from their starts. */
  @Internal
  default void startedOver(long round) {}

  /** A command was carried out, described in plain words. */
  default void command(String description) {}

  /** A command was carried out. */
  @Internal
  default void commanded(Commanded command) {
    command(command.description());
  }

  /** A run is opened or taken over. Its first codeword follows. */
  @Internal
  default void opened(long runId) {}

  /** The honest codeword from a round on. The robots that are gone are revoked or left out. */
  @Internal
  default void codeword(long number, long fromRound, Objective objective, Set<Integer> gone) {}

  /** A robot has reported what it decoded from a codeword of this run. */
  @Internal
  default void decoded(int robot, Weights decoded) {}

  /** A poll or a command is done, and the manager's view may have changed. */
  @Internal
  default void polled() {}

  /** An event or a command changes the swarm's objective from this round on. */
  @Internal
  default void changed(long round, String description) {}
}
