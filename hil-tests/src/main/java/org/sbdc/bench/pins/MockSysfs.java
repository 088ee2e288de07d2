package org.sbdc.bench.pins;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A temporary {@code /sys}, which comes into being with its first file. */
final class MockSysfs implements AutoCloseable {
  private static final int FULL_SCALE = 2047;

  /** For each gain of the ADS1015's overlay. */
  private static final double[] MILLIVOLTS_PER_COUNT = {3, 2, 1, 0.5, 0.25, 0.125};

  private @Nullable Path root;
  private @Nullable String converter;
  private double millivoltsPerCount;
  private long counts = -1;

  Path root() {
    return root == null ? Path.of("no-sysfs") : root;
  }

  void addAds1015(int bus, int gain) {
    millivoltsPerCount = MILLIVOLTS_PER_COUNT[gain];
    converter = "bus/i2c/devices/" + bus + "-0048/iio:device0/";
    write(converter + "in_voltage0_scale", millivoltsPerCount);
    setVolts(0);
  }

  void setVolts(double volts) {
    long newCounts = Math.min(FULL_SCALE, Math.round(volts * 1e3 / millivoltsPerCount));
    if (converter != null && newCounts != counts) {
      counts = newCounts;
      write(converter + "in_voltage0_raw", counts);
    }
  }

  /** A PCA9548 at 0x70 on bus 1, whose eight channels are the buses from this one on. */
  void addMultiplexer(int firstBus) {
    for (int channel = 0; channel < 8; channel++) {
      String bus = "i2c-" + (firstBus + channel);
      write("bus/i2c/devices/" + bus + "/name", "i2c-1-mux (chan_id " + channel + ")");
      link("bus/i2c/devices/1-0070/channel-" + channel, "../" + bus);
    }
  }

  /** A port such as {@code ttyACM0}, on a USB device of its own. */
  void addUsbModem(String port, String vendor, String product) {
    String usb = "devices/usb-" + port;
    write(usb + "/idVendor", vendor);
    write(usb + "/idProduct", product);
    write(usb + "/interface/bInterfaceClass", "02");
    link("class/tty/" + port + "/device", "../../../" + usb + "/interface");
  }

  void removeUsbModem(String port) {
    delete(root().resolve("class/tty/" + port));
  }

  private void write(String file, Object value) {
    try {
      Files.writeString(place(file), value + "\n");
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  private void link(String file, String target) {
    try {
      Files.createSymbolicLink(place(file), Path.of(target));
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  private Path place(String file) throws IOException {
    if (root == null) {
      root = Files.createTempDirectory("sbdc-sysfs");
    }
    Path path = root.resolve(file);
    Files.createDirectories(path.getParent());
    return path;
  }

  private static void delete(Path tree) {
    try (Stream<Path> files = Files.walk(tree)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  @Override
  public void close() {
    if (root != null) {
      delete(root);
      root = null;
    }
  }
}
