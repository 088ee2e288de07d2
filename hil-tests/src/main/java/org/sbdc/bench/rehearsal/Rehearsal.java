package org.sbdc.bench.rehearsal;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sbdc.bench.brokers.EmbeddedBroker;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.link.BrokerAddress;
import org.sbdc.station.fixes.FixFlags;
import org.sbdc.station.fleet.BrokerFlags;
import org.sbdc.station.fleet.FleetFolder;
import org.sbdc.station.fleet.Provisioning;
import org.sbdc.station.fleet.Provisioning.RobotFolder;
import org.sbdc.station.scenario.Scenario;

/** All of a field trial but its station: a temporary fleet, a broker, a floor and the robots. */
@Internal
public final class Rehearsal implements AutoCloseable {
  private final Path folder = Files.createTempDirectory("sbdc-");
  private final EmbeddedBroker broker = EmbeddedBroker.start();
  private final List<RobotProcess> robots = new ArrayList<>();
  private @Nullable SharedFloor floor;
  private int fixPort;
  private volatile @Nullable String failure;

  public Rehearsal() throws IOException {}

  /** Provisions the fleet and starts its robots, whose messages go to {@code say}. */
  public void begin(Scenario scenario, Consumer<String> say) throws IOException {
    List<RobotFolder> bundles =
        new Provisioning(new FleetFolder(fleet()))
            .run(scenario, Optional.of(BrokerAddress.parse(broker.url())), new BrokerFlags(), false)
            .robots();
    // The program of an external chassis may send fixes too, and knows only the usual port.
    boolean external =
        bundles.stream().anyMatch(robot -> robot.bundle().wiring().kind().runsAnywhere());
    fixPort = external ? FixFlags.USUAL_PORT : freeUdpPort();
    Path socket = folder.resolve("floor");
    floor = new SharedFloor(scenario.inTheField(), socket, fixPort);
    for (RobotFolder robot : bundles) {
      robots.add(
          new RobotProcess(robot.bundle().name(), robot.path(), socket, say, why -> failure = why));
    }
  }

  private static int freeUdpPort() throws IOException {
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  public Path fleet() {
    return folder.resolve("fleet");
  }

  /** Where the station is to take the tracker's fixes. */
  public String fixes() {
    return "udp://127.0.0.1:" + fixPort;
  }

  /** Why the rehearsal cannot go on, if a robot has given up. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  /** Ends the robots' processes. Their recordings stay until the rehearsal is closed. */
  public void endRobots() {
    robots.forEach(RobotProcess::interrupt);
    robots.forEach(RobotProcess::awaitEnd);
  }

  @Override
  public void close() throws IOException {
    endRobots();
    broker.close();
    if (floor != null) {
      floor.close();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
