package org.sbdc.core.driving;

import org.sbdc.core.Internal;
import org.sbdc.core.body.Readings;
import org.sbdc.core.rounds.NamedNumbers;

/** One robot's build and limits, and the figures that follow from them. */
@Internal
public final class Build extends Motors {
  /** A range sensor's sample can be this old when it is read. */
  static final double SAMPLE_SECONDS = 0.05;

  final double radius;

  /** Where each range sensor points, leftmost first. */
  final double[] beams;

  final double beamWidth;

  /** The radius taken for whatever a range sensor sees. */
  final double otherRadius;

  /** The distance between centres at which the robot stops; 0 with the keep-out off. */
  final double standOff;

  /** The fastest that it drives. */
  final double cruise;

  /** Speed times this is the way that it covers from sensing something to standing still. */
  final double stopSeconds;

  /** It parks this near its goal. */
  final double parkRadius;

  Build(NamedNumbers settings) {
    super(settings);
    radius = settings.number("radius_m");
    beams = settings.numbers("beams_rad");
    if (beams.length > Readings.MAX_RANGES) {
      throw new IllegalArgumentException(
          "a robot has at most " + Readings.MAX_RANGES + " range sensors");
    }
    beamWidth = settings.number("beam_width_rad");
    otherRadius = settings.number("other_radius_m");
    standOff = settings.number("stand_off_m");
    cruise = cruise(settings);
    stopSeconds = lag + period + SAMPLE_SECONDS;
    parkRadius = settings.number("park_m");
  }

  /** Below both limits, so that a wheel that runs fast keeps to one, and steering has room. */
  public static double cruise(NamedNumbers settings) {
    return 0.9 * Math.min(settings.number("max_speed_m_s"), settings.number("top_speed_m_s"));
  }
}
