package org.sbdc.station.cli;

import java.util.List;

/** The subcommands that need no bench. */
public final class StationSubcommands implements Subcommands {
  @Override
  public List<String> classNames() {
    return List.of(
        "org.sbdc.station.commands.InitCommand",
        "org.sbdc.station.commands.AnalyzeCommand",
        "org.sbdc.station.commands.PredictCommand",
        "org.sbdc.station.commands.DesignCommand",
        "org.sbdc.station.commands.ProvisionCommand",
        "org.sbdc.station.commands.FlashCommand",
        "org.sbdc.station.commands.StationCommand",
        "org.sbdc.station.commands.CollectCommand",
        "org.sbdc.station.commands.ControlCommand");
  }
}
