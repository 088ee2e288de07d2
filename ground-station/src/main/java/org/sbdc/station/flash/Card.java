package org.sbdc.station.flash;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.bundle.PrivateFiles;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;

/**
 * A mounted partition of an SD card. It gets the same files as a board does over ssh, and the board
 * installs them itself.
 *
 * @param isRoot false for the boot partition, which is all that macOS and Windows can mount
 */
@Internal
public record Card(Path mount, boolean isRoot) {
  private static final String UNIT = "sbdc-first-boot.service";
  private static final String UNITS = "etc/systemd/system";
  private static final String OPTIONAL_FILES =
      "{needs-pins,needs-python,wifi-country,failed,jre.*,plugin-*.jar}";

  public static Card at(Path mount) {
    Place place = new Place(mount.toString(), 0);
    boolean isRoot = Files.isDirectory(mount.resolve(UNITS));
    if (!isRoot && !Files.isRegularFile(mount.resolve("config.txt"))) {
      throw new InputException(
          place,
          "this is no partition of a card: it has neither " + UNITS + " nor config.txt",
          "write Raspberry Pi OS to the card, mount it, and name its rootfs or its bootfs");
    }
    if (Files.exists(mount.resolve("proc/self"))) {
      throw new InputException(
          place,
          "this is a running system, not a card",
          "name the folder where the card is mounted");
    }
    return new Card(mount, isRoot);
  }

  public Path folder() {
    return mount.resolve(isRoot ? "var/lib/sbdc-flash/card" : "sbdc");
  }

  public String nextStep() {
    return isRoot
        ? "Unmount the card and boot it: it installs the firmware by itself."
        : "Unmount the card, boot it, and run there: sudo sh /boot/firmware/sbdc/board.sh card"
            + " (again, if that reboots it).";
  }

  public void write(Payload payload) {
    try {
      if (isRoot) {
        PrivateFiles.createFolder(folder());
        enableFirstBoot();
      } else {
        Files.createDirectories(folder());
      }
      try (var stale = Files.newDirectoryStream(folder(), OPTIONAL_FILES)) {
        for (Path file : stale) {
          Files.delete(file);
        }
      }
      for (Map.Entry<String, byte[]> file : payload.files().entrySet()) {
        writeThrough(folder().resolve(file.getKey()), file.getValue());
      }
    } catch (IOException failed) {
      throw new RunException(
          "cannot write to the card (%s). Fix: %s, and check that it has room."
              .formatted(failed, isRoot ? "run this with sudo" : "mount it writable"),
          failed);
    }
  }

  private void enableFirstBoot() throws IOException {
    Path units = mount.resolve(UNITS);
    writeThrough(units.resolve(UNIT), Payload.resource(UNIT));
    Path link = Files.createDirectories(units.resolve("multi-user.target.wants")).resolve(UNIT);
    Files.deleteIfExists(link);
    Files.createSymbolicLink(link, Path.of("..", UNIT));
  }

  /** Cards get pulled out without being unmounted. A link on one would point into this computer. */
  private static void writeThrough(Path file, byte[] content) throws IOException {
    Files.deleteIfExists(file);
    Files.write(file, content, StandardOpenOption.CREATE_NEW);
    try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
      written.force(true);
    }
  }
}
