package org.sbdc.mqtt.kinds;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.sbdc.core.Internal;

/** The plug-ins of this process. Once loaded, one stays. For any thread. */
@Internal
public final class Plugins {
  private static final List<Plugin> LOADED = new CopyOnWriteArrayList<>();

  private Plugins() {}

  /**
   * Adds a jar's kinds to every table. A copy of a jar that is loaded already adds nothing.
   *
   * @param tables those that are checked now; the jar must add to one of them
   * @throws PluginException if the jar cannot be used, and then nothing is added
   */
  public static synchronized Plugin load(Path jar, List<Kinds<?>> tables) {
    Plugin plugin = Plugin.open(jar);
    if (LOADED.stream().noneMatch(other -> other.storedName().equals(plugin.storedName()))) {
      if (tables.stream().filter(table -> table.gainsFrom(plugin)).toList().isEmpty()) {
        throw plugin.error(
            "this is no plug-in: its META-INF/services name no task, decoder or chassis",
            Plugin.SEE_THE_EXAMPLE);
      }
      LOADED.add(plugin);
    }
    return plugin;
  }

  /** Loads the copy that a fleet or a board keeps, unless it is not what its name says. */
  public static void loadStored(Path jar, List<Kinds<?>> tables) {
    if (!Files.exists(jar) || !jar.endsWith(Plugin.open(jar).storedName())) {
      throw new PluginException(
          jar, "this plug-in is missing or has been changed", "provision and flash again");
    }
    load(jar, tables);
  }

  public static List<Plugin> loaded() {
    return List.copyOf(LOADED);
  }

  /** The failure as that of a plug-in, if a plug-in's code was running. */
  public static Optional<PluginException> blame(Throwable failure) {
    for (StackTraceElement frame : failure.getStackTrace()) {
      for (Plugin plugin : LOADED) {
        if (plugin.law().isEmpty()
            && plugin.classes().getName().equals(frame.getClassLoaderName())) {
          return Optional.of(
              plugin.failed(failure, " at " + frame.getFileName() + ":" + frame.getLineNumber()));
        }
      }
    }
    return Optional.ofNullable(failure.getCause()).flatMap(Plugins::blame);
  }
}
