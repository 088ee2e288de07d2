package org.sbdc.station.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.kinds.Kinds;
import org.sbdc.mqtt.kinds.Laws;
import org.sbdc.mqtt.kinds.Plugin;
import org.sbdc.mqtt.kinds.Plugins;
import org.sbdc.mqtt.wiring.ChassisKinds;
import org.sbdc.station.decoders.DecoderKinds;
import org.sbdc.station.tasks.TaskKinds;
import picocli.CommandLine.Option;

/** The picocli mixin of a command that may meet a plug-in's task, decoder or chassis. */
@Internal
public final class PluginFlag {
  public static final List<Kinds<?>> TABLES =
      List.of(TaskKinds.TABLE, DecoderKinds.TABLE, ChassisKinds.TABLE, Laws.TASKS, Laws.DECODERS);

  @Option(
      names = "--plugin",
      paramLabel = "FILE",
      description =
          "Add a law in one .py or .java file, or a jar's tasks, decoders and chassis. May be repeated.")
  private List<Path> jars = new ArrayList<>();

  public void load() {
    for (Path jar : jars) {
      Plugin plugin = Plugins.load(jar, TABLES);
      requireBothHalves(plugin, TaskKinds.TABLE, Laws.TASKS, "a TaskKind and a TaskLaw");
      requireBothHalves(
          plugin, DecoderKinds.TABLE, Laws.DECODERS, "a DecoderKind and a DecoderLaw");
    }
  }

  private static void requireBothHalves(
      Plugin plugin, Kinds<?> station, Kinds<?> robot, String both) {
    for (String name : Stream.concat(station.names().stream(), robot.names().stream()).toList()) {
      if (station.owner(name).equals(Optional.of(plugin))
          != robot.owner(name).equals(Optional.of(plugin))) {
        throw plugin.error(
            "it has only one half of '" + name + "'",
            "list " + both + " of that name in its META-INF/services");
      }
    }
  }
}
