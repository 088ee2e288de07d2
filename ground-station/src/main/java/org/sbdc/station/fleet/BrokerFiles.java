package org.sbdc.station.fleet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.Topics;
import org.sbdc.mqtt.link.BrokerAddress;
import org.sbdc.mqtt.link.Credentials;
import org.sbdc.mqtt.link.PahoLink;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;

/** Mosquitto's configuration for one fleet. */
@Internal
public final class BrokerFiles {
  static final String STATION_USER = "station";

  private BrokerFiles() {}

  /** The name on a robot's certificate, by which the ACL knows it. */
  static String robotUser(int number) {
    return "robot-" + number;
  }

  public static boolean isLoopback(BrokerAddress address) {
    return address.host().matches("localhost|127(\\.\\d+){3}|::1");
  }

  /**
   * The text of each file. The configuration comes last, after the files that it names. A shared
   * broker has none.
   */
  static Map<Path, String> of(Fleet fleet, Keyring ring, FleetFolder folder) throws IOException {
    if (fleet.access().isShared()) {
      return Map.of();
    }
    BrokerAddress address = BrokerAddress.parse(fleet.broker());
    Map<Path, String> files = new LinkedHashMap<>();
    String access =
        """
        # Anybody may connect. Every message is sealed; an ssl:// broker adds TLS and an ACL.
        allow_anonymous true
        """;
    if (address.tls()) {
      Credentials own = ring.server(address.host());
      files.put(folder.broker().resolve("ca.crt"), pem(own.authority()));
      files.put(folder.broker().resolve("broker.crt"), pem(own.certificate()));
      files.put(folder.broker().resolve("broker.key"), pem("PRIVATE KEY", own.key().getEncoded()));
      files.put(folder.broker().resolve("acl"), acl(fleet));
      access = tlsAccess(folder);
    }
    files.put(folder.brokerConfiguration(), configuration(address, access));
    return files;
  }

  private static String configuration(BrokerAddress address, String access) {
    String only = isLoopback(address) ? " " + address.host().replace("localhost", "127.0.0.1") : "";
    return """
        # Written by 'sbdc provision', which writes it anew each time. Run: mosquitto -c THIS_FILE
        listener %d%s

        # Without this, Nagle's algorithm holds frames back for some 40 ms.
        set_tcp_nodelay true
        persistence false
        max_packet_size %d
        max_queued_messages 10000

        %s\
        """
        .formatted(address.port(), only, PahoLink.MAX_PAYLOAD_BYTES + 1024, access);
  }

  private static String tlsAccess(FleetFolder folder) throws IOException {
    String path = folder.root().toRealPath().resolve("broker").toString();
    if (path.chars().anyMatch(Character::isISOControl)) {
      throw new InputException(
          new Place(folder.root().toString(), 0),
          "Mosquitto cannot read a path with a control character in it",
          "choose another folder");
    }
    String owner = Files.getOwner(folder.station()).getName();
    return """
        # Started by root, Mosquitto changes user before it reads the files below. They are
        # private, so it must change to their owner.
        user %2$s

        # Only this fleet's certificates get in, and each reaches only its own topics.
        cafile %1$s/ca.crt
        certfile %1$s/broker.crt
        keyfile %1$s/broker.key
        acl_file %1$s/acl
        require_certificate true
        use_identity_as_username true
        allow_anonymous false
        """
        .formatted(path, owner.matches("\\d+") ? "root" : owner);
  }

  private static String acl(Fleet fleet) {
    Topics topics = new Topics(fleet.id());
    StringBuilder acl = new StringBuilder("user " + STATION_USER + "\n");
    acl.append("topic readwrite " + fleet.probeTopic() + "\n");
    acl.append("topic read " + topics.everyState() + "\n");
    acl.append("topic read " + topics.everyStatus() + "\n");
    for (Bundle robot : fleet.bundles()) {
      acl.append("topic write " + topics.orders(robot.number()) + "\n");
    }
    for (Bundle robot : fleet.bundles()) {
      acl.append("\nuser " + robotUser(robot.number()) + "\n");
      acl.append("topic write " + topics.state(robot.number()) + "\n");
      acl.append("topic write " + topics.status(robot.number()) + "\n");
      acl.append("topic read " + topics.orders(robot.number()) + "\n");
      for (Bundle.Neighbour neighbour : robot.neighbours()) {
        acl.append("topic read " + topics.state(neighbour.number()) + "\n");
      }
    }
    return acl.toString();
  }

  private static String pem(X509Certificate certificate) {
    try {
      return pem("CERTIFICATE", certificate.getEncoded());
    } catch (CertificateEncodingException e) {
      throw new IllegalStateException("a certificate that was read can be written", e);
    }
  }

  private static String pem(String label, byte[] encoded) {
    String lines = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(encoded);
    return "-----BEGIN " + label + "-----\n" + lines + "\n-----END " + label + "-----\n";
  }
}
