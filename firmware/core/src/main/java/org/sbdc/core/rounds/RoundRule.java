package org.sbdc.core.rounds;

/** Decides when a round closes: at every tick, or once every neighbour has been heard in it. */
interface RoundRule {
  /**
   * Completes the inputs of a tick, and returns whether the robot must stay in its open round.
   *
   * @param held whether the agent has yet to open the round that it was last given
   */
  boolean takeInFrames(Inputs in, Outputs out, boolean held);

  /** Learns that a step has an edge's term. */
  default void heard(int edge) {}

  /** Learns that a step goes without the term of an edge that should have one. */
  default void missed(int edge, Outputs out) {}

  /** Completes what each neighbour is told. */
  default void fillSlots(Inputs in, Outputs out) {}
}
