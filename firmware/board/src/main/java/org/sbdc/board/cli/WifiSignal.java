package org.sbdc.board.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Reads the strength of the Wi-Fi signal from the kernel's table of wireless interfaces. */
final class WifiSignal {
  static final Path TABLE = Path.of("/proc/net/wireless");

  /** The interface, its status, its quality and its level. A dot marks a value that is fresh. */
  private static final Pattern ROW =
      Pattern.compile("(?m)^ *\\S+: +\\p{XDigit}+ +\\d+\\.? +(-\\d{1,3})\\.? ");

  /** An interface that is not connected has the level −256. */
  private static final double WEAKEST_DBM = -120;

  private WifiSignal() {}

  /** The level of the strongest interface; NaN if none is connected. */
  static double dbm(Path table) {
    try {
      return ROW.matcher(Files.readString(table))
          .results()
          .mapToDouble(row -> Double.parseDouble(row.group(1)))
          .filter(level -> level >= WEAKEST_DBM)
          .max()
          .orElse(Double.NaN);
    } catch (IOException noWifi) {
      return Double.NaN;
    }
  }
}
