package org.sbdc.bench.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.sbdc.bench.brokers.Mosquitto;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.bundle.BundleFile;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Topics;
import org.sbdc.mqtt.link.Credentials;
import org.sbdc.mqtt.link.PahoLink;

/** What a packaged robot with four neighbours takes of its board, against {@link BarePaho}. */
final class LeanRobot {
  private static final int RATE_HZ = 50;
  private static final int STARTS = 9;
  private static final int WARM_SECONDS = 60;
  private static final int MEASURED_SECONDS = 60;

  private final Path work = Launch.scratch();
  private final Path fleet = work.resolve("fleet");
  private final String url = "ssl://127.0.0.1:" + Mosquitto.freePort();
  private final PackagedFirmware firmware = PackagedFirmware.unpack();
  private final Path wiredCommand = firmware.commandWith(WiredRobot.class);
  private final Bundle bundle;
  private final Topics topics;
  private final Semaphore statuses = new Semaphore(0);
  private volatile int frameBytes;

  private LeanRobot() throws Exception {
    String scenario = "rate_hz: " + RATE_HZ + "\nrobots: [a, b, c, d, e]\nedges: complete\n";
    Path file = Files.writeString(work.resolve("five.yaml"), scenario);
    Launch.sbdc("provision", file, "--out", fleet, "--broker", url).finish();
    bundle = BundleFile.read(fleet.resolve("robots/a"));
    topics = new Topics(bundle.fleet());
    storeKeys(bundle.credentials().orElseThrow());
  }

  static void measure() throws Exception {
    new LeanRobot().run();
  }

  private void run() throws Exception {
    // With no ACL, one certificate serves the robot, the baseline and the listener.
    Path configuration = fleet.resolve("broker/mosquitto.conf");
    Files.writeString(
        configuration,
        Files.readString(configuration).replaceAll("(?m)^(acl_file|use_username_as).*", ""));
    try (Mosquitto broker = Mosquitto.start(configuration, url);
        PahoLink listener = new PahoLink(broker.url(), "listener", bundle.credentials())) {
      listener.open(
          List.of(topics.status(bundle.number()), topics.state(bundle.number()), "bare"),
          this::hear);
      listener.awaitUp(Duration.ofSeconds(30));
      try (Launch station = Launch.sbdc("station", fleet, "--rounds", 1_000_000)) {
        runUntilClassesAreShared();
        compareStarts();
        compareRounds();
        station.requireRunning();
      }
    }
  }

  private void hear(String topic, byte[] message) {
    if (topic.equals("bare") || message[1] == Kind.STATUS.code()) {
      statuses.release();
    } else if (Kind.COMPACT_STATE.begins(message)) {
      frameBytes = message.length;
    }
  }

  /** The first run lists the classes, and the second archives them. */
  private void runUntilClassesAreShared() throws Exception {
    for (int run = 0; run < 2; run++) {
      List<Launch> swarm = swarm();
      try {
        TimeUnit.SECONDS.sleep(20);
        swarm.forEach(Launch::requireRunning);
      } finally {
        swarm.forEach(Launch::close);
      }
    }
  }

  private void compareStarts() throws Exception {
    List<Double> ours = new ArrayList<>();
    List<Double> unshared = new ArrayList<>();
    List<Double> bare = new ArrayList<>();
    for (int start = 0; start < STARTS; start++) {
      bare.add(secondsToStatus(() -> bare("bare", List.of())));
      ours.add(secondsToStatus(() -> robot(firmware.command(), "a", "a")));
      String empty = "empty" + start;
      unshared.add(secondsToStatus(() -> robot(firmware.command(), "a", empty)));
    }
    double baseline = Benchmarks.median(bare);
    Benchmarks.report(
        "from a robot's start to its first status", Benchmarks.median(ours), baseline, "s");
    Benchmarks.report(
        "  the same, before its classes are archived", Benchmarks.median(unshared), baseline, "s");
  }

  private double secondsToStatus(Callable<Launch> start) throws Exception {
    // The station takes a boot for a clone while the last one was heard within 2 s.
    TimeUnit.MILLISECONDS.sleep(2500);
    statuses.drainPermits();
    long began = System.nanoTime();
    try (Launch client = start.call()) {
      while (!statuses.tryAcquire(1, TimeUnit.SECONDS)) {
        client.requireRunning();
      }
      return (System.nanoTime() - began) / 1e9;
    }
  }

  private void compareRounds() throws Exception {
    List<Launch> swarm = swarm();
    Launch robot = swarm.get(0);
    Launch wired = swarm.get(1);
    try {
      TimeUnit.SECONDS.sleep(10);
      List<String> heard = bundle.neighbours().stream().map(n -> topics.state(n.number())).toList();
      try (Launch bare = bare("unheard", heard)) {
        TimeUnit.SECONDS.sleep(WARM_SECONDS);
        double ours = -robot.processorSeconds();
        double baseline = -bare.processorSeconds();
        TimeUnit.SECONDS.sleep(MEASURED_SECONDS);
        ours += robot.processorSeconds();
        baseline += bare.processorSeconds();
        swarm.forEach(Launch::requireRunning);
        double micros = 1e6 / (RATE_HZ * MEASURED_SECONDS);
        Benchmarks.report(
            "processor time for a round, %d-byte frames".formatted(frameBytes),
            ours * micros,
            baseline * micros,
            "us");
        Benchmarks.report(
            "resident memory with drivers, peak",
            wired.megabytes("VmHWM"),
            bare.megabytes("VmHWM"),
            "MB");
        Benchmarks.report(
            "  the same, with no chassis", robot.megabytes("VmHWM"), bare.megabytes("VmHWM"), "MB");
      }
    } finally {
      swarm.forEach(Launch::close);
    }
  }

  private List<Launch> swarm() throws IOException {
    List<Launch> swarm = new ArrayList<>();
    for (String id : List.of("a", "b", "c", "d", "e")) {
      Path command = id.equals("b") ? wiredCommand : firmware.command();
      swarm.add(robot(command, id, id));
    }
    return swarm;
  }

  /** As under systemd, it feeds a watchdog and has a cache. */
  private Launch robot(Path command, String id, String cache) throws IOException {
    return new Launch(
        "env",
        "NOTIFY_SOCKET=" + work.resolve("notify"),
        "CACHE_DIRECTORY=" + Files.createDirectories(work.resolve(cache)),
        command,
        "run",
        fleet.resolve("robots/" + id));
  }

  private Launch bare(String topic, List<String> heard) throws IOException {
    List<Object> command = new ArrayList<>(List.of("java", "-XX:+UseSerialGC", "-Xmx32m"));
    String classes = PackagedFirmware.classPath(BarePaho.class, MqttAsyncClient.class);
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", classes));
    command.addAll(List.of(BarePaho.class.getName(), url, work.resolve("keys"), RATE_HZ));
    command.addAll(List.of(frameBytes, topic));
    command.addAll(heard);
    return new Launch(command.toArray());
  }

  private void storeKeys(Credentials credentials) throws Exception {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setCertificateEntry("authority", credentials.authority());
    store.setKeyEntry(
        "client", credentials.key(), new char[0], new Certificate[] {credentials.certificate()});
    try (OutputStream out = Files.newOutputStream(work.resolve("keys"))) {
      store.store(out, new char[0]);
    }
  }
}
