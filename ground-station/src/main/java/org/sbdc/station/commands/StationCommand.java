package org.sbdc.station.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.sbdc.station.cli.Interruption;
import org.sbdc.station.cli.PluginFlag;
import org.sbdc.station.fixes.FixFlags;
import org.sbdc.station.fleet.FleetFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sbdc station}. */
@Command(
    name = "station",
    description = "Manage a provisioned fleet in a field trial, and serve its console.",
    sortOptions = false,
    footer =
        "%nYou can start the broker, the robots and the station in any order. Ctrl-C ends the run.")
final class StationCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FLEET", description = "The folder that 'sbdc provision' wrote.")
  private Path root;

  @Mixin private StationFlags flags;

  @Option(
      names = "--serve-broker",
      description =
          "Run the fleet's broker in this process, in place of Mosquitto. The swarm then stalls if the station dies.")
  private boolean servingBroker;

  @Mixin private FixFlags fixFlags;

  @Mixin private PluginFlag plugins;

  @Override
  public Integer call() throws IOException, InterruptedException {
    plugins.load();
    FleetFolder folder = new FleetFolder(root);
    String command = "sbdc station " + folder.quoted() + (servingBroker ? " --serve-broker" : "");
    try (Interruption interruption = Interruption.watch()) {
      return flags.run(
          new StationFlags.Venue(
              folder, Optional.empty(), command, servingBroker, fixFlags, Optional::empty),
          interruption);
    }
  }
}
