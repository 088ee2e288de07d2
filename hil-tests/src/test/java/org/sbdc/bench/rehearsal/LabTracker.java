package org.sbdc.bench.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/**
 * Takes the poses of a rehearsal's floor, and shows them as a lab's tracker might: over VRPN, and
 * as lines in a file. It also notes how near the bodies really come.
 */
final class LabTracker implements AutoCloseable {
  private static final List<String> IDS = List.of("a", "b", "c");
  private static final double HEIGHT = 0.1;

  record Pose(double x, double y, double radians) {}

  volatile boolean positionsYUp;
  volatile boolean attitudesYUp;
  volatile boolean linesInRadians;

  /** The robot whose pose is shown under each name. */
  volatile UnaryOperator<String> bodies = id -> id;

  volatile UnaryOperator<Pose> errorOfA = pose -> pose;
  volatile double closestMetres = Double.POSITIVE_INFINITY;

  private final Map<String, Pose> poses = new ConcurrentHashMap<>();
  private final DatagramSocket floor;
  private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final Path lines;
  private volatile OutputStream client = OutputStream.nullOutputStream();

  LabTracker(Rehearsal rehearsal, Path lines) throws IOException {
    this.lines = Files.createFile(lines);
    floor =
        new DatagramSocket(
            URI.create(rehearsal.fixes()).getPort(), InetAddress.getLoopbackAddress());
    Background.run("floor", this::relay);
    Background.run("vrpn", this::accept);
  }

  String vrpn() {
    return "--fixes=vrpn://127.0.0.1:" + server.getLocalPort();
  }

  boolean seesAll() {
    return poses.size() == IDS.size();
  }

  private void relay() throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[256], 256);
    while (!floor.isClosed()) {
      floor.receive(packet);
      String[] fields =
          new String(packet.getData(), 0, packet.getLength(), UTF_8).strip().split("\t", -1);
      poses.put(
          fields[0],
          new Pose(
              Double.parseDouble(fields[1]),
              Double.parseDouble(fields[2]),
              Math.toRadians(Double.parseDouble(fields[3]))));
      if (seesAll() && fields[0].equals("c")) {
        for (int body = 0; body < IDS.size(); body++) {
          Pose one = poses.get(IDS.get(body));
          Pose next = poses.get(IDS.get((body + 1) % IDS.size()));
          closestMetres = Math.min(closestMetres, Math.hypot(one.x - next.x, one.y - next.y));
          Pose shown = poses.get(bodies.apply(IDS.get(body)));
          show(body, body == 0 ? errorOfA.apply(shown) : shown);
        }
      }
    }
  }

  private void show(int body, Pose pose) throws IOException {
    double heading = linesInRadians ? pose.radians : Math.toDegrees(pose.radians);
    Files.writeString(
        lines,
        IDS.get(body) + " " + pose.x + " " + pose.y + " " + heading + "\n",
        StandardOpenOption.APPEND);
    double sin = Math.sin(pose.radians / 2);
    ByteBuffer report = ByteBuffer.allocate(64).putLong(0).putDouble(pose.x);
    report.putDouble(positionsYUp ? HEIGHT : pose.y).putDouble(positionsYUp ? -pose.y : HEIGHT);
    report.putDouble(0).putDouble(attitudesYUp ? sin : 0).putDouble(attitudesYUp ? 0 : sin);
    try {
      client.write(message(body, 0, report.putDouble(Math.cos(pose.radians / 2)).array()));
    } catch (IOException stationHasLeft) {
      client = OutputStream.nullOutputStream();
    }
  }

  private void accept() throws IOException {
    while (!server.isClosed()) {
      Socket socket = server.accept();
      socket.setTcpNoDelay(true);
      OutputStream out = socket.getOutputStream();
      out.write(ByteBuffer.allocate(24).put("vrpn: ver. 07.38  0".getBytes(UTF_8)).array());
      out.write(message(0, -2, name("vrpn_Tracker Pos_Quat")));
      for (int body = 0; body < IDS.size(); body++) {
        out.write(message(body, -1, name(IDS.get(body))));
      }
      client = out;
    }
  }

  private static byte[] name(String text) {
    return ByteBuffer.allocate(5 + text.length())
        .putInt(text.length() + 1)
        .put(text.getBytes(UTF_8))
        .array();
  }

  private static byte[] message(int sender, int type, byte[] body) {
    ByteBuffer message = ByteBuffer.allocate(24 + (body.length + 7) / 8 * 8);
    message.putInt(24 + body.length).putLong(0).putInt(sender).putInt(type).putInt(0);
    return message.put(body).array();
  }

  @Override
  public void close() throws IOException {
    floor.close();
    server.close();
    client.close();
  }
}
