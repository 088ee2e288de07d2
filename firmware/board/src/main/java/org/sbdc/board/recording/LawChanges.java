package org.sbdc.board.recording;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Task;

/** Knows how the core has changed since a recording was made, and so why one robot may differ. */
final class LawChanges {
  /** The revision of today's core. A recording from before they were counted has revision 0. */
  static final int REVISION = 1;

  private static final double ABSURD = 1e200;

  private final boolean older;
  private final boolean hasBody;
  private final int firstChecked;
  private boolean heardAbsurd;

  LawChanges(int recordedRevision, Task task) {
    older = recordedRevision < REVISION;
    hasBody = task.positionAt() >= 0;
    firstChecked = task.valuesThatMayBeNan();
  }

  /** Notes the inputs of a step that has been replayed. */
  void see(Inputs in) {
    heardAbsurd =
        heardAbsurd
            || (older
                && Stream.of(in.heard)
                    .flatMapToDouble(slot -> DoubleStream.of(slot.values).skip(firstChecked))
                    .anyMatch(value -> !(Math.abs(value) < ABSURD)));
  }

  /** A sentence, if a change can explain that the last step differs. */
  Optional<String> explanation() {
    if (older && hasBody) {
      return Optional.of(
          "An earlier release made this recording, and the body that steers a robot has changed"
              + " since: it now keeps clear of wherever another robot may be, and uses late fixes.");
    }
    return Optional.of(
            "An earlier release made this recording, and showed a task a neighbour's NaN or absurd"
                + " value. Such a value is now left out before any task sees it.")
        .filter(words -> heardAbsurd);
  }
}
