package org.sbdc.station.chassis;

import org.sbdc.mqtt.wiring.ChassisKind;
import org.sbdc.mqtt.wiring.ChassisKinds;
import org.sbdc.mqtt.wiring.ChassisType;
import org.sbdc.mqtt.wiring.RangeFan;
import org.sbdc.mqtt.wiring.Wiring;
import org.sbdc.mqtt.wiring.WiringException;
import org.sbdc.mqtt.wiring.WiringKeys;
import org.sbdc.station.input.InputException;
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
 * @param rangeSpacingRadians the angle from one of them to the next, where they are evenly spaced
 * @param batteryLowVolts the voltage at which the robot stops; 0 if it reports none
 */
public record Chassis(
    ChassisKind kind,
    double wheelDiameterMetres,
    double axleMetres,
    double radiusMetres,
    double topSpeedMetresPerSecond,
    double lagSeconds,
    double deadBand,
    double countsPerTurn,
    int rangeCount,
    double rangeSpacingRadians,
    double batteryLowVolts,
    RangeFan fan) {

  /** The full width of a VL53L0X's beam. */
  public static final double BEAM_RADIANS = RangeFan.VL53L0X_BEAM_RADIANS;

  public Chassis(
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
    this(
        ChassisKinds.TABLE.named(type.key()),
        wheelDiameterMetres,
        axleMetres,
        radiusMetres,
        topSpeedMetresPerSecond,
        lagSeconds,
        deadBand,
        countsPerTurn,
        rangeCount,
        rangeSpacingRadians,
        batteryLowVolts,
        RangeFan.even(rangeCount, rangeSpacingRadians));
  }

  /**
   * The usual build of a moving robot's type, with its own keys on top.
   *
   * @throws InputException if a value is no number or is out of range
   */
  public static Chassis of(Robot robot) {
    Wiring wiring = Wiring.of(robot.hardware(), true);
    WiringKeys keys = wiring.values();
    try {
      return new Chassis(
          wiring.kind(),
          keys.number("wheel_diameter_m", 0.005, 1),
          keys.number("axle_m", 0.01, 2),
          keys.number("radius_m", 0.005, 2),
          keys.number("top_speed_m_s", 0.01, 10),
          keys.number("lag_s", 0.001, 1),
          keys.number("dead_band", 0, 0.8),
          keys.number("counts_per_turn", 8, 1_000_000),
          wiring.rangeCount(),
          Math.toRadians(keys.number("range.spacing_deg", 1, 90)),
          keys.number("battery.low_v", 0, 60),
          wiring.kind().rangeFan(wiring));
    } catch (WiringException wrong) {
      String value = wrong.key() + " '" + keys.text(wrong.key()) + "'";
      throw new InputException(
          robot.place(), "robot " + robot.id() + " has chassis " + value, wrong.fix());
    }
  }

  public ChassisType type() {
    return ChassisType.of(kind);
  }

  public double metresPerCount() {
    return Math.PI * wheelDiameterMetres / countsPerTurn;
  }

  /** Where a range sensor points, anticlockwise from straight ahead. Sensor 0 is the leftmost. */
  public double rangeBearingRadians(int sensor) {
    return fan.bearingsRadians().get(sensor);
  }
}
