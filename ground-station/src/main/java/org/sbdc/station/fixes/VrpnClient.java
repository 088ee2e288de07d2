package org.sbdc.station.fixes;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.sbdc.station.fixes.RigidBodies.Problem;

/** Stays connected to a VRPN server, through its restarts. For one thread; any may close it. */
final class VrpnClient implements Closeable {
  static final int USUAL_PORT = 3883;

  /** A server that has lost power sends no goodbye. */
  private static final int SILENCE_MILLIS = 2000;

  private static final long ROLL_CALL_NANOS = 1_000_000_000;
  private static final long RETRY_NANOS = 250_000_000;

  private final String name;
  private final InetSocketAddress address;
  private final RigidBodies bodies;
  private final FixFilter filter;
  private volatile Socket socket = new Socket();
  private volatile boolean closed;
  private @Nullable VrpnConnection connection;
  private Optional<Problem> told = Optional.empty();

  VrpnClient(String name, InetSocketAddress address, RigidBodies bodies, FixFilter filter) {
    this.name = name;
    this.address = address;
    this.bodies = bodies;
    this.filter = filter;
  }

  /** Connects afresh, listens until every robot has had time to show, and says what is wrong. */
  Optional<Problem> connect() {
    VrpnConnection opened;
    try {
      disconnect();
      socket = new Socket();
      if (closed) {
        return Optional.empty();
      }
      socket.connect(
          new InetSocketAddress(address.getHostString(), address.getPort()), SILENCE_MILLIS);
      socket.setSoTimeout(SILENCE_MILLIS);
      // After a polite close, a vrpn_server that has ended cannot have its port for a minute.
      socket.setSoLinger(true, 0);
      opened = new VrpnConnection(socket);
    } catch (IOException e) {
      return Optional.of(unreachable(e));
    }
    try {
      long began = filter.nowNanos();
      while (!bodies.haveAllReported() && filter.nowNanos() - began < ROLL_CALL_NANOS) {
        read(opened);
      }
      connection = opened;
    } catch (SocketTimeoutException noBodyReports) {
      // The names that it has listed still tell the user most.
    } catch (IOException e) {
      return Optional.of(unreachable(e));
    }
    return bodies.problem(opened.senders());
  }

  /** Takes one message, or else tries once to connect. */
  void next() {
    VrpnConnection current = connection;
    if (current == null) {
      LockSupport.parkNanos(RETRY_NANOS);
      tell(connect());
      return;
    }
    try {
      read(current);
    } catch (IOException e) {
      connection = null;
      tell(Optional.of(unreachable(e)));
    }
  }

  /** After a hitch in the network, only the newest of the poses that queued up is still true. */
  private void read(VrpnConnection from) throws IOException {
    from.next().ifPresent(bodies::take);
    if (!from.hasMore()) {
      bodies.passOn();
    }
  }

  /** Warns of each change, and not of each try. */
  void tell(Optional<Problem> problem) {
    if (!problem.map(Problem::fix).equals(told.map(Problem::fix)) && !closed) {
      filter.warn(
          problem
              .map(wrong -> cause(wrong) + ". Fix: " + wrong.fix() + ".")
              .orElse("the tracker at " + name + " now shows every robot."));
    }
    told = problem;
  }

  String cause(Problem problem) {
    return "the tracker at " + name + " " + problem.cause();
  }

  private static Problem unreachable(IOException e) {
    String why = e.getMessage();
    if (e instanceof UnknownHostException) {
      why = "there is no such host";
    } else if (e instanceof EOFException) {
      why = "it closed the connection";
    }
    return new Problem(
        "does not answer (" + why + ")",
        "turn on its VRPN streaming, and check the address and the firewall. Qualisys has no VRPN"
            + " server: send its poses as lines");
  }

  private void disconnect() throws IOException {
    connection = null;
    bodies.forget();
    socket.close();
  }

  @Override
  public void close() {
    closed = true;
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
