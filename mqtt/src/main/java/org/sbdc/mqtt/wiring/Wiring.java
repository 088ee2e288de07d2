package org.sbdc.mqtt.wiring;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What is connected to one board, and where. Pins have their GPIO (BCM) numbers.
 *
 * @param buses the I²C buses to look for, of which the first that exists is used
 * @param address the I²C address of the Motor HAT or the e-puck
 * @param pwmChip the PWM chip's number, where the user overrides the search for it
 * @param muxAddress the multiplexer that several range sensors sit behind
 * @param rangeIsSignal whether the range sensors are what the task tracks
 * @param batteryDivider the battery's voltage over the ADC's; empty if the battery is not watched
 */
public record Wiring(
    ChassisType type,
    Wheel left,
    Wheel right,
    List<Integer> buses,
    int address,
    OptionalInt pwmChip,
    int rangeCount,
    int muxAddress,
    boolean rangeIsSignal,
    OptionalInt buttonPin,
    boolean buttonNormallyClosed,
    OptionalInt ledPin,
    OptionalDouble batteryDivider) {

  /** The address that every VL53L0X has at power-up. */
  public static final int RANGE_SENSOR_ADDRESS = 0x29;

  /** The ADS1015 that measures the battery. */
  public static final int BATTERY_ADDRESS = 0x48;

  /** Every key under {@code chassis}, flattened with dots. */
  public static final List<String> KEYS = WiringReader.keys();

  /**
   * One wheel's connections. A chassis uses those that it has.
   *
   * @param port the Motor HAT's terminal, 1 for M1
   */
  public record Wheel(
      int pwm,
      int in1,
      int in2,
      int port,
      int encoderA,
      int encoderB,
      boolean reverseMotor,
      boolean reverseEncoder) {}

  /**
   * Checks a robot's {@code chassis} keys and fills in the usual wiring.
   *
   * @param task the task's name: one that moves nothing has no chassis unless the keys name one
   * @throws WiringException if a key is unknown, a value is bad, or two parts clash
   */
  public static Wiring of(Map<String, String> keys, String task) {
    return new WiringReader(keys, task.equals("formation") || task.equals("rendezvous")).read();
  }

  public boolean hasMotors() {
    return type != ChassisType.NONE;
  }

  public boolean usesI2c() {
    return type == ChassisType.MOTOR_HAT
        || type == ChassisType.PI_PUCK
        || rangeCount > 0
        || batteryDivider.isPresent();
  }

  /** Whether the board only computes, and so need not be a Raspberry Pi. */
  public boolean isBare() {
    return !hasMotors() && !usesI2c() && buttonPin.isEmpty() && ledPin.isEmpty();
  }
}
