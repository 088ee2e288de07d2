package org.sbdc.board.drivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.pi4j.io.pwm.Pwm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.mqtt.wiring.Wiring;

class SysfsPwmTest {
  @TempDir Path root;

  private Header header() {
    return new Header(new RaspberryPi(root, OptionalInt.empty()), Wiring.of(Map.of(), true));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 3f20c000.pwm, 2, 18, 0",
    "0, fe20c000.pwm, 2, 19, 1",
    "2, 1f00098000.pwm, 4, 18, 2",
    "0, 1f00098000.pwm, 4, 19, 3",
    "0, 1f00098000.pwm, 4, 12, 0"
  })
  void theChipIsFoundByWhatItIsAndNeverTheFans(
      int number, String device, int channels, int pin, int channel) throws IOException {
    new FakeSysfs(root).addChip(1, "1f0009c000.pwm", 4);
    new FakeSysfs(root).addChip(number, device, channels);
    PwmChip chip = PwmChip.find(root, OptionalInt.empty());
    assertThat(chip.number()).isEqualTo(number);
    assertThat(chip.channel(pin)).isEqualTo(channel);
    assertThat(PwmChip.find(root, OptionalInt.of(1)).number()).isEqualTo(1);
  }

  @Test
  void aChannelStartsAtZeroAndThenOnlyItsDutyCycleIsWritten() throws IOException {
    Path channel = FakeSysfs.addChannel(new FakeSysfs(root).addChip(0, "fe20c000.pwm", 2), 1);
    Files.writeString(channel.resolve("duty_cycle"), "400000");
    try (Header header = header()) {
      Pwm pwm = header.pwm(13, 1000, "right.pwm");
      assertThat(channel.resolve("duty_cycle")).hasContent("0");
      assertThat(channel.resolve("period")).hasContent("1000000");

      Files.delete(channel.resolve("enable"));
      pwm.on(25);
      assertThat(channel.resolve("duty_cycle")).hasContent("250000");
      assertThat(channel.resolve("enable")).doesNotExist();
    }
  }

  @Test
  void filesThatComeLateAfterTheExportAreWaitedFor() throws IOException {
    Path chip = new FakeSysfs(root).addChip(0, "fe20c000.pwm", 2);
    try (Header header = header()) {
      var opening = CompletableFuture.supplyAsync(() -> header.pwm(12, 1000, "left.pwm"));
      for (int export = 0; export < 2; export++) {
        await().until(() -> Files.deleteIfExists(chip.resolve("export")));
      }
      FakeSysfs.addChannel(chip, 0);
      assertThat(opening.join().isOn()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"h-bridge, no PWM provider", "motor-hat, no I²C provider"})
  void aMissingProviderIsFatalAndNoMockTakesOver(String type, String message) {
    Wiring wiring = Wiring.of(Map.of("type", type), "formation");
    Computer notAPi = new RaspberryPi(root, OptionalInt.empty());
    assertThatThrownBy(() -> Hardware.open(wiring, new double[2], notAPi, new ThreadTimers()))
        .isInstanceOf(HardwareException.class)
        .hasMessageContaining(message);
  }
}
