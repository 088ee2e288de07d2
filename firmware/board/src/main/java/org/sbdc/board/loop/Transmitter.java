package org.sbdc.board.loop;

/** Tells the neighbours and the station what a robot's steps have decided, in one layout. */
sealed interface Transmitter permits CompactTransmitter, ReleasedTransmitter {
  /** Publishes what is due after this tick's step, and returns whether that was anything. */
  boolean send(long tick, long nowNanos);

  /** A station that has only just come can read what is sent from now on. */
  default void startAfresh() {}
}
