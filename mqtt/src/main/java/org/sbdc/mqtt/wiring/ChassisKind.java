package org.sbdc.mqtt.wiring;

import java.util.List;
import java.util.OptionalInt;
import org.sbdc.core.Internal;

/**
 * One type of robot body, as the station and the board both know it. Its drivers and its bench
 * model go by the same name.
 */
public interface ChassisKind {
  /** Its {@code type} in a scenario. */
  String name();

  /**
   * Its keys as {@code key=default}, with white space between. A key with no default stands alone,
   * and one that takes a list ends in {@code []}. It may also change the default of a key that
   * every chassis has, such as {@code axle_m}.
   */
  String keys();

  /** Checks its keys, and claims the pins and addresses that it uses. */
  default void check(Wiring wiring, Claims claims) {}

  /** The GPIO pins that the robot as sold uses for itself. */
  default List<Integer> reservedPins() {
    return List.of();
  }

  /** What it needs in the board's {@code config.txt}, beyond I²C. */
  default List<String> bootLines(Wiring wiring) {
    return List.of();
  }

  /** Its chip's channel, if that is behind a multiplexer at 0x70 which the kernel drives. */
  @Internal
  default OptionalInt multiplexerChannel() {
    return OptionalInt.empty();
  }

  default boolean hasMotors() {
    return true;
  }

  default boolean usesI2c() {
    return false;
  }

  /** Whether a wheel turns at just the speed that it is given, as a stepper's or a servo's does. */
  default boolean holdsSpeed() {
    return false;
  }

  /** Whether it has a battery gauge of its own, and so needs no ADS1015 added. */
  default boolean readsBattery() {
    return false;
  }

  /** Whether its driver may give the task's signal, which the station then cannot know. */
  default boolean readsSignal() {
    return false;
  }

  /** Whether its driver needs no Pi, so that a rehearsal runs it and simulates no body. */
  default boolean runsAnywhere() {
    return false;
  }

  /** Whether the range sensors are its own, which its driver reads, and not VL53L0X added to it. */
  default boolean readsRanges(Wiring wiring) {
    return false;
  }

  default RangeFan rangeFan(Wiring wiring) {
    double spacing = wiring.values().number("range.spacing_deg", 1, 90);
    return RangeFan.even(wiring.rangeCount(), Math.toRadians(spacing));
  }
}
