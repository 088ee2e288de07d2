package org.sbdc.board.drivers;

import com.pi4j.boardinfo.datareader.BoardCodeReader;
import com.pi4j.boardinfo.definition.BoardModel;
import com.pi4j.boardinfo.util.BoardInfoHelper;
import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.pwm.PwmProvider;
import com.pi4j.io.spi.SpiProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The real providers. Pi4J's gpiod finds the header's GPIO chip by its label, whatever its number.
 *
 * @param pwmChip the user's choice of PWM chip, if any
 */
public record RaspberryPi(Path sysfs, OptionalInt pwmChip) implements Computer {
  @Override
  public DigitalInputProvider inputs() {
    requirePi("GPIO");
    return GpioDDigitalInputProvider.newInstance();
  }

  @Override
  public DigitalOutputProvider outputs() {
    requirePi("GPIO");
    return GpioDDigitalOutputProvider.newInstance();
  }

  @Override
  public PwmProvider pwm() {
    return new SysfsPwmProvider(PwmChip.find(sysfs, pwmChip));
  }

  @Override
  public I2CProvider i2c() {
    requirePi("I²C");
    return LinuxFsI2CProvider.newInstance();
  }

  @Override
  public Optional<ReadableByteChannel> inputEvents(String name) throws IOException {
    try (DirectoryStream<Path> devices =
        Files.newDirectoryStream(sysfs.resolve("class/input"), "event*")) {
      for (Path device : devices) {
        if (Files.readString(device.resolve("device/name")).strip().equals(name)) {
          return Optional.of(
              FileChannel.open(sysfs.resolveSibling("dev/input").resolve(device.getFileName())));
        }
      }
    }
    throw new IOException("the kernel has no input device " + name);
  }

  @Override
  public SpiProvider spi() {
    requirePi("SPI");
    return new SpidevProvider();
  }

  @Override
  public SerialLine serial(String device, int baud) throws IOException {
    // Asked first, so that a board with no such device never loads the library.
    return new UsbSerialLine(Path.of(device).toRealPath().toString(), baud);
  }

  /** On a computer that it does not know, Pi4J skips its native libraries and only logs that. */
  private static void requirePi(String provider) {
    if (BoardInfoHelper.runningOnRaspberryPi()) {
      return;
    }
    if (!BoardInfoHelper.getBoardName().startsWith("Raspberry Pi")) {
      throw new HardwareException(
          "there is no " + provider + " provider: this computer is not a Pi",
          "run on a Raspberry Pi, or give this robot 'chassis: none'");
    }
    passAsAKnownPi();
  }

  /**
   * Pi4J has a fixed list of revision codes, and wrong names for the Zero 2 W and the Compute
   * Modules. The providers that we use work alike on every model.
   */
  private static void passAsAKnownPi() {
    try {
      Path model = Files.createTempFile("sbdc-model", "");
      Files.writeString(model, BoardModel.MODEL_4_B.getLabel());
      BoardCodeReader.setModelFilePath(model.toString());
      BoardInfoHelper.reinitialize();
      Files.delete(model);
    } catch (IOException e) {
      throw new HardwareException("cannot write a temporary file: " + e, "make room on the card");
    }
  }
}
