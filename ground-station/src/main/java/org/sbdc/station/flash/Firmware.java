package org.sbdc.station.flash;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.bundle.BundleFile;
import org.sbdc.mqtt.kinds.Plugin;
import org.sbdc.mqtt.laws.LawFile;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;

/** What every board gets: the package, and a JRE if the user supplies one. */
@Internal
public final class Firmware {
  private static final long MOST_BYTES = 400_000_000;
  private static final byte[] DEB_START = "!<arch>\ndebian-binary".getBytes(StandardCharsets.UTF_8);
  private static final byte[] GZIP_START = {0x1f, (byte) 0x8b};

  private final Path packageFile;
  private final byte[] packageBytes;
  private final Optional<byte[]> jre;
  private final Optional<String> jreDigest;
  private final Optional<String> wifiCountry;

  public Firmware(
      Optional<Path> givenPackage, Optional<Path> jreArchive, Optional<String> wifiCountry) {
    this.wifiCountry = wifiCountry;
    packageFile = givenPackage.orElseGet(Firmware::findPackage);
    packageBytes = read(packageFile, DEB_START, "the sbdc-robot .deb that 'mvn package' builds");
    jre = jreArchive.map(file -> read(file, GZIP_START, "a JRE for the board's CPU as a .tar.gz"));
    jreDigest = jre.map(Firmware::digest);
  }

  /** The launcher keeps the package beside the jars, in a checkout as in a release. */
  private static Path findPackage() {
    Path folder = Path.of(System.getProperty("sbdc.home", "."), "lib");
    InputException missing =
        new InputException(
            new Place(folder.toString(), 0),
            "there is no sbdc-robot package here",
            "start sbdc through its launcher, or name the .deb with --package");
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "sbdc-robot_*.deb")) {
      for (Path file : found) {
        return file;
      }
    } catch (IOException unreadable) {
      missing.initCause(unreadable);
    }
    throw missing;
  }

  private static byte[] read(Path file, byte[] start, String wanted) {
    Place place = new Place(file.toString(), 0);
    try {
      if (!Files.isRegularFile(file)) {
        throw new InputException(place, "there is no such file", "give " + wanted);
      }
      if (Files.size(file) > MOST_BYTES) {
        throw new InputException(place, "it is larger than 400 MB", "give " + wanted);
      }
      byte[] bytes = Files.readAllBytes(file);
      if (!Arrays.equals(Arrays.copyOf(bytes, start.length), start)) {
        throw new InputException(place, "it is another kind of file", "give " + wanted);
      }
      return bytes;
    } catch (IOException unreadable) {
      throw new InputException(place, "it cannot be read", "check its permissions");
    }
  }

  private static String digest(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every Java has SHA-256", impossible);
    }
  }

  public Path packageFile() {
    return packageFile;
  }

  /** Enough for a board to say whether it can run this robot. It holds no key. */
  Payload probe(Target target) {
    Payload payload = Payload.script();
    if (target.wiring().needsPi()) {
      payload = payload.with("needs-pins", "");
    }
    return jreDigest.isPresent() ? payload.with("jre.sha256", jreDigest.get()) : payload;
  }

  /** The JRE is large, so it is left out for a board that has it. */
  public Payload install(Target target, boolean withJre) {
    StringBuilder lines = new StringBuilder();
    target.wiring().bootLines().forEach(line -> lines.append(line).append('\n'));
    Payload payload =
        probe(target)
            .with("package.deb", packageBytes)
            .with("config.lines", lines.toString())
            .with(BundleFile.NAME, BundleFile.format(target.bundle()));
    for (Plugin plugin : target.bundle().plugins()) {
      payload = payload.with(plugin.storedName(), plugin.bytes());
    }
    if (target.bundle().law().filter(LawFile::isPython).isPresent()) {
      payload = payload.with("needs-python", "");
    }
    if (wifiCountry.isPresent()) {
      payload = payload.with("wifi-country", wifiCountry.get());
    }
    return withJre && jre.isPresent() ? payload.with("jre.tar.gz", jre.get()) : payload;
  }
}
