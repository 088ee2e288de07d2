package org.sbdc.board.drivers;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Finds, in sysfs, the devices that the kernel numbers in the order of their coming. */
final class KernelDevices {
  private KernelDevices() {}

  /** The I²C bus that is this channel of a multiplexer at 0x70 which the kernel drives. */
  static OptionalInt multiplexedBus(Path sysfs, int channel) {
    for (Path multiplexer : entries(sysfs.resolve("bus/i2c/devices"), "*-0070")) {
      try {
        String bus = Files.readSymbolicLink(multiplexer.resolve("channel-" + channel)).toString();
        return OptionalInt.of(Integer.parseInt(bus.substring(bus.lastIndexOf('-') + 1)));
      } catch (IOException | NumberFormatException otherChip) {
        // Another bus may have the multiplexer.
      }
    }
    return OptionalInt.empty();
  }

  /** The {@code /dev/ttyACM} ports of the USB devices with an id such as {@code 0483:5740}. */
  static List<String> usbModems(Path sysfs, String usbId) {
    List<String> ports = new ArrayList<>();
    for (Path port : entries(sysfs.resolve("class/tty"), "ttyACM*")) {
      try {
        // The port's device is an interface, and the ids belong to the USB device above that.
        Path usb = port.resolve("device/..");
        String vendor = Files.readString(usb.resolve("idVendor")).strip();
        String product = Files.readString(usb.resolve("idProduct")).strip();
        if (usbId.equals(vendor + ":" + product)) {
          ports.add("/dev/" + port.getFileName());
        }
      } catch (IOException unplugged) {
        // It has gone since it was listed.
      }
    }
    return ports;
  }

  private static List<Path> entries(Path folder, String glob) {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
      entries.forEach(found::add);
    } catch (IOException noSuchDevices) {
      return List.of();
    }
    found.sort(null);
    return found;
  }
}
