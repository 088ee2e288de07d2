package org.sbdc.mqtt.wiring;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** A Pi-puck on an e-puck2, which has the e-puck's wheels, and a VL53L0X that looks ahead. */
record PiPuck2Kind() implements ChassisKind {
  private static final PiPuckKind FIRST = new PiPuckKind();

  /** The six of its eight infrared sensors that are not behind the axle. */
  private static final RangeFan RING =
      new RangeFan(
          Stream.of(90, 46, 17, -17, -46, -90).map(Math::toRadians).toList(),
          Math.toRadians(45),
          0.045);

  @Override
  public String name() {
    return "pi-puck-2";
  }

  @Override
  public String keys() {
    return FIRST.keys() + "range.count=6 range.offset_m=0 battery.low_v=3.3";
  }

  @Override
  public List<Integer> reservedPins() {
    return FIRST.reservedPins();
  }

  @Override
  public List<String> bootLines(Wiring wiring) {
    return FIRST.bootLines(wiring);
  }

  @Override
  public OptionalInt multiplexerChannel() {
    return FIRST.multiplexerChannel();
  }

  @Override
  public void check(Wiring wiring, Claims claims) {
    FIRST.check(wiring, claims);
    wiring.values().number("range.offset_m", -0.05, 0.05);
    if (wiring.addedRangeCount() > 1) {
      throw wiring
          .values()
          .refuse("range.count", "give 6 for the infrared ring, 1 for the VL53L0X in front, or 0");
    }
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
    return wiring.rangeCount() == RING.bearingsRadians().size();
  }

  @Override
  public RangeFan rangeFan(Wiring wiring) {
    return readsRanges(wiring) ? RING : ChassisKind.super.rangeFan(wiring);
  }
}
