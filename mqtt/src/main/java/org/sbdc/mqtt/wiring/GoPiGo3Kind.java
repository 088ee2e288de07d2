package org.sbdc.mqtt.wiring;

import java.util.List;

/** A GoPiGo3, on SPI 0.1. */
record GoPiGo3Kind() implements ChassisKind {
  @Override
  public String name() {
    return "gopigo3";
  }

  /** The top speed is the maker's usual 300° a second. */
  @Override
  public String keys() {
    return """
        wheel_diameter_m=0.0665 axle_m=0.117 radius_m=0.14 counts_per_turn=720
        top_speed_m_s=0.174 lag_s=0.1 dead_band=0 range.count=0 battery.low_v=7
        """;
  }

  /** SPI, its power button, and the line that tells it that the Pi is up. */
  @Override
  public List<Integer> reservedPins() {
    return List.of(7, 8, 9, 10, 11, 22, 23);
  }

  /**
   * Its motors run only while GPIO 23 is high. Its power button raises GPIO 22 to ask for a halt,
   * which the overlay passes to systemd.
   */
  @Override
  public List<String> bootLines(Wiring wiring) {
    return List.of(
        "dtparam=spi=on",
        "gpio=23=op,dh",
        "dtoverlay=gpio-shutdown,gpio_pin=22,active_low=0,gpio_pull=down");
  }

  @Override
  public boolean holdsSpeed() {
    return true;
  }

  @Override
  public boolean readsBattery() {
    return true;
  }
}
