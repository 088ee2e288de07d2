package org.sbdc.law;

import java.util.List;

/**
 * One robot's control law. Write one class that implements it, override the methods that you need,
 * and name the file with {@code --plugin}. Each robot has its own copy of the class.
 */
public interface Law {
  /** The first state, which fixes the state's length. */
  default double[] start(Me me) {
    return me.start();
  }

  /** The next state. It is called in each round, with the neighbours that have a term in it. */
  default double[] step(Me me, List<Neighbour> neighbours) {
    return me.state();
  }

  /** What the neighbours get. It has one fixed length for all robots. */
  default double[] tell(Me me) {
    return me.state();
  }

  /**
   * A velocity {vx, vy} on the floor, in m/s. It is called at each tick, with the neighbours whose
   * positions are known. A robot whose law does not override it does not move.
   */
  default double[] drive(Me me, List<Neighbour> neighbours) {
    return new double[2];
  }

  /** Whether the law depends on its arguments alone, so that the station can audit it. */
  default boolean audited() {
    return false;
  }
}
