package org.sbdc.core.driving;

import org.sbdc.core.body.Wish;

/**
 * Turns a wish into a speed and a rate of turn. The robot only ever drives forwards, where its
 * range sensors look, or turns on the spot, which brings a round body no nearer to anything.
 */
final class Pilot {
  private static final double MOST_TURN_RATE = 6;
  private static final double FEELING_SPEED = 0.05;

  /** Under a velocity, the robot chooses its way for this much time ahead. */
  private static final double LOOK_AHEAD_SECONDS = 2;

  /** A robot stands for a velocity below this, so that noise does not spin it round. */
  private static final double SLOWEST_WISH = 0.002;

  /** With less way ahead than this, the robot is against something. */
  private static final double CONTACT_METRES = 0.004;

  /** This near to a heading, the robot has it. */
  private static final double FACING_RADIANS = 0.025;

  private final Build build;
  private final Surroundings surroundings;
  private final Fence fence;
  private final Detour detour;
  private final Locator locator;
  private final Drive drive;
  private final Backlog backlog = new Backlog();
  private final double patienceSeconds;
  private boolean parked = true;
  private boolean facing;
  private double nearest = Double.POSITIVE_INFINITY;
  private double goalX;
  private double goalY;

  /** Whether the last wish was a place outside every obstacle. Nobody waits for any other. */
  private boolean placeIsFree;

  private double heldSeconds;
  private double sideSeconds;

  double speed;
  double turnRate;

  Pilot(Build build, Locator locator, Drive drive, Surroundings surroundings, Fence fence) {
    this.build = build;
    this.locator = locator;
    this.drive = drive;
    this.surroundings = surroundings;
    this.fence = fence;
    detour = new Detour(build, surroundings.discs, fence);
    patienceSeconds = 2 + 10 * build.stopSeconds + 2 * build.standOff / build.cruise;
  }

  /** Whether it has come no nearer to its goal for some time. */
  boolean held() {
    return placeIsFree && heldSeconds > patienceSeconds;
  }

  void halt() {
    detour.reset();
    backlog.clear();
    parked = true;
    speed = 0;
    turnRate = 0;
    nearest = Double.POSITIVE_INFINITY;
    heldSeconds = 0;
    sideSeconds = 0;
  }

  /** How far it is from the goal that it last steered for; 0 under a velocity. */
  double metresToGo() {
    return placeIsFree ? Plane.length(goalX - locator.pose.x, goalY - locator.pose.y) : 0;
  }

  /** Sets {@link #speed} and {@link #turnRate}. */
  void steer(Wish wish, double heading) {
    double way = surroundings.wayAhead(heading);
    if (wish.isPlace) {
      approach(wish, heading, way);
    } else {
      follow(wish, heading, way);
    }
  }

  private void follow(Wish wish, double heading, double way) {
    placeIsFree = false;
    Pose pose = locator.pose;
    double asked = Plane.length(wish.x, wish.y);
    double share = build.cruise / Math.max(build.cruise, asked);
    backlog.update(pose, share * wish.x, share * wish.y, build.period);
    double alongX = fence.limitX(pose.x, backlog.velocityX);
    double alongY = fence.limitY(pose.y, backlog.velocityY);
    double wanted = Plane.length(alongX, alongY);
    if (Math.min(asked, wanted) < SLOWEST_WISH) {
      halt();
      return;
    }
    double direction = Math.atan2(alongY, alongX);
    double course = detour.course(pose, direction, wanted * LOOK_AHEAD_SECONDS);
    // A robot that has been kept from its path does not try to make up for that.
    if (course != direction || alongX != backlog.velocityX || alongY != backlog.velocityY) {
      backlog.clear();
    }
    go(course, wanted, heading, way);
  }

