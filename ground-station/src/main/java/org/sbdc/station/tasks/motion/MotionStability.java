package org.sbdc.station.tasks.motion;

import org.sbdc.station.input.InputException;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.theory.Theory;

/** The step of a rendezvous or a formation, with the checks of the robots' places. */
final class MotionStability extends DrivingStability {
  private final Lazy<Layout> layout;

  MotionStability(Theory theory, Lazy<Layout> layout) {
    super(theory, new Lazy<>(() -> layout.get().bodies()));
    this.layout = layout;
  }

  @Override
  public void check() {
    super.check();
    boolean travels = scenario.options().destination().isPresent();
    if (travels && leader().isEmpty()) {
      throw new InputException(
          scenario.place("task"),
          "a `goto` needs a leader",
          "add `leader:` with the id of a robot");
    }
    layout.get().checkPlaces(theory.goal().orElseThrow(), travels);
  }
}
