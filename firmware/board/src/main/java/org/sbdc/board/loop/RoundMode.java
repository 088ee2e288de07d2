package org.sbdc.board.loop;

import java.nio.ByteBuffer;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Task;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.frames.Sections;
import org.sbdc.mqtt.frames.WaitingTerms;

/** All in which the board's loop differs between skipping late frames and waiting for them. */
sealed interface RoundMode permits SkippingMode, WaitingMode {
  /** The mode that a run's first orders ask for. */
  static RoundMode of(Sections terms, Inputs in, Outputs out, Task task, long periodNanos) {
    return WaitingTerms.in(terms).isPresent()
        ? new WaitingMode(in, out, task.width(), periodNanos)
        : new SkippingMode(in, out, task);
  }

  /** Takes the terms of the newest orders. */
  default void obey(Sections terms) {}

  /** The round that a tick opens, if it opens one. */
  long roundOpenedBy(Run run, long tick);

  /** Hands the core the frames for a new tick. Returns whether every edge is as it should be. */
  boolean takeFrames(EdgeChannel[] edges, Run run, long lastTick, long newTick);

  /** Follows the core's step, and returns by how much the count of lost frames has grown. */
  long stepped(EdgeChannel[] edges, Run run, long tick);

  /** How many rounds pass unused if the law has not answered by the next tick. */
  int roundsLostToAHeldTick();

  /** How long neighbours bear with silence; 0 if they need a frame at every tick. */
  long patienceNanos();

  /** Whether the robot's next round must wait for some neighbour's frame. */
  boolean followsNeighbours();

  /** Adds what a station that takes the run over must know of the mode. */
  default Sections announce(Sections inUse) {
    return inUse;
  }

  /** Adds the mode's section of the telemetry. */
  default Sections report(Sections sections) {
    return sections;
  }

  int releasedSlotBytes();

  void writeReleasedSlot(int edge, ByteBuffer slot);
}
