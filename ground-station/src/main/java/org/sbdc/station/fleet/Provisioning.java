package org.sbdc.station.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.bundle.BadFileException;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.bundle.BundleFile;
import org.sbdc.mqtt.bundle.PrivateFiles;
import org.sbdc.mqtt.kinds.Plugin;
import org.sbdc.mqtt.kinds.Plugins;
import org.sbdc.mqtt.link.BrokerAccess;
import org.sbdc.mqtt.link.BrokerAddress;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioWriter;
import org.sbdc.station.theory.Theory;

/**
 * Brings a fleet's folder up to date with a scenario.
 *
 * <p>The keyring is written first and only ever grows, and every other file follows from it. So a
 * run that is killed at any moment has lost no key, and the next one finishes its work.
 */
@Internal
public final class Provisioning {
  public enum Change {
    NEW,
    CHANGED,
    UNCHANGED
  }

  public record RobotFolder(Bundle bundle, Path path, Change change) {}

  /** What was done. The retired are the ids of robots that have just left the fleet. */
  public record Outcome(
      Fleet fleet, List<RobotFolder> robots, List<String> retired, Change broker) {}

  private final FleetFolder folder;

  public Provisioning(FleetFolder folder) {
    this.folder = folder;
  }

  /** Without a broker, the fleet keeps the one that it has, and its login. */
  @SuppressWarnings("try") // the lock is only held
  public Outcome run(
      Scenario scenario,
      Optional<BrokerAddress> broker,
      BrokerFlags flags,
      boolean addForwardSecrecy)
      throws IOException {
    BrokerAccess asked = flags.read();
    refuseOrphans();
    PrivateFiles.createFolder(folder.root());
    try (FileChannel lock =
        folder
            .tryLock("provision")
            .orElseThrow(
                () -> new RunException("another 'sbdc provision' is writing " + folder.root()))) {
      Keyring ring = Files.exists(folder.keyring()) ? folder.readKeyring() : Keyring.fresh();
      if (addForwardSecrecy) {
        ring.requireForwardSecrecy();
      }
      BrokerAddress address =
          broker.orElseGet(() -> BrokerAddress.parse(ring.broker(() -> Fleets.DEFAULT_BROKER)));
      ring.moveBroker(
          address.toString(), flags.checked(address, asked.or(ring.accessTo(address.toString()))));
      Fleet fleet = Fleets.of(scenario, ring);
      if (ring.everyRobot().size() > Bundle.MAX_NUMBER + 1) {
        throw refusal(
            folder.root(),
            "this fleet has used up its " + (Bundle.MAX_NUMBER + 1) + " robot numbers");
      }
      // A drawn decoder is kept for good, and may not suit a weight that has changed since.
      Theory.of(fleet.scenario()).check();
      List<String> names = FolderNames.of(ring.everyRobot());
      for (Bundle bundle : fleet.bundles()) {
        refuseForeign(folder.robots().resolve(names.get(bundle.number())), fleet);
      }
      Map<Path, String> brokerFiles = BrokerFiles.of(fleet, ring, folder);
      byte[] scenarioText = ScenarioWriter.write(scenario).getBytes(UTF_8);

      PrivateFiles.deleteDrafts(folder.keyring());
      if (ring.hasGrown()) {
        ring.write(folder.keyring());
      }
      keepPlugins(folder.station(), Plugins.loaded());
      update(folder.scenario(), scenarioText);
      return new Outcome(
          fleet,
          writeBundles(fleet, names),
          retireTheRest(fleet, ring.everyRobot(), names),
          writeAll(brokerFiles));
    }
  }

