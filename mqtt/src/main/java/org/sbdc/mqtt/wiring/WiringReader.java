package org.sbdc.mqtt.wiring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeSet;
import org.sbdc.core.body.Readings;
import org.sbdc.mqtt.wiring.Wiring.Wheel;

/**
 * Reads a chassis's keys and refuses what clashes. Keys of another type are checked for their form
 * and then ignored, since one robot may change the type that its fleet has.
 */
final class WiringReader {
  private static final Wheel USUAL_LEFT = new Wheel(12, 16, 26, 1, 17, 27, false, false);
  private static final Wheel USUAL_RIGHT = new Wheel(13, 20, 21, 2, 23, 24, false, false);
  private static final List<Integer> PWM_PINS = List.of(12, 13, 18, 19);
  private static final List<Integer> I2C_PINS = List.of(2, 3);

  /** Seven beams side by side cover the half plane that a robot drives into. */
  private static final int FULL_FAN = 7;

  private final Map<String, String> keys;
  private final Values values;
  private final boolean moves;
  private final Map<String, String> owners = new HashMap<>();

  WiringReader(Map<String, String> keys, boolean moves) {
    this.keys = keys;
    this.values = new Values(keys);
    this.moves = moves;
  }

  static List<String> keys() {
    List<String> all = new ArrayList<>();
    add(all, "", "type wheel_diameter_m axle_m radius_m top_speed_m_s lag_s dead_band");
    add(all, "", "counts_per_turn signal pwm.chip led.pin");
    for (String side : List.of("left.", "right.")) {
      add(all, side, "pwm in1 in2 port encoder_a encoder_b reverse_motor reverse_encoder");
    }
    add(all, "i2c.", "bus address");
    add(all, "range.", "count spacing_deg mux_address");
    add(all, "button.", "pin normally_closed");
    add(all, "battery.", "low_v divider");
    return List.copyOf(all);
  }

  private static void add(List<String> all, String prefix, String names) {
    List.of(names.split(" ", -1)).forEach(name -> all.add(prefix + name));
  }

  Wiring read() {
    for (String key : new TreeSet<>(keys.keySet())) {
      if (!Wiring.KEYS.contains(key)) {
        throw new WiringException(
            key,
            "chassis has the unknown key '" + key + "'",
            "use one of " + String.join(", ", Wiring.KEYS));
      }
    }
    ChassisType type = type();
    boolean puck = type == ChassisType.PI_PUCK;
    boolean rangeIsSignal = values.choice("signal", "start", List.of("start", "range")) == 1;
    OptionalInt bus = values.whole("i2c.bus", 0, 255, "a bus number, as in /dev/i2c-1");
    double divider = values.number("battery.divider", 2, 1, 100);
    Wiring wiring =
        new Wiring(
            type,
            wheel("left.", USUAL_LEFT),
            wheel("right.", USUAL_RIGHT),
            bus.isPresent() ? List.of(bus.getAsInt()) : puck ? List.of(12, 4) : List.of(1),
            address("i2c.address").orElse(puck ? 0x1F : 0x60),
            values.whole("pwm.chip", 0, 255, "a chip number, as in /sys/class/pwm/pwmchip0"),
            rangeCount(type, rangeIsSignal),
            // The Pi-puck has a multiplexer of its own at 0x70.
            address("range.mux_address").orElse(puck ? 0x71 : 0x70),
            rangeIsSignal,
            pin("button.pin"),
            values.flag("button.normally_closed"),
            pin("led.pin"),
            values.number("battery.low_v", 0, 0, 60) > 0
                ? OptionalDouble.of(divider)
                : OptionalDouble.empty());
    claimPins(wiring);
    claimAddresses(wiring);
    return wiring;
  }

  private ChassisType type() {
    List<ChassisType> types = List.of(ChassisType.values());
    String usual = (moves ? ChassisType.H_BRIDGE : ChassisType.NONE).key();
    return types.get(values.choice("type", usual, types.stream().map(ChassisType::key).toList()));
  }

