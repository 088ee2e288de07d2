package org.sbdc.bench.rehearsal;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;

/**
 * One end of the connection between a robot's process and the floor. Both are the same build, so a
 * message is only a count and that many numbers. For one thread.
 */
final class FloorWire implements AutoCloseable {
  /** The first number of a robot's first message, which its index follows. */
  static final int HELLO = 0;

  /** Then come the round and the length of the signal. The floor answers with the readings. */
  static final int READ = 1;

  /** Then comes an actuation. */
  static final int APPLY = 2;

  private final SocketChannel socket;
  private final DataInputStream in;
  private final DataOutputStream out;

  FloorWire(SocketChannel socket) {
    this.socket = socket;
    in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(socket)));
    out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(socket)));
  }

  void send(double... numbers) throws IOException {
    out.writeShort(numbers.length);
    for (double number : numbers) {
      out.writeDouble(number);
    }
    out.flush();
  }

  double[] receive() throws IOException {
    double[] numbers = new double[in.readUnsignedShort()];
    for (int at = 0; at < numbers.length; at++) {
      numbers[at] = in.readDouble();
    }
    return numbers;
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
