package org.sbdc.station.tasks.distances;

import java.util.function.UnaryOperator;
import org.sbdc.station.chassis.RobotPair;
import org.sbdc.station.input.InputException;
import org.sbdc.station.margins.EdgeMatrix;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.tasks.motion.Bodies;
import org.sbdc.station.tasks.motion.DrivingStability;
import org.sbdc.station.theory.Prediction;
import org.sbdc.station.theory.Theory;

/**
 * The paper's margins with the stiffness matrix in the Laplacian's place, and the checks of a
 * shape. The stiffness is at most the Laplacian in each coordinate, so the graph's own step is
 * safe.
 */
final class ShapeStability extends DrivingStability {
  /** The matrix is dense, and takes some seconds at this size. */
  private static final int MOST_ROBOTS = 500;

  private static final double SAME_PLACE_METRES = 1e-9;

  private final Lazy<Bodies> bodies;
  private final Lazy<Stiffness> stiffness;

  ShapeStability(Theory theory, Lazy<Bodies> bodies, WantedShape shape) {
    super(theory, bodies);
    this.bodies = bodies;
    stiffness = new Lazy<>(() -> new Stiffness(laplacian().graph(), shape));
  }

  @Override
  protected EdgeMatrix matrix() {
    return stiffness.get();
  }

  @Override
  public void check() {
    if (scenario.robots().size() > MOST_ROBOTS) {
      throw new InputException(
          scenario.place("robots"),
          "%,d robots are more than the limit of %d for the task distances"
              .formatted(scenario.robots().size(), MOST_ROBOTS),
          "use fewer, or `task: formation`");
    }
    if (scenario.options().destination().isPresent()) {
      throw new InputException(
          scenario.place("task"),
          "the task distances takes no `goto`",
          "use `task: formation`, with a `leader`");
    }
    checkOffsets();
    checkRigid();
    super.check();
  }

  private void checkOffsets() {
    RobotPair closest = RobotPair.closest(scenario.robots(), Robot::offset);
    if (closest.metres() < SAME_PLACE_METRES) {
      throw new InputException(
          closest.second().place(),
          "robots %s and %s have the same offset, so the shape has two robots at one place"
              .formatted(closest.first().id(), closest.second().id()),
          "give each robot its own `offset`");
    }
    bodies.get().checkApart(closest, "have offsets", "spread the offsets out");
  }

  @Override
  public boolean hasEdgesEnough() {
    return stiffness.get().freedoms() <= 0;
  }

  private void checkRigid() {
    if (hasEdgesEnough()) {
      return;
    }
    int freedoms = stiffness.get().freedoms();
    WantedShape.Pair brace = stiffness.get().bestBrace().orElseThrow();
    throw new InputException(
        scenario.place("edges"),
        "the shape is not rigid: it can bend in %s without changing the length of any edge"
            .formatted(freedoms == 1 ? "one way" : freedoms + " ways"),
        brace.value() < SAME_PLACE_METRES
            ? "move an offset off the line that they all lie on, or bring the weights nearer to each other"
            : "add an edge between %s and %s%s"
                .formatted(
                    scenario.robots().get(brace.first()).id(),
                    scenario.robots().get(brace.second()).id(),
                    freedoms == 1 ? "" : ", and then " + (freedoms - 1) + " more"));
  }

  /** The margins hold only near the shape, so the model must show that the starts lead there. */
  @Override
  public Prediction beyondMargins(Prediction linear, UnaryOperator<Prediction> byModel) {
    if (!linear.is(Verdict.CONSENSUS)) {
      return super.beyondMargins(linear, byModel);
    }
    Prediction fromStarts = byModel.apply(Prediction.unknown(linear.reason()));
    return fromStarts.is(Verdict.CLUSTERED)
        ? Prediction.that(Verdict.CLUSTERED, linear.reason())
            .and(
                "But from these starts the model settles in a wrong shape: start the robots nearer to the right one.")
        : fromStarts;
  }

  @Override
  public TaskSpec sweptTask() {
    return scenario.task();
  }
}
