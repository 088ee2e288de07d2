package org.sbdc.station.tasks.distances;

import java.util.BitSet;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.tasks.motion.Bodies;
import org.sbdc.station.tasks.motion.DrivingGoal;
import org.sbdc.station.theory.Theory;

/** Every edge is to have its length. The spread is the largest error of a length. */
final class ShapeGoal extends DrivingGoal {
  // A parked robot waits until its point has moved some millimetres, which near a margin is long.
  private static final double STILL_SECONDS = 5;
  private static final double STILL_SECONDS_IF_DISTURBED = 40;

  /** Robots that are held up by each other may gain nothing for about this long. */
  private static final double DETOUR_SECONDS = 6;

  private final WantedShape shape;

  ShapeGoal(Theory theory, Lazy<Bodies> bodies, ShapeStability stability, WantedShape shape) {
    super(theory, bodies, stability);
    this.shape = shape;
  }

  @Override
  public double spread(double[][] states) {
    return shape.error(states);
  }

  @Override
  public double[][] without(BitSet gone, double[][] states) {
    double[][] counted = states.clone();
    gone.stream().forEach(robot -> counted[robot] = new double[0]);
    return counted;
  }

  /** The model's points may fold onto each other with every length right, which bodies cannot. */
  @Override
  public boolean gathered(double[][] states, double tolerance) {
    double room = scenario.task().motion().orElseThrow().keepOutMetres() - 2 * tolerance;
    return super.gathered(states, tolerance)
        && WantedShape.largest(
                states, (first, second) -> room - WantedShape.distance(states, first, second))
            .filter(overlap -> overlap.value() > 0)
            .isEmpty();
  }

  /** The poses that a station is told are never quite still. */
  @Override
  public double stillBand(double spread) {
    return scenario.tolerance() / 4;
  }

  @Override
  public int settlingRounds() {
    double seconds = isDisturbed() ? STILL_SECONDS_IF_DISTURBED : STILL_SECONDS;
    return Math.max(super.settlingRounds(), (int) (seconds * scenario.rateHz()));
  }

  @Override
  public double roundsPerDecade() {
    return DETOUR_SECONDS * scenario.rateHz() + Math.log(10) * slowestModeRounds();
  }
}