  private void approach(Wish wish, double heading, double way) {
    Pose pose = locator.pose;
    double before = Plane.length(goalX - pose.x, goalY - pose.y);
    Obstacles obstacles = surroundings.obstacles;
    placeIsFree =
        !obstacles.placeOutside(
            fence.insideX(wish.x), fence.insideY(wish.y), locator.driftMetres());
    goalX = fence.insideX(obstacles.placeX);
    goalY = fence.insideY(obstacles.placeY);
    double distance = Plane.length(goalX - pose.x, goalY - pose.y);
    // The goal's own movement is neither progress nor a setback.
    nearest += distance - before;
    double direction = Math.atan2(goalY - pose.y, goalX - pose.x);
    // The crowd counts as wider the longer that the robot fails to get into it.
    boolean inCrowd = distance < wish.crowdMetres * (1 + heldSeconds / (3 * patienceSeconds));
    if (arrived(distance, inCrowd, way, Plane.wrap(direction - heading))) {
      parked = true;
      speed = 0;
      turnRate = 0;
      if (!inCrowd) {
        halt();
      }
      return;
    }
    parked = false;
    watchProgress(distance);
    if (inCrowd) {
      direction =
          heldSeconds > patienceSeconds ? direction : detour.slide(pose, direction, distance);
    } else {
      direction = detour.course(pose, direction, distance);
    }
    go(direction, (distance - coast()) / (build.stopSeconds + 0.05), heading, way);
  }

  /** The way that the robot would still cover if it stopped now. */
  private double coast() {
    return Math.max(0, drive.speed()) * build.stopSeconds;
  }

  /** Turns to a direction, and drives as much of the wanted speed as the way ahead allows. */
  private void go(double direction, double wanted, double heading, double way) {
    Pose pose = locator.pose;
    way = Math.min(way, fence.wayOut(pose.x, pose.y, Plane.cos(heading), Plane.sin(heading)));

    double error = turnTo(direction, heading);
    // Half the way is this robot's to use: the other half is for one that comes towards it.
    speed = Math.min(wanted, (way / 2 - coast()) / build.stopSeconds);
    speed = Math.min(speed, build.cruise - Math.abs(turnRate) * build.axle / 2);
    speed = Math.max(0, speed) * Math.max(0, 2 * Plane.cos(error) - 1);
    if (way < CONTACT_METRES / 2) {
      speed = 0;
    }
    if (locator.headingUnsure()) {
      speed = Math.min(FEELING_SPEED, way / 2 / (build.stopSeconds + 0.05));
      turnRate = way > build.room / 4 ? 0 : mostTurnRate() / 4;
    }
    speed = Math.min(speed, locator.mostSpeed());
  }

  /** Sets the rate of turn, and returns the angle that is left. */
  private double turnTo(double direction, double heading) {
    // Like the speed, it acts on where the robot would coast to, which takes the motors' lag out.
    double error = Plane.wrap(direction - heading - drive.turnRate() * build.lag);
    double seconds = 0.06 + build.stopSeconds / 2 + build.period;
    turnRate = Plane.clamp(error / seconds, -mostTurnRate(), mostTurnRate());
    return error;
  }

  private double mostTurnRate() {
    return Math.min(MOST_TURN_RATE, 2 * build.cruise / build.axle);
  }

  /**
   * Call it after steering for a place. Once the robot has parked there, it turns it to a heading.
   * It returns how far the wheels have yet to roll, which is 0 when the robot stands as asked.
   */
  double face(double wanted, double heading) {
    double angle = Math.abs(Plane.wrap(wanted - heading));
    facing = parked && angle < (facing ? 3 : 1) * FACING_RADIANS;
    if (parked && !facing) {
      turnTo(wanted, heading);
    }
    double away = Plane.length(goalX - locator.pose.x, goalY - locator.pose.y);
    return facing ? 0 : away + (parked ? angle : Math.PI) * build.axle / 2;
  }

  /** It takes more to set off again than it took to park, so that noise moves no parked robot. */
  private boolean arrived(double distance, boolean inCrowd, double way, double error) {
    if (distance < (parked ? 2 : 1) * build.parkRadius) {
      return true;
    }
    if (parked) {
      double room = Math.abs(error) < 1 ? Math.min(way, distance) : distance;
      return inCrowd && room < 6 * CONTACT_METRES;
    }
    return inCrowd && way < CONTACT_METRES && Math.abs(error) < 0.3;
  }

  private void watchProgress(double distance) {
    heldSeconds += build.period;
    sideSeconds += build.period;

    if (distance < nearest - build.room / 8) {
      nearest = distance;
      heldSeconds = 0;
      sideSeconds = 0;
    } else if (sideSeconds > 2 * patienceSeconds + heldSeconds / 2) {
      detour.changeHand();
      sideSeconds = 0;
    }
  }
}
