package org.sbdc.station.scenario;

import java.util.Optional;
import java.util.OptionalInt;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Place;

/**
 * One attack of a scenario.
 *
 * @param edge the index of the attacked edge; empty for an attack on ε, on a shared gain, on the
 *     whole network, or of type {@code worst}
 * @param first the robot that the attack names first; a captured robot; else −1
 * @param delta the size of the tampering; NaN where the type takes none, or {@code worst} is to
 *     choose it
 * @param untilRound the first round that is honest again; {@link Long#MAX_VALUE} for none
 * @param spanRounds how long a ramp takes to reach delta, a sine's period, or a delay's length
 * @param copies how many messages a flood sends in each round, or how many edges {@code worst}
 *     attacks
 */
public record Attack(
    Attacker attacker,
    Type type,
    OptionalInt edge,
    int first,
    Ends ends,
    Optional<GainName> gain,
    double delta,
    long fromRound,
    long untilRound,
    long spanRounds,
    int copies,
    Place place) {

  /**
   * An insider tampers behind the seal; an outsider has the network and no key; a captured robot
   * has its keys and a false law.
   */
  public enum Attacker {
    INSIDER,
    OUTSIDER,
    CAPTURED
  }

  /** What the attacker does. */
  public enum Type {
    OFFSET,
    RAMP,
    SINE,
    RANDOM,
    NAN,
    EPSILON,
    WORST,
    FLIP,
    REPLAY,
    FORGE,
    DROP,
    DELAY,
    FLOOD,
    STUBBORN,
    BIAS,
    TWO_FACED,
    FRAMING
  }

  /**
   * Which of the edge's two robots receive the tampering, in the order that the attack names them.
   */
  public enum Ends {
    BOTH,
    FIRST,
    SECOND
  }

  /** The gains of the PI estimator. */
  public enum GainName {
    ALPHA,
    KP,
    KI
  }

  /** The same attack, where its edge has another index. */
  @Internal
  public Attack onEdge(int index) {
    return new Attack(
        attacker,
        type,
        OptionalInt.of(index),
        first,
        ends,
        gain,
        delta,
        fromRound,
        untilRound,
        spanRounds,
        copies,
        place);
  }

  /** An offset on one edge, with this attack's rounds and ends. */
  @Internal
  public Attack asOffset(int index, int firstEnd, double size) {
    return new Attack(
        attacker,
        Type.OFFSET,
        OptionalInt.of(index),
        firstEnd,
        ends,
        gain,
        size,
        fromRound,
        untilRound,
        spanRounds,
        1,
        place);
  }

  public boolean activeIn(long round) {
    return round >= fromRound && round < untilRound;
  }

  /** Whether it touches what this robot receives, given that the robot is at an end of its edge. */
  public boolean reaches(int robot) {
    return ends == Ends.BOTH || (ends == Ends.FIRST) == (robot == first);
  }
}
