package org.sbdc.core.tasks;

import org.sbdc.core.body.Situation;
import org.sbdc.core.body.Wish;
import org.sbdc.core.driving.DrivingTask;
import org.sbdc.core.driving.Plane;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Memory;
import org.sbdc.core.rounds.Task;

/**
 * The law of {@code distances}. The {@link DistanceStep} assumes that a point moves at once, but
 * wheels take time. So each robot runs the step on a point in its memory, and drives after it.
 */
final class Distances extends DrivingTask {
  static final TaskLaw LAW =
      new Tasks.Named("distances") {
        @Override
        public Task create(Settings settings, int degree, Guard guard) {
          return new Distances(degree, settings);
        }
      };

  /** A robot that parks nearer to the fence than this may touch it, which stops the robot. */
  private static final double FENCE_METRES = 0.03;

  private static final double SLACK_METRES = 0.005;
  private static final double YIELD_SECONDS = 0.2;

  private final DistanceStep law;
  private final double period;
  private final double standOff;

  /** The least and the most x, and then y; empty for none. */
  private final double[] fence;

  Distances(int degree, Settings settings) {
    super(degree, settings, DistanceStep.WIDTH);
    law = new DistanceStep(settings);
    fence = settings.numbers("fence_m");
    period = settings.number("period_s");
    standOff = settings.number("stand_off_m");
  }

  /** Takes a new offset. */
  @Override
  protected void aim(double[] setpoint) {
    System.arraycopy(setpoint, 0, law.offset, 0, 2);
  }

  @Override
  protected void step(Coupling coupling, Inputs in, Situation opening) {
    Situation now = in.situation;
    if (now.drivenTicks == 0) {
      return;
    }
    // The body has no way to go to a point that lies inside an obstacle.
    boolean barred = now.metresToGo == 0 && metresToPoint(now) > SLACK_METRES;
    law.step(coupling, in.heard);
    // A point that yields to an obstacle or to the fence moves the whole shape clear of it.
    double share = barred ? Math.min(1, (double) now.drivenTicks * period / YIELD_SECONDS) : 0;
    share = Math.max(share, 1 - Math.max(3, 20 * standOff) / metresToPoint(now));
    law.point[0] = fenced(0, law.point[0] + share * (now.x - law.point[0]));
    law.point[1] = fenced(1, law.point[1] + share * (now.y - law.point[1]));
  }

  private double fenced(int axis, double coordinate) {
    return fence.length == 0
        ? coordinate
        : Plane.clamp(
            coordinate, fence[2 * axis] + FENCE_METRES, fence[2 * axis + 1] - FENCE_METRES);
  }

  private double metresToPoint(Situation now) {
    return Plane.length(now.x - law.point[0], now.y - law.point[1]);
  }

  @Override
  protected void tell(Inputs in, double[] told, double[] state) {
    Situation now = in.situation;
    if (now.drivenTicks == 0) {
      law.point[0] = now.x;
      law.point[1] = now.y;
    }
    law.tell(told);
    if (!now.driving) {
      // The neighbours leave such a slot out, and form up without this robot.
      told[0] = Double.NaN;
    }
  }

  @Override
  protected void drive(Inputs in, Wish wish) {
    wish.place(law.point[0], law.point[1]);
    // In a wrong shape two points may overlap. A robot that is held up there parks beside the
    // other.
    wish.crowdMetres = in.situation.held ? standOff : 0;
  }

  @Override
  protected boolean keep(Memory memory) {
    memory.keep(law.point);
    memory.keep(law.offset);
    return true;
  }
}
