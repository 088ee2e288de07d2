package org.sbdc.bench.rehearsal;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.core.Internal;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.Readings;

/** A robot's ports, for a body on the {@link SharedFloor} of another process. */
@Internal
public final class RemoteBody implements Sensor, Actuator, AutoCloseable {
  private final FloorWire wire;

  /** Takes the body of the robot with this number, wherever it stands. */
  public RemoteBody(Path floor, int robot) throws IOException {
    wire = new FloorWire(SocketChannel.open(UnixDomainSocketAddress.of(floor)));
    wire.send(FloorWire.HELLO, robot);
  }

  @Override
  public void read(Readings into) {
    try {
      wire.send(FloorWire.READ, (double) into.round, into.signal.length);
      into.copyFrom(wire.receive(), 0);
    } catch (IOException floorHasGone) {
      into.copyFrom(new double[into.flatSize()], 0);
    }
  }

  @Override
  public void apply(Actuation actuation) {
    double[] message = new double[1 + Actuation.FLAT_SIZE];
    message[0] = FloorWire.APPLY;
    actuation.copyTo(message, 1);
    try {
      wire.send(message);
    } catch (IOException floorHasGone) {
      // The next reading fails too, and says so.
    }
  }

  @Override
  public void close() throws IOException {
    wire.close();
  }
}
