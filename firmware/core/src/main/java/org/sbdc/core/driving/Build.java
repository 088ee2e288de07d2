package org.sbdc.core.driving;

import org.sbdc.core.Internal;
import org.sbdc.core.body.Readings;
import org.sbdc.core.rounds.NamedNumbers;

/** One robot's build and limits, and the figures that follow from them. */
@Internal
public final class Build extends Motors {
  /** A range sensor's sample can be this old when it is read. */
  static final double SAMPLE_SECONDS = 0.05;

  /** Robots stop this far short of the keep-out, for their sensors' noise. */
  public static final double NOISE_METRES = 0.012;

  /** Below both limits, so that a wheel that runs fast keeps to one, and steering has room. */
  private static final double CRUISING_SHARE = 0.9;

  final double radius;

  /** Where each range sensor points, leftmost first. */
  final double[] beams;

  final double beamWidth;

  /** The radius taken for whatever a range sensor sees. */
  final double otherRadius;

  /** The distance between centres at which the robot stops; 0 with the keep-out off. */
  final double standOff;

  /** The scale of its detours: the stand-off, or with the keep-out off its own width. */
  final double room;

  /** The fastest that it drives. */
  final double cruise;

  /** Speed times this is the way that it covers from sensing something to standing still. */
  final double stopSeconds;

  /** The most speed and the least stopping time of any robot in the swarm. */
  final double othersSpeed;

  final double othersStopSeconds;

  /** The gap, beyond the stand-off, in which its sensors see any robot in front; may be 0. */
  final double sightGap;

  /** Whether that gap lets it drive at its full speed. */
  final boolean seesFarEnough;

  /** It parks this near its goal. */
  final double parkRadius;

  Build(NamedNumbers settings) {
    super(settings, "");
    radius = settings.number("radius_m");
    beams = settings.numbers("beams_rad");
    if (beams.length > Readings.MAX_RANGES) {
      throw new IllegalArgumentException(
          "a robot has at most " + Readings.MAX_RANGES + " range sensors");
    }
    beamWidth = settings.number("beam_width_rad");
    otherRadius = settings.number("other_radius_m");
    standOff = settings.number("stand_off_m");
    room = Math.max(standOff, 2 * radius);
    cruise = cruise(settings);
    stopSeconds = stopSeconds(lag, period);
    double[] others =
        settings.has("others")
            ? Plane.point(settings, "others")
            : new double[] {cruise / CRUISING_SHARE, stopSeconds};
    othersSpeed = others[0];
    othersStopSeconds = others[1];
    double sight = settings.has("sight_m") ? settings.number("sight_m") : 0;
    sightGap = sight > 0 ? Math.max(0, sight + radius + otherRadius - standOff) : 0;
    seesFarEnough = sightGap >= gapForSpeed(cruise / CRUISING_SHARE, stopSeconds);
    parkRadius = settings.number("park_m");
  }

  /** The fastest that a robot with these settings drives. */
  public static double cruise(NamedNumbers settings) {
    return CRUISING_SHARE
        * Math.min(settings.number("max_speed_m_s"), settings.number("top_speed_m_s"));
  }

  /** Speed times this is the way that a robot covers from sensing something to standing still. */
  public static double stopSeconds(double lagSeconds, double periodSeconds) {
    return lagSeconds + periodSeconds + SAMPLE_SECONDS;
  }

  /** The gap that two robots need to stop from this speed, with as much again to spare. */
  public static double gapForSpeed(double metresPerSecond, double stopSeconds) {
    return 4 * metresPerSecond * stopSeconds;
  }
}
