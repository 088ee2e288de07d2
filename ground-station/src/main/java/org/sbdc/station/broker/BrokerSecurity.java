package org.sbdc.station.broker;

import io.moquette.broker.ISslContextCreator;
import io.moquette.broker.security.ACLFileParser;
import io.moquette.broker.security.IAuthorizatorPolicy;
import io.moquette.broker.subscriptions.Topic;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;

/** The certificates and the ACL of a fleet's broker, from the files that Mosquitto would read. */
final class BrokerSecurity implements ISslContextCreator, IAuthorizatorPolicy {
  private final SslContext tls;
  private final IAuthorizatorPolicy acl;

  BrokerSecurity(Path folder) throws IOException, ParseException {
    tls =
        SslContextBuilder.forServer(
                folder.resolve("broker.crt").toFile(), folder.resolve("broker.key").toFile())
            .trustManager(folder.resolve("ca.crt").toFile())
            .clientAuth(ClientAuth.REQUIRE)
            .build();
    try (Reader lines = Files.newBufferedReader(folder.resolve("acl"))) {
      acl = ACLFileParser.parse(lines);
    }
  }

  @Override
  public SslContext initSSLContext() {
    return tls;
  }

  @Override
  public boolean canWrite(Topic topic, String user, String client) {
    return acl.canWrite(topic, user, client);
  }

  /** As on Mosquitto, any subscription is granted, and each delivery is checked. */
  @Override
  public boolean canRead(Topic filter, String user, String client) {
    return true;
  }

  boolean delivers(String topic, String user) {
    return acl.canRead(new Topic(topic), user, "");
  }
}
