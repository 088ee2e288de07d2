package org.sbdc.mqtt.wiring;

import java.util.List;
import java.util.OptionalInt;
import org.sbdc.core.Internal;

/** A Pi-puck on an e-puck 1, whose steppers make up to 1,000 steps, or one turn, a second. */
@Internal
public record PiPuckKind() implements ChassisKind {
  /** Where the sensor board in each socket looks. The sockets go clockwise from the front. */
  private static final List<Integer> SOCKET_DEGREES = List.of(0, -40, -140, 180, 140, 40);

  private static final List<List<Integer>> SOCKETS_BY_COUNT =
      List.of(
          List.of(),
          List.of(0),
          List.of(5, 1),
          List.of(5, 0, 1),
          List.of(4, 5, 1, 2),
          List.of(4, 5, 0, 1, 2),
          List.of(3, 4, 5, 0, 1, 2));

  /** The sockets that this many sensor boards sit in, the leftmost first. */
  public static List<Integer> sockets(int count) {
    return SOCKETS_BY_COUNT.get(count);
  }

  @Override
  public String name() {
    return "pi-puck";
  }

  /**
   * The Pi-puck has a multiplexer of its own at 0x70. Without sysfs, the bus is taken to be 12 or
   * 4.
   */
  @Override
  public String keys() {
    return """
        wheel_diameter_m=0.04 axle_m=0.053 radius_m=0.037 counts_per_turn=1000
        top_speed_m_s=%s lag_s=0.01 dead_band=0
        i2c.bus=12,4 i2c.address=0x1f range.count=3 range.mux_address=0x71
        """
        .formatted(Math.PI * 0.04);
  }

  /** Power, resets, LEDs, the charge detector, the speaker and the microphone. */
  @Override
  public List<Integer> reservedPins() {
    return List.of(4, 5, 6, 7, 12, 13, 16, 18, 19, 20, 22, 24, 25, 26);
  }

  /**
   * GPIO 5 keeps the power on, and its pull-up does so through a reboot or a watchdog's reset. 6 is
   * the power button, and 16 and 24 release the resets of the FT903 and the e-puck.
   */
  @Override
  public List<String> bootLines(Wiring wiring) {
    return List.of("gpio=5=op,dh,pu", "gpio=6=ip,pu", "gpio=16,24=op,dh");
  }

  @Override
  public OptionalInt multiplexerChannel() {
    return OptionalInt.of(1);
  }

  @Override
  public void check(Wiring wiring, Claims claims) {
    claims.address(wiring.address(), "i2c.address");
  }

  @Override
  public boolean usesI2c() {
    return true;
  }

  @Override
  public boolean holdsSpeed() {
    return true;
  }

  @Override
  public boolean readsBattery() {
    return true;
  }

  @Override
  public boolean readsRanges(Wiring wiring) {
    return wiring.rangeCount() <= SOCKET_DEGREES.size()
        && !wiring.values().isWritten("range.mux_address");
  }

  @Override
  public RangeFan rangeFan(Wiring wiring) {
    if (!readsRanges(wiring)) {
      return ChassisKind.super.rangeFan(wiring);
    }
    List<Double> bearings =
        sockets(wiring.rangeCount()).stream()
            .map(SOCKET_DEGREES::get)
            .map(Math::toRadians)
            .toList();
    return new RangeFan(bearings, Math.toRadians(27), 1.2);
  }
}
