package org.sbdc.station.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.sbdc.core.Internal;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.ScenarioSource;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The picocli mixin of a command that takes one scenario. */
public final class ScenarioFile {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description =
          "A scenario (YAML or JSON), or a graph file such as a table of edges or a matrix.")
  private Path path;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "The seed of everything random (default: ${DEFAULT-VALUE}).")
  private long seed;

  @Mixin private PluginFlag plugins;

  /** Reads the file, and prints any warnings on standard error. */
  public Scenario load() {
    plugins.load();
    return load(path, seed, command);
  }

  /** The same, for a command that declares its own parameters. */
  public static Scenario load(Path path, long seed, CommandSpec command) {
    return ScenarioReader.read(path, seed, warnings(command));
  }

  /** The same, with the file's text. */
  @Internal
  public ScenarioSource source() {
    plugins.load();
    return new ScenarioSource(path, seed, warnings(command));
  }

  private static Consumer<String> warnings(CommandSpec command) {
    return warning -> command.commandLine().getErr().println("sbdc: warning: " + warning);
  }
}
