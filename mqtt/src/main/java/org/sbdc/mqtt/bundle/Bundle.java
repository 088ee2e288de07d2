package org.sbdc.mqtt.bundle;

import java.security.PublicKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Task;
import org.sbdc.core.tasks.Settings;
import org.sbdc.mqtt.kinds.Laws;
import org.sbdc.mqtt.kinds.Plugin;
import org.sbdc.mqtt.laws.LawFile;
import org.sbdc.mqtt.link.BrokerAccess;
import org.sbdc.mqtt.link.Credentials;
import org.sbdc.mqtt.link.PahoLink;
import org.sbdc.mqtt.wiring.ChassisKinds;
import org.sbdc.mqtt.wiring.Wiring;

/**
 * All that one robot knows: its own edges, their keys and decoders, and its task.
 *
 * @param fleet sixteen random hexadecimal digits that keep this fleet's topics apart from others'
 * @param number the robot's name on the wire, from 0 to 65534, kept for the fleet's life
 * @param name the robot's id as the user typed it
 * @param stationKey shared with the station alone
 * @param managerKey checks the manager's Ed25519 signatures
 * @param neighbours in the order that pieces, slots and receipts use
 * @param hardware the drivers' configuration, which only a board reads
 * @param credentials for a broker that wants TLS
 * @param access for a broker that the fleet does not run
 * @param forwardSecret whether it seals only under keys from a handshake, and refuses all else
 */
public record Bundle(
    String fleet,
    int number,
    String name,
    String broker,
    Secret stationKey,
    PublicKey managerKey,
    double rateHz,
    Guard guard,
    String task,
    Settings settings,
    List<Neighbour> neighbours,
    List<Decoder> sharedDecoders,
    Map<String, String> hardware,
    Optional<Credentials> credentials,
    @Internal BrokerAccess access,
    boolean forwardSecret) {

  public static final int MAX_NUMBER = 65_534;

  /** One of the robot's edges, with the key that its two ends share. */
  public record Neighbour(int number, String name, Secret key, Decoder decoder) {}

  public Bundle {
    neighbours = List.copyOf(neighbours);
    sharedDecoders = List.copyOf(sharedDecoders);
    hardware = Map.copyOf(hardware);
  }

  /** A bundle for a broker that wants no login, with no forward secrecy. */
  public Bundle(
      String fleet,
      int number,
      String name,
      String broker,
      Secret stationKey,
      PublicKey managerKey,
      double rateHz,
      Guard guard,
      String task,
      Settings settings,
      List<Neighbour> neighbours,
      List<Decoder> sharedDecoders,
      Map<String, String> hardware,
      Optional<Credentials> credentials) {
    this(
        fleet,
        number,
        name,
        broker,
        stationKey,
        managerKey,
        rateHz,
        guard,
        task,
        settings,
        neighbours,
        sharedDecoders,
        hardware,
        credentials,
        BrokerAccess.NONE,
        false);
  }

  /** A bundle with no credentials. */
  public Bundle(
      String fleet,
      int number,
      String name,
      String broker,
      Secret stationKey,
      PublicKey managerKey,
      double rateHz,
      Guard guard,
      String task,
      Settings settings,
      List<Neighbour> neighbours,
      List<Decoder> sharedDecoders,
      Map<String, String> hardware) {
    this(
        fleet,
        number,
        name,
        broker,
        stationKey,
        managerKey,
        rateHz,
        guard,
        task,
        settings,
        neighbours,
        sharedDecoders,
        hardware,
        Optional.empty());
  }

  /**
   * A digest of what the robot and the station must agree on: neighbours with their keys and
   * decoders, task, settings, guard and rate. Names, broker and hardware are left out.
   */
  public long fingerprint() {
    return Fingerprint.of(this);
  }

  /** Prepares the robot's link to its broker. */
  public PahoLink newLink() {
    return new PahoLink(broker, "sbdc-robot-" + number, credentials, access);
  }

  /** Builds the robot's task, at its start. */
  public Task newTask() {
    return Laws.TASKS.named(task).create(coreSettings(), neighbours.size(), guard);
  }

  /**
   * The settings, with what the core must know of the hardware and no bundle has: how far the range
   * sensors see, or for a task that may set the efforts itself, the figures of the motors.
   */
  @Internal
  public Settings coreSettings() {
    return HardwareSettings.addTo(this);
  }

  /** The plug-ins that the robot's task, decoders and chassis come from. */
  @Internal
  public List<Plugin> plugins() {
    Stream<Optional<Plugin>> ofDecoders =
        Stream.concat(neighbours.stream().map(Neighbour::decoder), sharedDecoders.stream())
            .map(decoder -> Laws.DECODERS.owner(decoder.law().name()));
    Optional<Plugin> ofChassis = ChassisKinds.TABLE.owner(hardware.getOrDefault("type", ""));
    return Stream.concat(Stream.of(Laws.TASKS.owner(task), ofChassis), ofDecoders)
        .flatMap(Optional::stream)
        .distinct()
        .toList();
  }

  /** The law in a file that the robot runs, if its task is one. */
  @Internal
  public Optional<LawFile> law() {
    return Laws.TASKS.owner(task).flatMap(Plugin::law);
  }

  /** Its hardware, checked, with the defaults filled in. */
  public Wiring wiring() {
    Map<String, String> keys = new HashMap<>(hardware);
    // The law steers by the beams that it was provisioned with, whatever the default is today.
    if (settings.has("beams_rad") && settings.numbers("beams_rad").length > 0) {
      keys.putIfAbsent("range.count", Integer.toString(settings.numbers("beams_rad").length));
    }
    return Wiring.of(keys, settings.has("metres_per_count"));
  }

  public long periodNanos() {
    return Math.round(1e9 / rateHz);
  }
}
