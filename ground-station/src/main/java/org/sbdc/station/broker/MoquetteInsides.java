package org.sbdc.station.broker;

import io.moquette.broker.Server;
import io.netty.channel.ChannelInboundHandler;
import io.netty.channel.EventLoopGroup;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** What Moquette 0.17 has no setting for. The broker's tests fail if a later release moves it. */
final class MoquetteInsides {
  private MoquetteInsides() {}

  /**
   * Puts a handler between the codec and the broker, on every connection from now on. It takes the
   * place of Moquette's metrics, which are off.
   */
  static void install(Server server, ChannelInboundHandler handler) {
    Object acceptor = field(server, "acceptor");
    try {
      declared(acceptor, "metrics").set(acceptor, Optional.of(handler));
    } catch (ReflectiveOperationException e) {
      throw changed(e);
    }
  }

  /** The bound port, or 0. {@code Server.getPort} can overwrite it with 0 when called early. */
  static int port(Server server) {
    Object port = ((Map<?, ?>) field(server, "acceptor", "ports")).get("TCP MQTT");
    return port instanceof Integer bound ? bound : 0;
  }

  /** Left alone, Netty waits for two quiet seconds. */
  static void hurryShutdown(Server server) {
    // Sessions first: they complain aloud when they find the network gone.
    for (Thread loop : (Thread[]) field(server, "dispatcher", "sessionLoops", "sessionExecutors")) {
      loop.interrupt();
      try {
        loop.join(2000);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    for (String name : List.of("bossGroup", "workerGroup")) {
      ((EventLoopGroup) field(server, "acceptor", name))
          .shutdownGracefully(0, 1, TimeUnit.SECONDS)
          .awaitUninterruptibly(2, TimeUnit.SECONDS);
    }
  }

  private static Object field(Object start, String... path) {
    Object value = start;
    try {
      for (String name : path) {
        value = declared(value, name).get(value);
      }
    } catch (ReflectiveOperationException e) {
      throw changed(e);
    }
    return value;
  }

  private static Field declared(Object owner, String name) throws NoSuchFieldException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  private static IllegalStateException changed(ReflectiveOperationException cause) {
    return new IllegalStateException("this is not the Moquette that sbdc was built for", cause);
  }
}
