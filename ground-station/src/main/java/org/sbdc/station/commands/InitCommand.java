package org.sbdc.station.commands;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.sbdc.station.cli.Json;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Write a first scenario, with comments, that runs as it is.")
final class InitCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FILE",
      defaultValue = "swarm.yaml",
      description = "The file to write (default: swarm.yaml). It must not exist yet.")
  private Path file;

  @Option(names = "--json", description = "Print one JSON object, with the file's name.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    if (file.toString().matches("(?is).*\\.(json|[ct]sv)")) {
      throw refused("this kind of file cannot hold YAML with comments", "end the name in .yaml");
    }
    try (InputStream scenario = InitCommand.class.getResourceAsStream("first-scenario.yaml")) {
      Files.copy(Objects.requireNonNull(scenario), file);
    } catch (FileAlreadyExistsException taken) {
      throw refused("it exists already, and is left as it is", "name another file");
    } catch (FileSystemException refused) {
      throw refused(
          "it cannot be written", "check that its folder exists, and that you may write there");
    }
    if (json) {
      Json.print(command.commandLine().getOut(), Map.of("file", file));
    } else {
      command
          .commandLine()
          .getOut()
          .printf("Wrote %s. To run it: sbdc bench %1$s --out run%n", file);
    }
    return 0;
  }

  private InputException refused(String cause, String fix) {
    return new InputException(new Place(file.toString(), 0), cause, fix);
  }
}
