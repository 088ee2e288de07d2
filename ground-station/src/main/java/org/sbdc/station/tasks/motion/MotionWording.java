package org.sbdc.station.tasks.motion;

import java.util.OptionalInt;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.Wording;

/** What is said of a rendezvous and of a formation. */
record MotionWording(TaskSpec.Motion task, OptionalInt leader) implements Wording {
  @Override
  public String guardPromise() {
    if (leader().isPresent()) {
      return "Under the guard the robots still find their places round the leader: an insider can only slow them down.";
    }
    return "Under the guard the robots still agree on where to gather, among the places that their starts suggest: an insider can only slow them down.";
  }

  @Override
  public String agreement(boolean symmetric) {
    if (leader().isPresent()) {
      return "The robots take the formation's shape round its leader.";
    }
    return task.formation()
        ? "The robots agree on a place for the formation, and take its shape."
        : "The robots agree on where to meet, and gather there.";
  }

  @Override
  public String settledWords(String spread) {
    return task.formation()
        ? "The formation took its shape, to within " + spread + " m."
        : "The robots came to rest as one crowd, " + spread + " m across.";
  }

  @Override
  public String advice() {
    return "The robots had not come to rest: run more rounds, or give the formation more room than"
        + " its keep-out.";
  }
}
