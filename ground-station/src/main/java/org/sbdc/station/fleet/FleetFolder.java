package org.sbdc.station.fleet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.bundle.BadFileException;
import org.sbdc.mqtt.bundle.PrivateFiles;
import org.sbdc.mqtt.kinds.Plugin;
import org.sbdc.mqtt.kinds.Plugins;
import org.sbdc.station.cli.PluginFlag;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;

/** Where things are in a fleet's folder. */
public record FleetFolder(Path root) {
  /** The station's private folder, which also holds its state and its log. */
  public Path station() {
    return root.resolve("station");
  }

  Path keyring() {
    return station().resolve("keyring");
  }

  Path scenario() {
    return station().resolve("scenario.yaml");
  }

  Path robots() {
    return root.resolve("robots");
  }

  /** The folder of each robot that the fleet ever had. */
  @Internal
  public List<Path> robotsByNumber() {
    return FolderNames.of(readKeyring().everyRobot()).stream().map(robots()::resolve).toList();
  }

  @Internal
  public Path retired() {
    return root.resolve("retired");
  }

  @Internal
  public Path broker() {
    return root.resolve("broker");
  }

  @Internal
  public Path brokerConfiguration() {
    return broker().resolve("mosquitto.conf");
  }

  /** The folder's path, as a shell needs it. */
  public String quoted() {
    return quoted(root);
  }

  @Internal
  public static String quoted(Path path) {
    String text = path.toString();
    return text.matches("[\\w@./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  Keyring readKeyring() {
    if (!Files.isDirectory(station())) {
      throw new InputException(
          new Place(root.toString(), 0),
          Files.exists(root) ? "this is not a fleet's folder" : "there is no such folder",
          "name the folder that 'sbdc provision FILE --out FLEET' wrote");
    }
    try {
      return Keyring.read(keyring());
    } catch (BadFileException e) {
      throw badInput(e);
    }
  }

  Scenario readScenario() {
    if (!Files.exists(scenario())) {
      throw new InputException(
          new Place(scenario().toString(), 0),
          "the fleet's scenario is missing",
          "run 'sbdc provision' again, which keeps the keys that exist");
    }
    try {
      pluginsIn(station()).forEach(jar -> Plugins.loadStored(jar, PluginFlag.TABLES));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
    return ScenarioReader.read(scenario(), 1);
  }

  /** The copies that {@code provision} has put in the station's folder, or in a robot's. */
  static List<Path> pluginsIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> Plugin.isStoredName(String.valueOf(file.getFileName())))
          .sorted()
          .toList();
    }
  }

  /** The same complaint, as the command line reports bad input. */
  public static InputException badInput(BadFileException e) {
    return new InputException(new Place(e.file(), e.line()), e.reason(), e.fix());
  }

  /**
   * Claims the fleet for one job, until the channel is closed or the process dies.
   *
   * @return empty if somebody else is doing that job
   */
  public Optional<FileChannel> tryLock(String job) throws IOException {
    PrivateFiles.createFolder(station());
    Path file = station().resolve(job + ".lock");
    FileChannel channel = PrivateFiles.openToAppend(file);
    boolean locked = false;
    try {
      locked = channel.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      // Not locked.
    } finally {
      if (!locked) {
        channel.close();
      }
    }
    return locked ? Optional.of(channel) : Optional.empty();
  }
}
