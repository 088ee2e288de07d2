package org.sbdc.bench.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A share of one access point, made by the kernel's {@code htb} on the loopback of a network
 * namespace. Every packet to or from one port waits in one queue, TCP's acknowledgements too.
 */
final class KernelChannel implements AutoCloseable {
  /** The port that lies behind the channel. It is free, since the namespace is our own. */
  static final int PORT = 8883;

  private static final double MBIT_PER_SECOND = 65;
  private static final double PACKET_MICROS = 200;
  private static final Pattern SENT = Pattern.compile("Sent (\\d+) bytes (\\d+) pkt");

  /** What has crossed the channel, with all headers. */
  record Traffic(long bytes, long packets) {
    Traffic since(Traffic before) {
      return new Traffic(bytes - before.bytes, packets - before.packets);
    }
  }

  private static boolean inOwnNamespace;

  /** Runs a main class in a new network namespace. It must call {@link #enter} first. */
  static void runInNamespace(Class<?> main) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                "unshare",
                "--map-root-user",
                "--net",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dsbdc.root=" + Launch.ROOT,
                "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
                "-Dchannel.parts=" + System.getProperty("channel.parts", ""),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName())
            .inheritIO()
            .start();
    if (process.waitFor() != 0) {
      throw new IOException(main.getSimpleName() + " failed; its messages are above");
    }
  }

  /** Brings the loopback up. Only a new namespace has no interface that is up already. */
  static void enter() throws IOException {
    if (!run("ip -o link show up").isBlank()) {
      throw new IllegalStateException("this is not a new network namespace, so it stays unshaped");
    }
    run("ip link set lo up mtu 1500 gso_max_segs 1");
    inOwnNamespace = true;
  }

  /** Makes a channel with this share, from 0 to 1, of the access point's time. */
  KernelChannel(double share) throws IOException {
    if (!inOwnNamespace) {
      throw new IllegalStateException("enter a new network namespace first");
    }
    run("tc qdisc add dev lo root handle 1: htb");
    // A packet's fixed time is charged as the bytes that the channel could send in it.
    run(
        "tc class add dev lo parent 1: classid 1:1 htb rate %dbit overhead %d quantum 1514"
            .formatted(
                Math.round(share * MBIT_PER_SECOND * 1e6),
                Math.round(PACKET_MICROS * MBIT_PER_SECOND / 8)));
    for (String end : new String[] {"sport", "dport"}) {
      run(
          "tc filter add dev lo parent 1: protocol ip u32 match ip %s %d 0xffff flowid 1:1"
              .formatted(end, PORT));
    }
  }

  Traffic traffic() throws IOException {
    String counts = run("tc -s class show dev lo");
    Matcher sent = SENT.matcher(counts);
    if (!sent.find()) {
      throw new IOException("tc gave no counts: " + counts);
    }
    return new Traffic(Long.parseLong(sent.group(1)), Long.parseLong(sent.group(2)));
  }

  private static String run(String command) throws IOException {
    Process process =
        new ProcessBuilder("sh", "-c", "PATH=$PATH:/usr/sbin " + command)
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command + ": " + said);
    }
    return said;
  }

  @Override
  public void close() throws IOException {
    run("tc qdisc del dev lo root");
  }
}
