package org.sbdc.bench.pins;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.sbdc.mqtt.wiring.Wiring;

/** The GoPiGo3's board. Its motors run only while GPIO 23 tells it that the Pi is up. */
final class GoPiGo3Model implements ChassisModel.Parts {
  int firmwareVersion = 1_000_000;

  private final MockBoard board;
  private final double topCountsPerSecond;
  private final double[] efforts = new double[2];
  private final int[] counts = new int[2];

  GoPiGo3Model(MockBoard board, Wiring wiring) {
    this.board = board;
    topCountsPerSecond =
        wiring.values().number("top_speed_m_s", 0.01, 10) / wiring.metresPerCount();
    board.spiDevices.put(1, this::transfer);
  }

  /** Its power button raises GPIO 22, and something on the Pi must take that for a halt. */
  boolean powerButtonHaltsThePi() {
    return board.bootLines.stream()
        .map(line -> List.of(line.split(",", -1)))
        .anyMatch(
            parts ->
                parts.containsAll(
                    List.of("dtoverlay=gpio-shutdown", "gpio_pin=22", "active_low=0")));
  }

  private byte[] transfer(byte[] bytes) {
    ByteBuffer message = ByteBuffer.wrap(bytes);
    ByteBuffer answer = ByteBuffer.allocate(32).putInt(0xA5);
    switch (message.get() == 8 ? message.get() : 0) {
      case 2 -> answer.put("GoPiGo3".getBytes(StandardCharsets.US_ASCII));
      case 4 -> answer.putInt(firmwareVersion);
      case 8 -> answer.putChar((char) Math.round(board.batteryVolts * 1e3));
      case 10 -> set(message.get(), message.get() / 100.0);
      case 14 -> set(message.get(), message.getShort() / topCountsPerSecond);
      case 17 -> answer.putInt(counts[0]);
      case 18 -> answer.putInt(counts[1]);
      default -> answer.putInt(0, 0);
    }
    return answer.array();
  }

  private void set(int wheels, double effort) {
    for (int wheel = 0; wheel < 2; wheel++) {
      efforts[wheel] = (wheels >> wheel & 1) == 0 ? efforts[wheel] : effort;
    }
  }

  @Override
  public double effort(int wheel) {
    return board.bootsWith(23, "dh") ? efforts[wheel] : 0;
  }

  @Override
  public void turnTo(int wheel, long target) {
    counts[wheel] = (int) target;
  }
}
