package org.sbdc.station.broker;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.text.ParseException;
import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.link.BrokerAddress;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.fleet.BrokerFiles;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.FleetFolder;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;

/** Runs a fleet's broker in the station, as the fleet's {@code mosquitto.conf} describes it. */
@Internal
public final class FleetBroker {
  /** From this many robots on, the broker's work competes with the station's. */
  private static final int MOSQUITTO_FROM_ROBOTS = 20;

  private FleetBroker() {}

  public static Moquette serve(Fleet fleet, FleetFolder folder) {
    if (fleet.access().isShared()) {
      throw new InputException(
          new Place("--serve-broker", 0),
          "this fleet logs in to the shared broker at " + fleet.broker(),
          "leave the flag out, or provision again with this computer's address as --broker");
    }
    BrokerAddress address = BrokerAddress.parse(fleet.broker());
    String host =
        BrokerFiles.isLoopback(address)
            ? address.host().replace("localhost", "127.0.0.1")
            : "0.0.0.0";
    requireFree(host, address.port());
    return Moquette.start(
        host, address.port(), address.tls() ? Optional.of(fence(folder)) : Optional.empty());
  }

  /** What the operator should know of a broker that the station serves. */
  public static String caution(Fleet fleet) {
    return "Serving the broker at %s. If this station dies, the swarm stalls until it is back.%s"
        .formatted(
            fleet.broker(),
            fleet.bundles().size() < MOSQUITTO_FROM_ROBOTS
                ? ""
                : " From " + MOSQUITTO_FROM_ROBOTS + " robots on, Mosquitto serves better.");
  }

  /** Moquette leaves its threads behind when it cannot listen, so this is asked first. */
  private static void requireFree(String host, int port) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(host, port));
    } catch (IOException e) {
      throw new RunException(
          ("cannot serve the broker on port %d (%s). Fix: end the program that has the port, such as"
                  + " Mosquitto's own service ('sudo systemctl stop mosquitto'); or provision again"
                  + " with another port in --broker, and flash the robots.")
              .formatted(port, e.getMessage()),
          e);
    }
  }

  private static BrokerSecurity fence(FleetFolder folder) {
    try {
      return new BrokerSecurity(folder.broker());
    } catch (IOException | ParseException | IllegalArgumentException e) {
      throw new InputException(
          new Place(folder.broker().toString(), 0),
          "the broker's certificates or its ACL cannot be read (" + e.getMessage() + ")",
          "run 'sbdc provision' on this fleet again, which writes them anew");
    }
  }
}
