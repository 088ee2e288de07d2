package org.sbdc.station.chassis;

import java.util.Map;
import org.sbdc.mqtt.wiring.ChassisType;
import org.sbdc.mqtt.wiring.Wiring;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Place;
import org.sbdc.station.scenario.Robot;

/**
 * The geometry and dynamics of one round, two-wheeled robot.
 *
 * @param radiusMetres from the middle of the axle to the rim, where the range sensors sit
 * @param topSpeedMetresPerSecond a wheel's speed at full effort
 * @param lagSeconds the time constant with which a wheel follows its effort
 * @param deadBand the effort below which a wheel does not turn
 * @param countsPerTurn encoder counts in one turn of a wheel, every quadrature edge included
 * @param rangeCount how many range sensors fan out around straight ahead; 0 for none
 * @param rangeSpacingRadians the angle from one of them to the next
 * @param batteryLowVolts the voltage at which the robot stops; 0 if it reports none
 */
public record Chassis(
    ChassisType type,
    double wheelDiameterMetres,
    double axleMetres,
    double radiusMetres,
    double topSpeedMetresPerSecond,
    double lagSeconds,
    double deadBand,
    double countsPerTurn,
    int rangeCount,
    double rangeSpacingRadians,
    double batteryLowVolts) {

  /** The full width of one range sensor's beam: a VL53L0X's field of view. */
  public static final double BEAM_RADIANS = Math.toRadians(25);

  private static Chassis of(ChassisType type) {
    return switch (type) {
      case H_BRIDGE, NONE -> usual(type, 0.042, 0.09, 0.05, 0.6, 0.08, 0.12, 1200);
      case MOTOR_HAT -> usual(type, 0.06, 0.1, 0.055, 0.55, 0.12, 0.2, 960);
      // Steppers, at up to 1,000 steps a second: one turn of a 40 mm wheel.
      case PI_PUCK -> usual(type, 0.04, 0.053, 0.037, Math.PI * 0.04, 0.01, 0, 1000);
    };
  }

  /**
   * The usual build of a moving robot's type, with its own keys on top.
   *
   * @throws InputException if a value is no number or is out of range
   */
  public static Chassis of(Robot robot) {
    Keys keys = new Keys(robot.hardware(), robot.id(), robot.place());
    Wiring wiring = Wiring.of(robot.hardware(), "formation");
    Chassis usual = of(wiring.type());
    return new Chassis(
        usual.type,
        keys.number("wheel_diameter_m", usual.wheelDiameterMetres, 0.005, 1),
        keys.number("axle_m", usual.axleMetres, 0.01, 2),
        keys.number("radius_m", usual.radiusMetres, 0.005, 2),
        keys.number("top_speed_m_s", usual.topSpeedMetresPerSecond, 0.01, 10),
        keys.number("lag_s", usual.lagSeconds, 0.001, 1),
        keys.number("dead_band", usual.deadBand, 0, 0.8),
        keys.number("counts_per_turn", usual.countsPerTurn, 8, 1_000_000),
        wiring.rangeCount(),
        Math.toRadians(keys.number("range.spacing_deg", Math.toDegrees(BEAM_RADIANS), 1, 90)),
        keys.number("battery.low_v", 0, 0, 60));
  }

  private static Chassis usual(
      ChassisType type,
      double wheel,
      double axle,
      double radius,
      double topSpeed,
      double lag,
      double deadBand,
      double counts) {
    return new Chassis(
        type, wheel, axle, radius, topSpeed, lag, deadBand, counts, 0, BEAM_RADIANS, 0);
  }

  public double metresPerCount() {
    return Math.PI * wheelDiameterMetres / countsPerTurn;
  }

  /** Where a range sensor points, anticlockwise from straight ahead. Sensor 0 is the leftmost. */
  public double rangeBearingRadians(int sensor) {
    return ((rangeCount - 1) / 2.0 - sensor) * rangeSpacingRadians;
  }

  private record Keys(Map<String, String> values, String robot, Place place) {
    double number(String key, double usual, double low, double high) {
      String text = values.get(key);
      double value = text == null ? usual : Numerals.parse(text);
      if (!(value >= low && value <= high)) {
        throw refuse(
            key, "give a number from " + Numerals.show(low) + " to " + Numerals.show(high));
      }
      return value;
    }

    private InputException refuse(String key, String fix) {
      return new InputException(
          place, "robot %s has chassis %s '%s'".formatted(robot, key, values.get(key)), fix);
    }
  }
}
