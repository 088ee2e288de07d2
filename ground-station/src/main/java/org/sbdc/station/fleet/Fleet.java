package org.sbdc.station.fleet;

import java.security.PrivateKey;
import java.util.List;
import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.link.BrokerAccess;
import org.sbdc.mqtt.link.Credentials;
import org.sbdc.mqtt.link.PahoLink;
import org.sbdc.station.scenario.Scenario;

/**
 * All that the station knows of a swarm.
 *
 * @param scenario with the decoders that the bundles hold, where those were drawn at random
 * @param bundles one for each robot, in the scenario's order
 * @param signingKey the manager's Ed25519 key
 * @param credentials the station's own, for a broker that wants TLS
 */
public record Fleet(
    Scenario scenario,
    List<Bundle> bundles,
    PrivateKey signingKey,
    Optional<Credentials> credentials) {
  public String id() {
    return bundles.get(0).fleet();
  }

  public String broker() {
    return bundles.get(0).broker();
  }

  @Internal
  public BrokerAccess access() {
    return bundles.get(0).access();
  }

  public boolean isForwardSecret() {
    return bundles.get(0).forwardSecret();
  }

  /** Where the station writes to itself, to time the broker. */
  public String probeTopic() {
    return "sbdc/" + id() + "/probe";
  }

  /** Prepares the station's link to the fleet's broker. */
  public PahoLink newLink() {
    return new PahoLink(broker(), "sbdc-station", credentials, access());
  }

  @Override
  public String toString() {
    return "fleet " + id();
  }
}
