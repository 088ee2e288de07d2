package org.sbdc.board.cli;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Looks for Wi-Fi power saving, which holds frames back for about a tenth of a second. */
final class WifiCheck {
  private static final Path IW_OUTSIDE_A_USERS_PATH = Path.of("/sbin/iw");

  private WifiCheck() {}

  /** The operator gives what {@code iw} says of an interface. */
  static List<CheckFinding> findings(Path sysfs, UnaryOperator<String> iw) {
    File[] all = sysfs.resolve("class/net").toFile().listFiles();
    List<CheckFinding> findings =
        Arrays.stream(Objects.requireNonNullElse(all, new File[0]))
            .filter(folder -> new File(folder, "phy80211").exists())
            .map(folder -> judge(folder.getName(), iw.apply(folder.getName())))
            .toList();
    return findings.isEmpty() ? List.of(CheckFinding.ok("wifi", "no interface")) : findings;
  }

  private static CheckFinding judge(String name, String answer) {
    return switch (answer.strip()) {
      case "Power save: off" -> CheckFinding.ok("wifi", "power saving is off on " + name);
      case "Power save: on" ->
          CheckFinding.fail(
              "wifi",
              "power saving is on, and will cost rounds. Fix: sudo iw dev %s set power_save off."
                  .formatted(name));
      default ->
          CheckFinding.note("wifi", "cannot read power saving on " + name + ". Fix: install iw.");
    };
  }

  static String askIw(String name) {
    String iw = Files.exists(IW_OUTSIDE_A_USERS_PATH) ? IW_OUTSIDE_A_USERS_PATH.toString() : "iw";
    try {
      Process process = new ProcessBuilder(iw, "dev", name, "get", "power_save").start();
      return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException notInstalled) {
      return "";
    }
  }
}
