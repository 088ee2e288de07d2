package org.sbdc.bench.brokers;

import org.sbdc.station.broker.Moquette;

/** Moquette in this process, on a free port of the loopback interface. It writes no file. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final Moquette broker = Moquette.open(HOST, 0);
  private final int port = broker.port();

  private EmbeddedBroker() {}

  public static EmbeddedBroker start() {
    return new EmbeddedBroker();
  }

  public String url() {
    return "tcp://" + HOST + ":" + port;
  }

  @Override
  public void close() {
    broker.close();
  }
}