  private int rangeCount(ChassisType type, boolean rangeIsSignal) {
    int most = Readings.MAX_RANGES;
    int least = rangeIsSignal ? 1 : 0;
    return values
        .whole("range.count", least, most, "a whole number from " + least + " to " + most)
        .orElse(moves && type != ChassisType.NONE ? FULL_FAN : least);
  }

  private Wheel wheel(String side, Wheel usual) {
    return new Wheel(
        pin(side + "pwm").orElse(usual.pwm()),
        pin(side + "in1").orElse(usual.in1()),
        pin(side + "in2").orElse(usual.in2()),
        values.whole(side + "port", 1, 4, "1 to 4, for M1 to M4").orElse(usual.port()),
        pin(side + "encoder_a").orElse(usual.encoderA()),
        pin(side + "encoder_b").orElse(usual.encoderB()),
        values.flag(side + "reverse_motor"),
        values.flag(side + "reverse_encoder"));
  }

  private OptionalInt pin(String key) {
    return values.whole(key, 2, 27, "a GPIO (BCM) number from 2 to 27, not a place on the header");
  }

  private OptionalInt address(String key) {
    return values.whole(key, 0x08, 0x77, "an I²C address from 0x08 to 0x77");
  }

  private void claimPins(Wiring wiring) {
    if (wiring.usesI2c()) {
      I2C_PINS.forEach(pin -> claim("GPIO " + pin, "the I²C bus"));
    }
    claimWheel("left.", wiring.left(), wiring.type());
    claimWheel("right.", wiring.right(), wiring.type());
    wiring.buttonPin().ifPresent(pin -> claim("GPIO " + pin, "button.pin"));
    wiring.ledPin().ifPresent(pin -> claim("GPIO " + pin, "led.pin"));
  }

  private void claimWheel(String side, Wheel wheel, ChassisType type) {
    if (type == ChassisType.H_BRIDGE) {
      if (!PWM_PINS.contains(wheel.pwm())) {
        throw new WiringException(
            side + "pwm",
            "chassis " + side + "pwm is GPIO " + wheel.pwm() + ", which has no hardware PWM",
            "use GPIO 12 or 18 for one wheel, and 13 or 19 for the other");
      }
      claim("GPIO " + wheel.pwm(), side + "pwm");
      String pair = wheel.pwm() % 2 == 0 ? "12 and 18" : "13 and 19";
      claim("the one PWM channel behind GPIO " + pair, side + "pwm");
      claim("GPIO " + wheel.in1(), side + "in1");
      claim("GPIO " + wheel.in2(), side + "in2");
    }
    if (type == ChassisType.MOTOR_HAT) {
      claim("terminal M" + wheel.port(), side + "port");
    }
    if (type == ChassisType.H_BRIDGE || type == ChassisType.MOTOR_HAT) {
      claim("GPIO " + wheel.encoderA(), side + "encoder_a");
      claim("GPIO " + wheel.encoderB(), side + "encoder_b");
    }
  }

  private void claimAddresses(Wiring wiring) {
    if (wiring.batteryDivider().isPresent()) {
      claimAddress(Wiring.BATTERY_ADDRESS, "the battery's ADS1015");
    }
    if (wiring.rangeCount() > 0) {
      claimAddress(Wiring.RANGE_SENSOR_ADDRESS, "the range sensor");
    }
    if (wiring.rangeCount() > 1) {
      claimAddress(wiring.muxAddress(), "range.mux_address");
    }
    if (wiring.type() == ChassisType.MOTOR_HAT || wiring.type() == ChassisType.PI_PUCK) {
      claimAddress(wiring.address(), "i2c.address");
    }
  }

  private void claimAddress(int address, String key) {
    claim("I²C address 0x" + Integer.toHexString(address), key);
  }

  /** The usual wiring has no clash, so the user wrote at least one of the two keys. */
  private void claim(String resource, String key) {
    String first = owners.putIfAbsent(resource, key);
    if (first != null) {
      String written = values.has(key) ? key : first;
      throw new WiringException(
          written,
          resource + " is used twice, by " + describe(first) + " and by " + describe(key),
          "change chassis " + written);
    }
  }

  private String describe(String key) {
    return values.has(key) || !Wiring.KEYS.contains(key) ? key : key + " (its default)";
  }
}
