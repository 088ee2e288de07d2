package org.sbdc.bench.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.sbdc.bench.body.World;
import org.sbdc.bench.body.Worlds;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.core.Internal;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.Readings;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.mqtt.timing.RealTimeLoop;
import org.sbdc.station.scenario.BodyMount;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;

/**
 * The bench's world on the real clock, for robots in processes of their own. A body outlasts its
 * robot's process. The tracker sends its fixes to the station as a real one does, in lines of text.
 */
@Internal
public final class SharedFloor implements AutoCloseable {
  private static final long STEP_NANOS = 10_000_000;

  private final List<Robot> robots;
  private final World world;
  private final int fixPort;
  private final Set<Integer> onTheFloor = ConcurrentHashMap.newKeySet();
  private final DatagramSocket tracker;
  private final ServerSocketChannel door;
  private final RealTimeLoop loop;

  /**
   * Puts the bodies at their starts. Robots' numbers must be their indices, as in a new fleet.
   *
   * @param socket the file to make, through which each {@link RemoteBody} connects
   * @param fixPort the UDP port of the loopback interface at which the station takes fixes
   */
  public SharedFloor(Scenario scenario, Path socket, int fixPort) throws IOException {
    this.fixPort = fixPort;
    robots = scenario.robots();
    world = Worlds.of(scenario, Worlds.Hardware.MODEL, System::nanoTime);
    tracker = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    door = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    door.bind(UnixDomainSocketAddress.of(socket), robots.size());
    loop = RealTimeLoop.start("sbdc-floor", this::advance);
    Background.run("sbdc-floor-door", this::admit);
  }

  /** Where a robot's body truly is, as x and y in metres. */
  public double[] position(int robot) {
    return world.trueState(robot, new double[0]);
  }

  private long advance() {
    long now = System.nanoTime();
    world.advance(now, -1);
    world.takeFixes((robot, fix) -> report(robot, fix, now));
    return STEP_NANOS;
  }

  /** A robot with an external chassis never takes its body here, and has a tracker of its own. */
  private void report(int robot, PoseFix fix, long seenNanos) {
    if (!onTheFloor.contains(robot)) {
      return;
    }
    // The station takes off what the scenario says of the body, so the body must sit that way.
    BodyMount mount = robots.get(robot).mount();
    double cos = Math.cos(fix.headingRadians());
    double sin = Math.sin(fix.headingRadians());
    byte[] line =
        "%s\t%s\t%s\t%s\t%s\n"
            .formatted(
                robots.get(robot).id(),
                fix.xMetres() + mount.pivotAheadMetres() * cos - mount.pivotLeftMetres() * sin,
                fix.yMetres() + mount.pivotAheadMetres() * sin + mount.pivotLeftMetres() * cos,
                Math.toDegrees(fix.headingRadians()) + mount.headingDegrees(),
                (double) (System.nanoTime() - seenNanos) / 1e6)
            .getBytes(UTF_8);
    try {
      tracker.send(new DatagramPacket(line, line.length, tracker.getLocalAddress(), fixPort));
    } catch (IOException lost) {
      // The station tells of fixes that stay away.
    }
  }

  private void admit() throws IOException {
    while (door.isOpen()) {
      FloorWire wire = new FloorWire(door.accept());
      Background.run("sbdc-body", () -> serve(wire));
    }
  }

  private void serve(FloorWire wire) throws IOException {
    try (wire) {
      int robot = (int) wire.receive()[1];
      onTheFloor.add(robot);
      try {
        answer(wire, world.sensor(robot), world.actuator(robot));
      } finally {
        world.powerOff(robot);
      }
    }
  }

  private void answer(FloorWire wire, Sensor sensor, Actuator actuator) throws IOException {
    Actuation actuation = new Actuation();
    while (door.isOpen()) {
      double[] message = wire.receive();
      if (message[0] == FloorWire.APPLY) {
        actuation.copyFrom(message, 1);
        actuator.apply(actuation);
      } else {
        Readings readings = new Readings((int) message[2]);
        readings.round = (long) message[1];
        sensor.read(readings);
        double[] flat = new double[readings.flatSize()];
        readings.copyTo(flat, 0);
        wire.send(flat);
      }
    }
  }

  @Override
  public void close() throws IOException {
    loop.close();
    tracker.close();
    door.close();
  }
}
