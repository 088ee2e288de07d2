package org.sbdc.station.fleet;

import java.nio.file.Path;
import java.security.KeyPair;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.link.BrokerAccess;
import org.sbdc.mqtt.link.BrokerAddress;
import org.sbdc.mqtt.link.Credentials;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;

/** Where fleets come from. */
public final class Fleets {
  @Internal public static final String DEFAULT_BROKER = "tcp://localhost:1883";

  private Fleets() {}

  /**
   * A fleet with fresh keys that exist only in memory. Its robots' numbers are their indices, and
   * it draws no decoders, so that a run can be repeated.
   */
  public static Fleet ephemeral(Scenario scenario, String brokerUrl) {
    return ephemeral(scenario, brokerUrl, BrokerAccess.NONE);
  }

  /** The same, on a shared broker. */
  @Internal
  public static Fleet ephemeral(Scenario scenario, String brokerUrl, BrokerAccess access) {
    return assemble(scenario, Keyring.fresh(), brokerUrl, access, user -> Optional.empty());
  }

  /**
   * Reads the folder that {@code provision} wrote. Only its {@code station} folder is needed.
   *
   * @throws InputException if it is no fleet, or a damaged one
   */
  public static Fleet open(Path path) {
    FleetFolder folder = new FleetFolder(path);
    Keyring ring = folder.readKeyring();
    Fleet fleet = of(folder.readScenario(), ring);
    if (ring.hasGrown()) {
      throw new InputException(
          new Place(folder.scenario().toString(), 0),
          "the fleet has no keys for some of what is in it",
          "run 'sbdc provision' again, which keeps the keys that exist");
    }
    return fleet;
  }

  /** The fleet of this scenario. What the ring lacks is drawn and added to it. */
  static Fleet of(Scenario scenario, Keyring ring) {
    String broker = ring.broker(() -> DEFAULT_BROKER);
    BrokerAccess access = ring.access();
    boolean ownTls = BrokerAddress.parse(broker).tls() && !access.isShared();
    return assemble(
        SecretDecoders.drawnInto(scenario, ring),
        ring,
        broker,
        access,
        user -> ownTls ? Optional.of(ring.client(user)) : Optional.empty());
  }

  private static Fleet assemble(
      Scenario scenario,
      Keyring ring,
      String broker,
      BrokerAccess access,
      Function<String, Optional<Credentials>> credentials) {
    Theory theory = Theory.of(scenario);
    KeyPair manager = ring.managerKeys();
    List<Robot> robots = scenario.robots();
    List<Integer> numbers = robots.stream().map(robot -> ring.number(robot.id())).toList();
    List<List<Integer>> incident = scenario.incidentEdges();
    List<Bundle> bundles = new ArrayList<>();
    for (int index = 0; index < robots.size(); index++) {
      int number = numbers.get(index);
      List<Bundle.Neighbour> neighbours = new ArrayList<>();
      for (int at : incident.get(index)) {
        Edge edge = scenario.edges().get(at);
        int other = edge.other(index);
        neighbours.add(
            new Bundle.Neighbour(
                numbers.get(other),
                robots.get(other).id(),
                ring.edgeKey(number, numbers.get(other)),
                edge.coding().decoder()));
      }
      bundles.add(
          new Bundle(
              ring.fleetId(),
              number,
              robots.get(index).id(),
              broker,
              ring.stationKey(number),
              manager.getPublic(),
              scenario.rateHz(),
              scenario.guard(),
              scenario.task().name(),
              theory.settings(index),
              neighbours,
              theory.sharedDecoders(),
              robots.get(index).hardware(),
              credentials.apply(BrokerFiles.robotUser(number)),
              access,
              ring.isForwardSecret()));
    }
    return new Fleet(
        scenario,
        List.copyOf(bundles),
        manager.getPrivate(),
        credentials.apply(BrokerFiles.STATION_USER));
  }
}
