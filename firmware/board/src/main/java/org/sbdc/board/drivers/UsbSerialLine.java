package org.sbdc.board.drivers;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A real port, through jSerialComm. */
final class UsbSerialLine implements SerialLine {
  private static final long ANSWER_NANOS = TimeUnit.MILLISECONDS.toNanos(35);
  private static final long POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(250);
  private static final long CLOSING_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final Set<SerialPort> OPEN_PORTS = ConcurrentHashMap.newKeySet();

  static {
    // The library closes every port as the JVM ends, and the motors must have their stop first.
    SerialPort.addShutdownHook(new Thread(UsbSerialLine::awaitClosed));
  }

  private final SerialPort port;

  UsbSerialLine(String device, int baud) throws IOException {
    port = SerialPort.getCommPort(device);
    port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    // The library's own time-outs go in steps of 100 ms, which is five rounds.
    port.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, 0);
    if (!port.openPort(0)) {
      throw new IOException("error " + port.getLastErrorCode());
    }
    OPEN_PORTS.add(port);
  }

  private static void awaitClosed() {
    long began = System.nanoTime();
    while (!OPEN_PORTS.isEmpty() && System.nanoTime() - began < CLOSING_NANOS) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  @Override
  public void send(byte[] request) throws IOException {
    if (port.bytesAvailable() > 0) {
      port.flushIOBuffers();
    }
    if (port.writeBytes(request, request.length) != request.length) {
      throw new IOException("the port takes no more bytes");
    }
  }

  @Override
  public void receive(byte[] into) throws IOException {
    long began = System.nanoTime();
    for (int filled = 0; filled < into.length; ) {
      boolean late = System.nanoTime() - began > ANSWER_NANOS;
      int count = port.readBytes(into, into.length - filled, filled);
      if (count < 0 || (count == 0 && late)) {
        throw new IOException("no answer");
      }
      filled += count;
      LockSupport.parkNanos(count == 0 ? POLL_NANOS : 0);
    }
  }

  @Override
  public void close() {
    port.closePort();
    OPEN_PORTS.remove(port);
  }
}
