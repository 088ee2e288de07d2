package org.sbdc.bench.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Task;
import org.sbdc.core.tasks.DistanceStep;
import org.sbdc.core.tasks.Settings;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.tasks.distances.WantedShape;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.trial.Trial;

/**
 * Trials of a formation by distances. Wheels have a speed limit, which would blur the limit, so the
 * firmware's step runs on the points in the robots' memory alone. The margin is local, so the
 * points start in the shape, with the tampered edge stretched by a hair.
 */
final class PointTrials implements Trials {
  /** The first stretch, as a share of the edge's length. */
  private static final double NUDGE = 1e-5;

  /**
   * An error that has grown by this factor is lost, and one that has shrunk by its square is gone.
   */
  private static final double DECISIVE = 100;

  private final Scenario honest;
  private final WantedShape shape;
  private final int edge;
  private final long rounds;

  PointTrials(Scenario honest, int edge, long rounds) {
    this.honest = honest;
    this.edge = edge;
    this.rounds = rounds;
    shape = new WantedShape(honest);
  }

  @Override
  public String length() {
    return "of up to " + rounds + " rounds on the points in the robots' memory";
  }

  @Override
  public Trial run(double delta, double weight) {
    Theory theory = Theory.of(Trials.tampered(honest, edge, delta));
    WiredSwarm swarm =
        new WiredSwarm(
            theory, (robot, degree) -> new Point(theory.settings(robot), degree, start(robot)));
    List<Double> errors = new ArrayList<>(List.of(shape.error(swarm.states())));
    double first = errors.get(0);
    double error = first;
    while (swarm.round() < rounds
        && error < DECISIVE * first
        && error > first / (DECISIVE * DECISIVE)) {
      swarm.step();
      error = shape.error(swarm.states());
      errors.add(error);
    }
    double growth = Trials.growth(errors.size() - 1, round -> errors.get((int) round));
    return new Trial(delta, weight, error < DECISIVE * first && growth < 1, growth);
  }

  /** The robot's place, counted from the middle of the edge. Both of the edge's ends move out. */
  private double[] start(int robot) {
    Edge tampered = honest.edges().get(edge);
    double scale = robot == tampered.first() || robot == tampered.second() ? 1 + NUDGE : 1;
    double[] place = new double[2];
    Arrays.setAll(
        place,
        d ->
            scale
                * (offset(robot, d)
                    - (offset(tampered.first(), d) + offset(tampered.second(), d)) / 2));
    return place;
  }

  private double offset(int robot, int axis) {
    return honest.robots().get(robot).offset().get(axis);
  }

  /** The robot's law without its body. Its state is the point. */
  private static final class Point extends Task {
    private final DistanceStep law;
    private final double[] told = new double[DistanceStep.WIDTH];

    Point(Settings settings, int degree, double[] start) {
      super(degree, start.length, DistanceStep.WIDTH);
      law = new DistanceStep(settings);
      System.arraycopy(start, 0, law.point, 0, start.length);
    }

    @Override
    protected void advance(Coupling coupling, Inputs in, Outputs out) {
      law.step(coupling, in.heard);
    }

    @Override
    protected void publish(double[] agreedGain, Inputs in, Outputs out) {
      System.arraycopy(law.point, 0, out.state, 0, out.state.length);
      law.tell(told);
      tellAll(told, out);
    }
  }
}
