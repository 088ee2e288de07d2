package org.sbdc.station.tasks.motion;

import java.util.List;
import java.util.Optional;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.Theory;

/** The robots are to take their formation, or to stand as one crowd. A state is a position. */
final class MotionGoal extends DrivingGoal {

  /**
   * This is wide, since odometry alone leaves a formation some centimetres from its destination.
   */
  private static final double ARRIVED_IN_TOLERANCES = 10;

  private final TaskSpec.Motion task;
  private final Lazy<Layout> layout;
  private final MotionStability stability;

  MotionGoal(Theory theory, TaskSpec.Motion task, Lazy<Layout> layout, MotionStability stability) {
    super(theory, new Lazy<>(() -> layout.get().bodies()), stability);
    this.task = task;
    this.layout = layout;
    this.stability = stability;
  }

  @Override
  public Optional<double[]> point() {
    return Optional.of(origin());
  }

  /** Where the point that the offsets count from ends. Until its first goto, a leader stays. */
  private double[] origin() {
    if (stability.leader().isEmpty()) {
      return meanStart();
    }
    int leader = stability.leader().getAsInt();
    return destination()
        .orElseGet(() -> agreeing(leader, scenario.robots().get(leader).startArray()));
  }

  private Optional<double[]> destination() {
    return scenario.options().destination().map(point -> new double[] {point.get(0), point.get(1)});
  }

  @Override
  public double[] agreeing(int robot, double[] state) {
    List<Double> offset = scenario.robots().get(robot).offset();
    return new double[] {state[0] - offset.get(0), state[1] - offset.get(1)};
  }

  @Override
  public boolean gathered(double[][] states, double tolerance) {
    double[] reached = agreeing(0, states[0]);
    boolean underWay =
        destination()
            .filter(
                to ->
                    Math.hypot(to[0] - reached[0], to[1] - reached[1])
                        > ARRIVED_IN_TOLERANCES * tolerance)
            .isPresent();
    return (!underWay && super.gathered(states, tolerance))
        || (!task.formation() && layout.get().isOneCrowd(states, tolerance));
  }

  @Override
  protected double travelSeconds() {
    double fenced =
        task.fence()
            .map(box -> Math.hypot(box.maxX() - box.minX(), box.maxY() - box.minY()))
            .orElse(0.0);
    double[] from = meanStart();
    return destination()
        .map(
            to ->
                2
                    * Math.max(fenced, Math.hypot(to[0] - from[0], to[1] - from[1]))
                    / layout.get().pace())
        .orElse(0.0);
  }
}
