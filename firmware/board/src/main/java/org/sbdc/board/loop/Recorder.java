package org.sbdc.board.loop;

import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Piece;
import org.sbdc.mqtt.laws.Answer;

/** Sees all that enters and leaves a robot's core, on the loop's thread. It must not block. */
public interface Recorder {
  Recorder NONE = new Recorder() {};

  /** A new run has begun, with a core fresh from the bundle. */
  default void began(long run) {}

  default void offered(Piece piece) {}

  /** Both arguments are reused for the next step. */
  default void stepped(Inputs in, Outputs out) {}

  /** A law in a file has answered. The next step has that answer. */
  @Internal
  default void answered(Answer answer) {}

  /** A held round has closed between two ticks. */
  @Internal
  default void resumed(Inputs in, Outputs out) {}
}
