package org.sbdc.core.tasks;

import org.sbdc.core.Internal;
import org.sbdc.core.body.Situation;
import org.sbdc.core.body.Wish;
import org.sbdc.core.decoding.Numbers;
import org.sbdc.core.driving.DrivingTask;
import org.sbdc.core.driving.Plane;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Memory;
import org.sbdc.core.rounds.Slot;

/**
 * The law of {@code formation}: each robot drives to its offset from a centre that the swarm agrees
 * on. With no offsets it is the law of {@code rendezvous}.
 *
 * <p>The centre starts at the robot's position less its offset, and takes the paper's step. It
 * moves at once, as that step assumes, where the wheels lag; so the margins hold for it. It stays
 * tied to the real position, by a leash and by a slow pull. With a leader, which takes no step, it
 * is the point that the scenario's offsets count from, and also moves with the {@link Journey}.
 */
@Internal
public class Formation extends DrivingTask {
  // A slot: the centre, which is NaN while the robot stands aside; the call for room; the body's
  // position; and, in a formation with a leader, the journey.
  private static final int CALL = 2;
  private static final int POSITION = 3;
  private static final int JOURNEY = 5;

  /** Weak, so that it holds back no graph that agrees within minutes. */
  private static final double PULL_PER_SECOND = 0.002;

  /** A call for room spreads from robot to robot, and dies out this long after its last cause. */
  private static final double CALL_SECONDS = 1.5;

  /**
   * However slow the rounds, a call lasts for this many, and so crosses as many edges. One that
   * reached only a part of the formation would run round it in waves for ever.
   */
  private static final int LEAST_CALL_HOPS = 30;

  /** The formation takes this long to open, and as long to close. */
  private static final double OPENING_SECONDS = 3;

  /** A leader waits for its own wheels when they are this far behind. */
  private static final double MOST_BEHIND_METRES = 0.06;

  private final boolean hasLeader;
  private final Journey journey;
  private final double period;
  private final double standOff;
  private final double crowdMetres;

  /** The robot's place from the middle of the formation, about which that opens and closes. */
  private final double[] offset;

  /** The formation's size as a factor: closed, and opened to let a robot through. */
  private final double[] scales;

  /** Where the middle of the formation is, from the centre. */
  private final double[] middle;

  private final double[] centre = new double[2];
  private double scale;
  private double callSeconds;

  /**
   * Builds one robot's law.
   *
   * @throws IllegalArgumentException if a setting is missing or has too many or too few numbers
   */
  public Formation(int degree, Settings settings) {
    super(degree, JOURNEY + (settings.has("leads") ? Journey.WIDTH : 0), POSITION, settings);
    hasLeader = settings.has("leads");
    journey = new Journey(settings, hasLeader && settings.number("leads") != 0, JOURNEY);
    period = settings.number("period_s");
    standOff = settings.number("stand_off_m");
    crowdMetres = settings.number("crowd_m");
    offset = Plane.point(settings, "offset_m");
    scales = Plane.point(settings, "scales");
    middle = hasLeader ? Plane.point(settings, "middle_m") : new double[2];
    scale = scales[0];
  }

  /** Takes the offset, the two scales and the middle; a leader also its destination and pace. */
  @Override
  protected void aim(double[] setpoint) {
    System.arraycopy(setpoint, 0, offset, 0, 2);
    System.arraycopy(setpoint, 2, scales, 0, 2);
    System.arraycopy(setpoint, 4, middle, 0, 2);
    scale = Plane.clamp(scale, scales[0], scales[1]);
    if (journey.leads) {
      journey.headFor(setpoint[6], setpoint[7], setpoint[8]);
    }
  }

  @Override
  protected void step(Coupling coupling, Inputs in, Situation opening) {
    Situation now = in.situation;
    if (now.drivenTicks == 0) {
      return;
    }
    makeRoom(coupling, in.heard, now);
    if (journey.leads) {
      boolean waits = now.metresToGo > MOST_BEHIND_METRES || callSeconds > 0;
      journey.lead(coupling.round, centre[0], centre[1], waits);
    } else {
      agree(coupling, in.heard);
    }
    centre[0] += journey.stepX();
    centre[1] += journey.stepY();
    tieTo(now);
  }

  private void agree(Coupling coupling, Slot[] heard) {
    double pullX = coupling.pull(centre[0], heard, 0);
    double pullY = coupling.pull(centre[1], heard, 1);
    if (Numbers.isFinite(pullX * pullX + pullY * pullY)) {
      centre[0] -= pullX;
      centre[1] -= pullY;
    }
    if (hasLeader) {
      journey.follow(coupling, heard);
    }
  }

  /** Opens the formation while some robot calls for room, and otherwise closes it. */
  private void makeRoom(Coupling coupling, Slot[] heard, Situation now) {
    // Once the formation is open, it waits for every robot before it closes again.
    boolean calls = now.held || (callSeconds > 0 && now.metresToGo > standOff / 4);
    if (calls && scales[1] > scales[0]) {
      callSeconds = CALL_SECONDS;
    }
    for (int edge = 0; edge < heard.length; edge++) {
      if (coupling.linked(edge)) {
        callSeconds = Math.max(callSeconds, Math.min(heard[edge].values[CALL], CALL_SECONDS));
      }
    }
    double seconds = (double) now.drivenTicks * period;
    double spent = Math.min(seconds, Math.max(period, CALL_SECONDS / LEAST_CALL_HOPS));
    callSeconds = Math.max(0, callSeconds - spent);
    double change = (scales[1] - scales[0]) * seconds / OPENING_SECONDS;
    scale = Plane.clamp(scale + (callSeconds > 0 ? change : -change), scales[0], scales[1]);
  }

  private void tieTo(Situation now) {
    double toX = now.x - place(0, scale);
    double toY = now.y - place(1, scale);
    double distance = Plane.length(toX, toY);
    if (distance > 0) {
      double leash = Math.max(3, 20 * standOff);
      double share = Math.max(PULL_PER_SECOND * period * distance, distance - leash) / distance;
      centre[0] += share * toX;
      centre[1] += share * toY;
    }
  }

  private double place(int axis, double atScale) {
    return centre[axis] + middle[axis] + atScale * offset[axis];
  }

  @Override
  protected void tell(Inputs in, double[] told, double[] state) {
    Situation now = in.situation;
    if (now.drivenTicks == 0) {
      // A robot that sets off begins with its place where it stands.
      journey.halt();
      scale = scales[0];
      callSeconds = 0;
      centre[0] = now.x - middle[0] - scale * offset[0];
      centre[1] = now.y - middle[1] - scale * offset[1];
    }
    told[0] = now.driving ? centre[0] : Double.NaN;
    told[1] = now.driving ? centre[1] : Double.NaN;
    told[CALL] = callSeconds;
    if (hasLeader) {
      journey.write(told);
    }
  }

  @Override
  protected void drive(Inputs in, Wish wish) {
    wish.place(place(0, scale), place(1, scale));
    wish.endX = place(0, scales[0]);
    wish.endY = place(1, scales[0]);
    wish.crowdMetres = crowdMetres;
  }

  @Override
  protected boolean keep(Memory memory) {
    memory.keep(offset);
    memory.keep(scales);
    memory.keep(middle);
    memory.keep(centre);
    scale = memory.keep(scale);
    callSeconds = memory.keep(callSeconds);
    if (hasLeader) {
      journey.keep(memory);
    }
    return true;
  }
}
