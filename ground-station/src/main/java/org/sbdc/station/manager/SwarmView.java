package org.sbdc.station.manager;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.theory.Theory;

/**
 * The swarm at one moment, as the manager knows it. Its lists are in the scenario's order.
 *
 * @param round −1 before round 0
 * @param theory of the swarm as it now is, whose scenario has only the edges in use. It holds the
 *     decoders, so it must not be sent anywhere whole
 * @param refusals messages that the station itself discarded
 */
public record SwarmView(
    Phase phase,
    long round,
    long codeword,
    double epsilon,
    Theory theory,
    List<RobotView> robots,
    List<EdgeView> edges,
    Map<Refusal, Long> refusals) {

  /** Where the run is. */
  public enum Phase {
    /** Waiting for robots. */
    GATHERING,
    /** Exchanging frames, and waiting for the operator's start. */
    READY,
    /** Exchanging frames until every edge is on time. */
    STARTING,
    RUNNING,
    STOPPED,
    FINISHED
  }

  /** Where a robot is. */
  public enum Presence {
    PRESENT,
    /** Heard, but behind the swarm's round. */
    LATE,
    MISSING,
    /** Missing or to be flashed again, and the swarm goes on without it. */
    LEFT_OUT,
    CLONED,
    OUTDATED_BUNDLE,
    /** Revoked, but a neighbour has yet to acknowledge that. */
    REVOKING,
    REVOKED
  }

  /**
   * One robot.
   *
   * @param acknowledged whether it has carried out its newest orders
   * @param counters summed over its boots
   */
  public record RobotView(
      String id,
      Presence presence,
      boolean acknowledged,
      Optional<Telemetry> telemetry,
      Counters counters) {}

  /**
   * One edge.
   *
   * @param live whether the codeword includes it
   * @param weight what the manager means it to have
   * @param decodedByFirst what its first robot last decoded; NaN if nothing
   */
  public record EdgeView(
      List<String> between,
      boolean live,
      double weight,
      double decodedByFirst,
      double decodedBySecond) {}
}
