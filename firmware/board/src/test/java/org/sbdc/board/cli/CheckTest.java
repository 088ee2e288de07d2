package org.sbdc.board.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.mqtt.wiring.Wiring;

class CheckTest {
  private final List<Boolean> enabled = new ArrayList<>();
  private long left;
  private long right;

  /** The gains say how the left motor shows on each encoder. The right side is sound. */
  private BodyCheck body(int onLeft, int onRight) {
    Actuator motors =
        command -> {
          enabled.add(command.motorsEnabled);
          left += Math.round(command.leftEffort * onLeft);
          right += Math.round(command.leftEffort * onRight + command.rightEffort * 10);
        };
    Sensor sensors =
        into -> {
          into.leftCounts = left;
          into.rightCounts = right;
          into.buttonPressed = true;
        };
    return new BodyCheck(sensors, motors, 2, nanos -> {});
  }

  @ParameterizedTest
  @CsvSource({
    "10, 0, OK, 150 counts",
    "-10, 0, FAIL, 'if it turned forward, change left.reverse_encoder'",
    "0, 10, FAIL, swap the two encoders",
    "0, 0, FAIL, nothing was counted"
  })
  void eachWayOfMiswiringAWheelGetsItsOwnFix(
      int onLeft, int onRight, CheckFinding.Level level, String text) {
    List<CheckFinding> findings = body(onLeft, onRight).wheels();
    assertThat(findings)
        .extracting(CheckFinding::level)
        .containsExactly(level, CheckFinding.Level.OK);
    assertThat(findings.get(0).text()).contains(text);
    assertThat(enabled).endsWith(false);
  }

  @Test
  void faultySensorsAreNamedWithoutMovingAWheel() {
    Wiring wiring = Wiring.of(Map.of("range.count", "1", "button.pin", "5"), "formation");
    assertThat(body(10, 0).sensors(wiring))
        .filteredOn(finding -> finding.level() == CheckFinding.Level.FAIL)
        .extracting(CheckFinding::part)
        .containsExactly("range 0", "button");
    assertThat(enabled).containsOnly(false);
  }

  @ParameterizedTest
  @CsvSource({"Power save: off, OK", "Power save: on, FAIL", "'', NOTE"})
  void wifiPowerSavingIsReported(String answer, CheckFinding.Level level, @TempDir Path sysfs)
      throws IOException {
    Files.createDirectories(sysfs.resolve("class/net/wlan0/phy80211"));
    Files.createDirectories(sysfs.resolve("class/net/eth0"));
    assertThat(WifiCheck.findings(sysfs, name -> answer + "\n"))
        .extracting(CheckFinding::level)
        .containsExactly(level);
  }
}
