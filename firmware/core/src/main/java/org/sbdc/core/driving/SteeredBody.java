package org.sbdc.core.driving;

import org.sbdc.core.body.AlertKind;
import org.sbdc.core.body.Lasting;
import org.sbdc.core.body.Situation;
import org.sbdc.core.body.Wish;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.core.rounds.Body;
import org.sbdc.core.rounds.Home;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.NamedNumbers;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Slot;

/**
 * The body under every law that drives: the pose, the hazards, the keep-out and the wheels.
 *
 * <p>It tells the neighbours the position that it predicts for the moment when they act on it, or
 * NaN if it cannot vouch for one.
 */
final class SteeredBody extends Body {
  /** Noise can show a robot that stands on the fence this far outside it. */
  private static final double FENCE_NOISE_METRES = 0.01;

  private final int positionAt;
  private final Build build;
  private final Drive drive;
  private final Locator locator;
  private final Fence fence;
  private final Surroundings surroundings;
  private final Pilot pilot;
  private final Lasting heldByFence = new Lasting(1_000_000_000);
  private final Lasting drivingUnfixed = new Lasting(1_000_000_000);
  private Home home = new Home();
  private boolean awaitsFixes;
  private boolean mayDrive;
  private boolean driving;
  private boolean drawnOutside;
  private double heading;
  private long round = Slot.NOTHING;
  private long drivenTicks;

  SteeredBody(NamedNumbers settings, int degree, int positionAt) {
    this.positionAt = positionAt;
    build = new Build(settings);
    drive = new Drive(build);
    locator = new Locator(Plane.point(settings, "start"), settings.number("heading_rad"));
    awaitsFixes = settings.number("fixes") != 0;
    fence = new Fence(settings.numbers("fence_m"));
    surroundings =
        new Surroundings(settings, build, locator, new Neighbours(build, degree, positionAt));
    pilot = new Pilot(build, locator, drive, surroundings, fence);
  }

  @Override
  protected boolean steers() {
    return true;
  }

  @Override
  protected void sense(Inputs in, Alerts alerts) {
    long stepNanos = drive.read(in.readings, in.nowNanos, hazards);
    double seconds = (double) stepNanos * 1e-9;
    locator.move(drive.travel(), drive.turn(), stepNanos);
    if (in.fix.fresh) {
      locator.offer(in.fix, in.nowNanos, in.rejoined, mayDrive, alerts);
    }
    if (drivingUnfixed.update(
            (driving || (mayDrive && home.ordered)) && !locator.fixed(), in.nowNanos)
        && awaitsFixes) {
      awaitsFixes = false;
      alerts.raise(AlertKind.NO_FIXES, Alerts.NO_EDGE);
    }
    heading = locator.pose.heading();

    double sampledHeading = heading - drive.turnRate() * Build.SAMPLE_SECONDS / 2;
    boolean fixesAwaited = awaitsFixes && !locator.fixed();
    hazards.sensorFailed |= !surroundings.update(in, seconds, sampledHeading, fixesAwaited);
    hazards.poseUnknown = !locator.known(in.rejoined);
    hazards.poseStale = locator.stale(in.nowNanos);
    hazards.atFence = atFence(in.nowNanos);
  }

  /**
   * Whether it is outside the fence, or stands at it with a place beyond. An honest place can stray
   * outside for a moment, while the swarm is still agreeing.
   */
  private boolean atFence(long nowNanos) {
    double depth = fence.depth(locator.pose.x, locator.pose.y);
    boolean held = drawnOutside && depth < 3 * FENCE_NOISE_METRES;
    return heldByFence.update(held, nowNanos) || depth < -FENCE_NOISE_METRES;
  }

  @Override
  protected void describe(Inputs in, boolean mayDrive) {
    this.mayDrive = mayDrive;
    home = in.home;
    boolean underTheLaw = mayDrive && !home.ordered;
    boolean opens = in.round != round;
    round = in.round;
    // Joining in mid-round, it would take a term from a neighbour that has left its own out.
    drivenTicks = driving && underTheLaw ? drivenTicks + 1 : 0;
    driving = underTheLaw && round >= 0 && (driving || opens);

    Situation now = in.situation;
    now.x = locator.pose.x;
    now.y = locator.pose.y;
    now.heading = heading;
    now.driving = driving;
    now.drivenTicks = drivenTicks;
    now.metresToGo = pilot.metresToGo();
    now.held = pilot.held();
    surroundings.neighbours.describe(in, now);
    drivenTicks = opens ? 0 : drivenTicks;
  }

  @Override
  protected void act(Wish wish, Outputs out) {
    if (driving) {
      pilot.steer(wish, heading);
    } else if (mayDrive && home.ordered) {
      wish.place(home.xMetres, home.yMetres);
      pilot.steer(wish, heading);
      home.metresLeft = pilot.face(home.headingRadians, heading);
    } else {
      home.metresLeft = Double.POSITIVE_INFINITY;
      pilot.halt();
      drive.release();
    }
    drive.command(pilot.speed, pilot.turnRate, out.actuation);
    drawnOutside =
        driving && wish.isPlace && fence.depth(wish.endX, wish.endY) < -FENCE_NOISE_METRES;

    Pose pose = locator.pose;
    out.state[0] = pose.x;
    out.state[1] = pose.y;
    out.headingRadians = heading;
    boolean vouches = !hazards.poseUnknown && !hazards.poseStale;
    double ahead = vouches ? drive.speed() * build.period : Double.NaN;
    double toldX = pose.x + ahead * Plane.cos(heading);
    double toldY = pose.y + ahead * Plane.sin(heading);
    for (Slot slot : out.slots) {
      slot.values[positionAt] = toldX;
      slot.values[positionAt + 1] = toldY;
    }
  }
}
