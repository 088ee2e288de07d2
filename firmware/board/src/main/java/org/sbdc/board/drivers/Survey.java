package org.sbdc.board.drivers;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.core.body.Readings;
import org.sbdc.mqtt.wiring.Wiring;

/**
 * What answers on a board's buses, whatever its bundle says. It turns no wheel.
 *
 * @param parts each thing that was found, in words
 * @param block the scenario's {@code chassis} for them
 */
@Internal
public record Survey(List<String> parts, String block) {
  private static final int FIRST_MUX_ADDRESS = 0x70;
  private static final int LAST_MUX_ADDRESS = 0x77;

  /** The expected chassis is tried first. One that cannot answer stands unless another does. */
  public static Survey of(Wiring expected, Computer computer) {
    List<String> parts = new ArrayList<>();
    Wiring wiring = expected;
    int ranges = 0;
    for (Wiring candidate : candidates(expected)) {
      try (Header header = new Header(computer, candidate)) {
        Drivetrain drivetrain = ChassisDrivers.of(candidate).open(header, candidate);
        ranges = drivetrain.countRangeSensors(header, candidate);
        drivetrain.release();
        parts.add("chassis " + candidate.kind().name());
        wiring = candidate;
        break;
      } catch (HardwareException absent) {
        // Try the next.
      }
    }
    String type =
        parts.isEmpty() && canAnswer(expected) ? "" : "type: " + wiring.kind().name() + ", ";
    try (Header header = new Header(computer, wiring)) {
      String range = "count: " + ranges;
      if (ranges > 0) {
        parts.add(ranges + " of its own range sensors");
      } else {
        range = addedRanges(header, wiring, parts);
      }
      if (Files.exists(
          header.i2cDevices().resolve("%d-%04x".formatted(header.bus(), Wiring.BATTERY_ADDRESS)))) {
        parts.add("an ADS1015, for battery.low_v");
      }
      return new Survey(parts, "chassis: {" + type + "range: {" + range + "}}");
    }
  }

  private static List<Wiring> candidates(Wiring expected) {
    Stream<Wiring> others =
        ChassisDrivers.TABLE.all().stream()
            .filter(ChassisDriver::identifiesItself)
            .map(driver -> Wiring.of(Map.of("type", driver.name()), true));

    return Stream.concat(canAnswer(expected) ? Stream.of(expected) : Stream.empty(), others)
        .toList();
  }

  private static boolean canAnswer(Wiring wiring) {
    return wiring.hasMotors() && ChassisDrivers.of(wiring).identifiesItself();
  }

  private static String addedRanges(Header header, Wiring wiring, List<String> parts) {
    // Asked first, as a multiplexer stays on the last channel that it was given.
    boolean one = RangeSensors.count(1, count -> Vl53l0x.all(header, 0, count)) == 1;
    for (int address = FIRST_MUX_ADDRESS; address <= LAST_MUX_ADDRESS; address++) {
      int mux = address;
      int count = RangeSensors.count(Readings.MAX_RANGES, tried -> Vl53l0x.all(header, mux, tried));
      if (count > 1) {
        parts.add("%d VL53L0X behind a TCA9548A at 0x%02x".formatted(count, mux));
        boolean usual = mux == wiring.muxAddress() && !wiring.kind().readsRanges(wiring);
        return "count: " + count + (usual ? "" : ", mux_address: 0x%02x".formatted(mux));
      }
    }
    if (one) {
      parts.add("1 VL53L0X");
    }
    return "count: " + (one ? 1 : 0);
  }
}
