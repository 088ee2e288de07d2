package org.sbdc.station.tasks.motion;

import java.util.function.UnaryOperator;
import org.sbdc.station.chassis.Chassis;
import org.sbdc.station.input.InputException;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.ConsensusStability;
import org.sbdc.station.theory.Prediction;
import org.sbdc.station.theory.Theory;

/** The step of robots that drive, the checks of their layout, and the limits of their margins. */
final class MotionStability extends ConsensusStability {
  private final Lazy<Layout> layout;
  private final Lazy<Double> autoEpsilon = new Lazy<>(() -> Math.min(epsilonStar(), driveCap()));

  MotionStability(Theory theory, Lazy<Layout> layout) {
    super(theory);
    this.layout = layout;
  }

  /** The automatic step is ε*, but no goal may move faster than the slowest drive can follow. */
  @Override
  public double epsilon() {
    return scenario.epsilon().orElseGet(autoEpsilon::get);
  }

  private double driveCap() {
    double lagRounds = layout.get().most(Chassis::lagSeconds) * scenario.rateHz();
    return 1 / (laplacian().graph().maxDegree() * (1 + lagRounds));
  }

  @Override
  public void check() {
    layout.get().check();
    super.check();
    if (leader().isPresent()) {
      layout
          .get()
          .checkFitsAt(
              theory.goal().orElseThrow(),
              scenario.options().destination().isPresent()
                  ? "go to a point further in"
                  : "start the leader further in");
    } else if (scenario.options().destination().isPresent()) {
      throw new InputException(
          scenario.place("task"),
          "a `goto` needs a leader",
          "add `leader:` with the id of a robot");
    }
  }

  @Override
  public Prediction beyondMargins(Prediction linear, UnaryOperator<Prediction> byModel) {
    return linear.is(Verdict.CONSENSUS)
        ? linear
        : Prediction.unknown(linear.reason())
            .and("Speed limits and the keep-out then decide how it ends.");
  }

  @Override
  public TaskSpec sweptTask() {
    throw new InputException(
        scenario.place("task"),
        "robots that drive have no sharp limit to search for, as their speed is bounded",
        "sweep the same graph with `task: average`");
  }
}
