package org.sbdc.station.broker;

import io.moquette.BrokerConstants;
import io.moquette.broker.Server;
import io.moquette.broker.config.IConfig;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.link.PahoLink;
import org.sbdc.station.cli.RunException;

/** A Moquette broker in this process. It writes no file. */
@Internal
public final class Moquette implements AutoCloseable {
  /** Moquette drops a message when its queue of work is full, by default at 1,024. */
  private static final int QUEUED_COMMANDS = 1 << 18;

  private final Server server = new Server();

  private Moquette() {}

  /** Starts a broker that admits anybody. Port 0 stands for a free one. */
  public static Moquette open(String host, int port) {
    return start(host, port, Optional.empty());
  }

  static Moquette start(String host, int port, Optional<BrokerSecurity> fence) {
    Moquette broker = new Moquette();
    Gate gate = new Gate(fence);
    try {
      broker.server.startServer(
          configuration(host, port, fence.isPresent()),
          List.of(),
          fence.orElse(null),
          gate,
          fence.orElse(null));
    } catch (IOException | RuntimeException e) {
      throw new RunException("the embedded broker did not start: " + e.getMessage(), e);
    }
    MoquetteInsides.install(broker.server, gate);
    return broker;
  }

  static IConfig configuration(String host, int port, boolean tls) {
    Properties settings = new Properties();
    settings.setProperty(IConfig.ENABLE_TELEMETRY_NAME, "false");
    settings.setProperty(IConfig.PERSISTENCE_ENABLED_PROPERTY_NAME, "false");
    settings.setProperty(IConfig.HOST_PROPERTY_NAME, host);
    settings.setProperty(IConfig.PORT_PROPERTY_NAME, BrokerConstants.DISABLED_PORT_BIND);
    settings.setProperty(
        tls ? IConfig.SSL_PORT_PROPERTY_NAME : IConfig.PORT_PROPERTY_NAME, Integer.toString(port));
    settings.setProperty(IConfig.ALLOW_ANONYMOUS_PROPERTY_NAME, Boolean.toString(!tls));
    settings.setProperty(IConfig.BUFFER_FLUSH_MS_PROPERTY_NAME, "immediate");
    settings.setProperty(IConfig.SESSION_QUEUE_SIZE, Integer.toString(QUEUED_COMMANDS));
    settings.setProperty(
        IConfig.NETTY_MAX_BYTES_PROPERTY_NAME, Integer.toString(2 * PahoLink.MAX_PAYLOAD_BYTES));
    settings.setProperty(BrokerConstants.NETTY_TCP_NODELAY_PROPERTY_NAME, "true");
    settings.setProperty(BrokerConstants.NETTY_SO_BACKLOG_PROPERTY_NAME, "4096");
    return new MemoryConfig(settings);
  }

  /** The port of an open broker. Moquette notes it on another thread, a moment after its start. */
  public int port() {
    for (int millis = 0; millis < 10_000; millis++) {
      int port = MoquetteInsides.port(server);
      if (port != 0) {
        return port;
      }
      LockSupport.parkNanos(1_000_000);
    }
    close();
    throw new RunException("the embedded broker found no free port");
  }

  @Override
  public void close() {
    MoquetteInsides.hurryShutdown(server);
    server.stopServer();
  }
}
