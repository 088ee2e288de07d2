package org.sbdc.station.fleet;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.sbdc.core.Internal;

/** Ubuntu ships an AppArmor profile with which Mosquitto reads nothing outside its own folders. */
@Internal
public final class ConfinedMosquitto {
  private ConfinedMosquitto() {}

  /** Whether the system with this root folder has that profile, and has not turned it off. */
  public static boolean isOn(Path root) {
    Path profiles = root.resolve("etc/apparmor.d");
    return Files.exists(profiles.resolve("mosquitto"))
        && !Files.exists(profiles.resolve("disable/mosquitto"), LinkOption.NOFOLLOW_LINKS);
  }
}