  /** Without the keyring, the bundles hold the last copy of their keys. */
  private void refuseOrphans() throws IOException {
    if (Files.exists(folder.root()) && !Files.isDirectory(folder.root())) {
      throw refusal(folder.root(), "this is a file, not a folder");
    }
    if (Files.exists(folder.keyring())) {
      return;
    }
    boolean occupied =
        Files.exists(folder.scenario()) || Files.exists(folder.brokerConfiguration());
    if (Files.isDirectory(folder.robots())) {
      try (Stream<Path> robots = Files.list(folder.robots())) {
        occupied |= robots.anyMatch(robot -> Files.exists(robot.resolve(BundleFile.NAME)));
      }
    }
    if (occupied) {
      throw new InputException(
          new Place(folder.keyring().toString(), 0),
          "it is missing, and a new fleet would overwrite the files that are here",
          "restore it from a backup, or provision into a new folder");
    }
  }

  private static void refuseForeign(Path robot, Fleet fleet) {
    try {
      if (!BundleFile.fleetOf(robot).equals(fleet.id())) {
        throw new InputException(
            new Place(robot.resolve(BundleFile.NAME).toString(), 0),
            "this bundle is of another fleet, and its keys would be overwritten",
            "move it away");
      }
    } catch (BadFileException missingOrDamaged) {
      // It will be written again from the keyring.
    }
  }

  private static InputException refusal(Path path, String cause) {
    return new InputException(new Place(path.toString(), 0), cause, "provision into a new folder");
  }

  private List<RobotFolder> writeBundles(Fleet fleet, List<String> names) throws IOException {
    PrivateFiles.createFolder(folder.robots());
    List<RobotFolder> written = new ArrayList<>();
    for (Bundle bundle : fleet.bundles()) {
      Path own = folder.robots().resolve(names.get(bundle.number()));
      move(folder.retired().resolve(names.get(bundle.number())), own);
      Change change = update(own.resolve(BundleFile.NAME), BundleFile.format(bundle));
      keepPlugins(own, bundle.plugins());
      written.add(new RobotFolder(bundle, own, change));
    }
    return written;
  }

  /** Leaves a copy of each of these jars in a folder, and of no other. */
  private static void keepPlugins(Path folder, List<Plugin> plugins) throws IOException {
    List<Path> stale = new ArrayList<>(FleetFolder.pluginsIn(folder));
    for (Plugin plugin : plugins) {
      update(folder.resolve(plugin.storedName()), plugin.bytes());
      stale.remove(folder.resolve(plugin.storedName()));
    }
    for (Path jar : stale) {
      Files.delete(jar);
    }
  }

  private List<String> retireTheRest(Fleet fleet, List<String> ids, List<String> names)
      throws IOException {
    Set<Integer> members = fleet.bundles().stream().map(Bundle::number).collect(Collectors.toSet());
    List<String> retired = new ArrayList<>();
    for (int number = 0; number < ids.size(); number++) {
      String name = names.get(number);
      if (!members.contains(number)
          && move(folder.robots().resolve(name), folder.retired().resolve(name))) {
        retired.add(ids.get(number));
      }
    }
    return retired;
  }

  private static boolean move(Path from, Path to) throws IOException {
    if (!Files.exists(from) || Files.exists(to)) {
      return false;
    }
    PrivateFiles.createFolder(to.resolveSibling(""));
    Files.move(from, to);
    return true;
  }

  private Change writeAll(Map<Path, String> files) throws IOException {
    Change overall =
        files.isEmpty() || Files.exists(folder.brokerConfiguration())
            ? Change.UNCHANGED
            : Change.NEW;
    for (Map.Entry<Path, String> file : files.entrySet()) {
      Change change = update(file.getKey(), file.getValue().getBytes(UTF_8));
      if (change != Change.UNCHANGED && overall == Change.UNCHANGED) {
        overall = Change.CHANGED;
      }
    }
    return overall;
  }

  private static Change update(Path file, byte[] content) throws IOException {
    PrivateFiles.deleteDrafts(file);
    boolean existed = Files.exists(file);
    if (existed
        && Files.size(file) == content.length
        && Arrays.equals(Files.readAllBytes(file), content)) {
      return Change.UNCHANGED;
    }
    PrivateFiles.write(file, content);
    return existed ? Change.CHANGED : Change.NEW;
  }
}
