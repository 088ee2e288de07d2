package org.sbdc.bench.cli;

import java.util.List;
import org.sbdc.station.cli.Subcommands;

/** The subcommands that the bench adds to {@code sbdc}. */
public final class BenchSubcommands implements Subcommands {
  @Override
  public List<String> classNames() {
    return List.of(
        "org.sbdc.bench.cli.DemoCommand",
        "org.sbdc.bench.cli.BenchCommand",
        "org.sbdc.bench.cli.SweepCommand",
        "org.sbdc.bench.cli.RatesCommand",
        "org.sbdc.bench.cli.RehearseCommand",
        "org.sbdc.bench.cli.RobotCommand",
        "org.sbdc.bench.cli.ReplayCommand",
        "org.sbdc.bench.cli.ExportCommand");
  }
}
