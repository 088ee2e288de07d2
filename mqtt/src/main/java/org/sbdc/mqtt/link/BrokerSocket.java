package org.sbdc.mqtt.link;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * A connection that we make and lend to Paho. Its own sockets leave Nagle's algorithm on, read
 * unbuffered, and cannot be closed while they connect.
 */
final class BrokerSocket extends Socket {
  /** Short, because the kernel repeats an unanswered call ever more rarely. */
  private static final int CONNECT_MILLIS = 1500;

  private static final int HANDSHAKE_MILLIS = 10_000;

  /**
   * The kernel would hold megabytes of old frames for a slow channel. With a small buffer they wait
   * in the {@link SendQueue} instead, which drops them.
   */
  private static final int SEND_BUFFER_BYTES = 16_384;

  final Socket tcp = new Socket();
  private final Link.Receiver receiver;
  private final Object writing = new Object();
  private Socket carrier = tcp;

  BrokerSocket(Link.Receiver receiver) {
    this.receiver = receiver;
  }

  void dial(BrokerAddress address, InetAddress host, @Nullable SSLContext tls) throws IOException {
    tcp.setTcpNoDelay(true);
    tcp.setSendBufferSize(SEND_BUFFER_BYTES);
    tcp.connect(new InetSocketAddress(host, address.port()), CONNECT_MILLIS);
    if (tls != null) {
      var secure =
          (SSLSocket)
              tls.getSocketFactory().createSocket(tcp, address.host(), address.port(), true);
      SSLParameters parameters = secure.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      secure.setSSLParameters(parameters);
      tcp.setSoTimeout(HANDSHAKE_MILLIS);
      secure.startHandshake();
      tcp.setSoTimeout(0);
      carrier = secure;
    }
  }

  boolean isLocal() {
    return tcp.getInetAddress().equals(tcp.getLocalAddress());
  }

  /** The peer in a form that Paho accepts and need not look up. */
  String peerUrl() {
    String ip = tcp.getInetAddress().getHostAddress().replaceFirst("%.*", "");
    return new BrokerAddress(false, ip, tcp.getPort()).toString();
  }

  @Override
  public void connect(SocketAddress endpoint, int timeout) {
    // Already connected by dial.
  }

  @Override
  public synchronized void setSoTimeout(int timeout) {
    // Paho loses its place in the stream when a read times out inside a header.
  }

  @Override
  public InputStream getInputStream() throws IOException {
    return new PacketSieve(carrier.getInputStream(), receiver);
  }

  /** Paho and the {@link Publisher} both write whole packets, which must not interleave. */
  @Override
  public OutputStream getOutputStream() throws IOException {
    return new FilterOutputStream(carrier.getOutputStream()) {
      @Override
      public void write(byte[] packets, int offset, int length) throws IOException {
        synchronized (writing) {
          out.write(packets, offset, length);
        }
      }
    };
  }

  /** Closes beneath TLS, whose own farewell waits for any blocked write. */
  @Override
  public synchronized void close() {
    try {
      tcp.close();
    } catch (IOException alreadyBroken) {
      // It is closed either way.
    }
  }

  /** Closes, and has the kernel forget what it has not yet delivered. */
  void abort() {
    try {
      tcp.setSoLinger(true, 0);
    } catch (IOException alreadyClosed) {
      // Nothing is left to forget.
    }
    close();
  }

  SocketFactory asFactory() {
    return new SocketFactory() {
      @Override
      public Socket createSocket() {
        return BrokerSocket.this;
      }

      @Override
      public Socket createSocket(String host, int port) {
        return createSocket();
      }

      @Override
      public Socket createSocket(InetAddress host, int port) {
        return createSocket();
      }

      @Override
      public Socket createSocket(String host, int port, InetAddress local, int localPort) {
        return createSocket();
      }

      @Override
      public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
        return createSocket();
      }
    };
  }
}
