package org.sbdc.station.tasks.motion;

import java.util.function.UnaryOperator;
import org.sbdc.core.Internal;
import org.sbdc.station.chassis.Chassis;
import org.sbdc.station.input.InputException;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.ConsensusStability;
import org.sbdc.station.theory.Prediction;
import org.sbdc.station.theory.Theory;

/** The step of robots that drive, the checks of their bodies, and the limits of their margins. */
@Internal
public class DrivingStability extends ConsensusStability {
  private final Lazy<Bodies> bodies;
  private final Lazy<Double> autoEpsilon = new Lazy<>(() -> Math.min(epsilonStar(), driveCap()));

  public DrivingStability(Theory theory, Lazy<Bodies> bodies) {
    super(theory);
    this.bodies = bodies;
  }

  /** The automatic step is ε*, but no goal may move faster than the slowest drive can follow. */
  @Override
  public double epsilon() {
    return scenario.epsilon().orElseGet(autoEpsilon::get);
  }

  private double driveCap() {
    double lagRounds = bodies.get().most(Chassis::lagSeconds) * scenario.rateHz();
    return 1 / (laplacian().graph().maxDegree() * (1 + lagRounds));
  }

  @Override
  public void check() {
    bodies.get().check();
    super.check();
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
