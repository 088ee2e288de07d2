package org.sbdc.mqtt.wiring;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.sbdc.core.Internal;

/**
 * What is connected to one board, and where. Pins have their GPIO (BCM) numbers.
 *
 * @param values every key, for those that only its kind knows
 * @param buses the I²C buses to look for, of which the first that exists is used
 * @param address the I²C address of the chassis's chip
 * @param pwmChip the PWM chip's number, where the user overrides the search for it
 * @param muxAddress the multiplexer that several range sensors sit behind
 * @param rangeIsSignal whether the range sensors are what the task tracks
 * @param batteryDivider the battery's voltage over the ADC's; empty if the battery is not watched
 */
public record Wiring(
    ChassisKind kind,
    WiringKeys values,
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

  /** The kernel reports an encoder's position modulo this. */
  @Internal public static final int ENCODER_POSITIONS = 1 << 16;

  static final List<String> ADDED_PINS = List.of("button.pin", "led.pin", "heartbeat.pin");

  /** Every built-in key under {@code chassis}, flattened with dots. */
  public static final List<String> KEYS = ChassisKinds.keys();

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
      boolean reverseEncoder) {
    /** Has the kernel count every edge, and report where the wheel is rather than each step. */
    String encoderOverlay() {
      return "dtoverlay=rotary-encoder,pin_a=%d,pin_b=%d,steps-per-period=4,steps=%d,rollover"
          .formatted(encoderA, encoderB, ENCODER_POSITIONS);
    }
  }

  /** A wiring whose other keys have their defaults. */
  public Wiring(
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
    this(
        ChassisKinds.TABLE.named(type.key()),
        of(Map.of("type", type.key()), true).values,
        left,
        right,
        buses,
        address,
        pwmChip,
        rangeCount,
        muxAddress,
        rangeIsSignal,
        buttonPin,
        buttonNormallyClosed,
        ledPin,
        batteryDivider);
  }

  /**
   * Checks a robot's {@code chassis} keys and fills in the usual wiring.
   *
   * @param moves whether its task drives: if not, it has no chassis unless the keys name one
   * @throws WiringException if a key is unknown, a value is bad, or two parts clash
   */
  public static Wiring of(Map<String, String> keys, boolean moves) {
    return new WiringReader(keys, moves).read();
  }

  /** The same, for a built-in task by its name. */
  public static Wiring of(Map<String, String> keys, String task) {
    return of(keys, Set.of("rendezvous", "formation", "distances").contains(task));
  }

  public ChassisType type() {
    return ChassisType.of(kind);
  }

  /** Wheel 0 is the left one. */
  @Internal
  public Wheel wheel(int index) {
    return index == 0 ? left : right;
  }

  /** The pin that the loop toggles, for an outside cut-off. */
  public OptionalInt heartbeatPin() {
    return values.pin("heartbeat.pin");
  }

  /**
   * A part on a pin that the chassis uses for itself. Stored fleets and recordings may have one, so
   * it does not keep a wiring from being read.
   */
  @Internal
  public Optional<WiringException> onReservedPin() {
    for (String key : ADDED_PINS) {
      OptionalInt pin = values.pin(key);
      if (pin.isPresent() && kind.reservedPins().contains(pin.getAsInt())) {
        return Optional.of(
            new WiringException(
                key,
                "%s is on GPIO %d, which a %s uses for itself"
                    .formatted(key, pin.getAsInt(), kind.name()),
                "move it to a pin other than " + kind.reservedPins()));
      }
    }
    return Optional.empty();
  }

  @Internal
  public double metresPerCount() {
    return Math.PI
        * values.number("wheel_diameter_m", 0.005, 1)
        / values.number("counts_per_turn", 8, 1_000_000);
  }

  public boolean hasMotors() {
    return kind.hasMotors();
  }

  public boolean usesI2c() {
    return kind.usesI2c() || addedRangeCount() > 0 || hasAddedBatteryGauge();
  }

  /** How many VL53L0X it carries that are no part of its chassis. */
  @Internal
  public int addedRangeCount() {
    return kind.readsRanges(this) ? 0 : rangeCount;
  }

  @Internal
  public boolean hasAddedBatteryGauge() {
    return batteryDivider.isPresent() && !kind.readsBattery();
  }

  /** What the board's {@code config.txt} must say. */
  public List<String> bootLines() {
    List<String> lines = new ArrayList<>();
    if (usesI2c()) {
      lines.add("dtparam=i2c_arm=on");
    }
    // A robot with buses of its own sets the speed that they can bear.
    if (usesI2c() && buses.equals(List.of(1))) {
      lines.add("dtparam=i2c_arm_baudrate=400000");
    }
    lines.addAll(kind.bootLines(this));
    if (hasAddedBatteryGauge()) {
      // ±4.096 V. The overlay's default of ±2.048 V ends below what an input may carry.
      lines.add("dtoverlay=ads1015,cha_gain=1");
    }
    return lines;
  }

  /** What the firmware expects the robot to carry, in words. */
  @Internal
  public List<String> parts() {
    List<String> parts = new ArrayList<>(List.of("chassis " + kind.name()));
    if (rangeCount > 0) {
      String sort = addedRangeCount() == 0 ? "of its own range sensors" : "VL53L0X";
      parts.add(rangeCount + " " + sort + (addedRangeCount() > 1 ? " behind a TCA9548A" : ""));
    }
    if (hasAddedBatteryGauge()) {
      parts.add("an ADS1015");
    }
    buttonPin.ifPresent(pin -> parts.add("a stop button on GPIO " + pin));
    ledPin.ifPresent(pin -> parts.add("an LED on GPIO " + pin));
    heartbeatPin().ifPresent(pin -> parts.add("a cut-off on GPIO " + pin));
    return parts;
  }

  /** Whether the board only computes, and so need not be a Raspberry Pi. */
  public boolean isBare() {
    return !hasMotors() && !needsPi();
  }

  @Internal
  public boolean needsPi() {
    return (hasMotors() && !kind.runsAnywhere())
        || usesI2c()
        || buttonPin.isPresent()
        || ledPin.isPresent()
        || heartbeatPin().isPresent();
  }
}
