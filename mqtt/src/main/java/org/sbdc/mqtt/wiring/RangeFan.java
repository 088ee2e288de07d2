package org.sbdc.mqtt.wiring;

import java.util.List;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;

/**
 * Where a robot's range sensors look.
 *
 * @param bearingsRadians anticlockwise from straight ahead, the leftmost first
 * @param beamRadians the full width of one beam
 * @param reachMetres from the rim
 */
public record RangeFan(List<Double> bearingsRadians, double beamRadians, double reachMetres) {
  /** A VL53L0X's field of view. */
  public static final double VL53L0X_BEAM_RADIANS = Math.toRadians(25);

  /** How far a VL53L0X sees in its default mode. */
  public static final double VL53L0X_REACH_METRES = 1.2;

  /** What lies farther to the side than this still shows its flank in the outermost beam. */
  private static final double FRONT_RADIANS = Math.toRadians(170);

  private static final double ROUNDING_RADIANS = 1e-9;

  /** How far it sees everything in the half plane ahead; 0 if its beams leave a gap there. */
  @Internal
  public double sightMetres() {
    // From the left, each beam must begin where those before it end.
    double coveredTo = FRONT_RADIANS / 2;
    for (double bearing : bearingsRadians) {
      if (bearing + beamRadians / 2 >= coveredTo - ROUNDING_RADIANS) {
        coveredTo = Math.min(coveredTo, bearing - beamRadians / 2);
      }
    }
    return coveredTo <= ROUNDING_RADIANS - FRONT_RADIANS / 2 ? reachMetres : 0;
  }

  /** VL53L0X sensors, evenly spaced around straight ahead. */
  public static RangeFan even(int count, double spacingRadians) {
    return new RangeFan(
        IntStream.range(0, count)
            .mapToObj(at -> ((count - 1) / 2.0 - at) * spacingRadians)
            .toList(),
        VL53L0X_BEAM_RADIANS,
        VL53L0X_REACH_METRES);
  }
}
