package org.sbdc.board.drivers;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sbdc.mqtt.wiring.Wiring;

/**
 * The writes that stop the motors, for the {@code sbdc-robot} script to make without waiting for a
 * JVM. A line is {@code pwm FILE}, to be set to 0, or {@code i2c BUS ADDRESS REGISTER BYTE...}.
 */
public final class QuickStop {
  private QuickStop() {}

  public static List<String> lines(Wiring wiring, RaspberryPi pi) {
    return wiring.hasMotors()
        ? ChassisDrivers.of(wiring).quickStop(new Header(pi, wiring), wiring)
        : List.of();
  }

  /** For a chassis that no write from a shell can stop. */
  static List<String> none(Header header, Wiring wiring) {
    return List.of();
  }

  static String i2c(Header header, int address, int... transfer) {
    return IntStream.concat(IntStream.of(header.bus(), address), IntStream.of(transfer))
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(" ", "i2c ", ""));
  }
}
