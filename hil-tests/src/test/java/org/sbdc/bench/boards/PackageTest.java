package org.sbdc.bench.boards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.bench.Ran;
import org.sbdc.board.drivers.QuickStop;
import org.sbdc.board.drivers.RaspberryPi;
import org.sbdc.mqtt.bundle.BundleFile;
import org.sbdc.mqtt.wiring.Wiring;
import org.sbdc.station.fleet.Fleets;

/** The built package, unpacked into a folder that stands for a board's root. */
class PackageTest {
  private static final String UNIT = "lib/systemd/system/sbdc-robot.service";
  private static final String SWARM =
      """
      robots: [{id: a, start: 1}, {id: b, start: 2}, {id: c, start: 9}]
      edges: [{between: [a, b]}, {between: [b, c]}]
      """;

  @TempDir Path folder;
  private final List<Process> running = new ArrayList<>();
  private Path root;
  private Path command;

  @BeforeEach
  void unpack() throws IOException {
    root = Tools.unpackFirmware(folder.resolve("root"));
    command = root.resolve("usr/bin/sbdc-robot");
  }

  @AfterEach
  void endProcesses() {
    running.forEach(process -> process.destroyForcibly().onExit().join());
  }

  private Path installBundle(String chassis) throws IOException {
    Path fleet = Tools.provision(folder, "tcp://127.0.0.1:1", "chassis: " + chassis + "\n" + SWARM);
    Path file = Files.createDirectories(root.resolve("etc/sbdc-robot")).resolve(BundleFile.NAME);
    BundleFile.write(Fleets.open(fleet).bundles().get(0), file);
    return file;
  }

  /** Returns the duty cycle files of both wheels. */
  private List<Path> addPwmChip() throws IOException {
    Path chip = Tools.write(root.resolve("sys/class/pwm/pwmchip0/npwm"), "2\n").getParent();
    Files.createSymbolicLink(chip.resolve("device"), Path.of("../fe20c000.pwm"));
    List<Path> duties = new ArrayList<>();
    for (String channel : List.of("pwm0/", "pwm1/")) {
      Tools.write(chip.resolve(channel + "enable"), "0\n");
      duties.add(Tools.write(chip.resolve(channel + "duty_cycle"), "0\n"));
    }
    return duties;
  }

  private Ran runTheUnitsStopCommand(Map<String, String> environment) throws IOException {
    String line =
        Files.readAllLines(root.resolve(UNIT)).stream()
            .filter(setting -> setting.startsWith("ExecStopPost="))
            .findFirst()
            .orElseThrow();
    String[] words = line.replace("ExecStopPost=", root.toString()).split(" ", -1);
    return Tools.run(environment, (Object[]) words);
  }

  @Test
  void itIsSmallAndHoldsNothingOfTheStationOrTheBench() throws IOException {
    assertThat(Files.size(Tools.firmwarePackage())).isLessThanOrEqualTo(5_000_000);
    assertThat(root.resolve("usr/share/sbdc-robot").toFile().list())
        .allMatch(
            jar ->
                jar.matches(
                    "(sbdc-(core|mqtt|board)|pi4j-|jna|jSerialComm|jackson-|slf4j-|org.eclipse.paho).*jar"))
        .noneMatch(jar -> jar.contains("mock"))
        .contains("pi4j-library-gpiod.jar");
  }

  @Test
  @Tag("slow")
  void lintianFindsNoError() throws IOException {
    String report = Tools.succeed(Tools.program("lintian"), Tools.firmwarePackage());
    assertThat(report).doesNotContain("E: ");
  }

  @Test
  void systemdAcceptsTheUnits() throws IOException {
    for (String name : List.of("sbdc-watchdog.service", "sbdc-robot.service")) {
      String unit = Files.readString(root.resolve(UNIT).resolveSibling(name));
      Path moved =
          Tools.write(
              folder.resolve(name), unit.replaceAll("(=[-+]*)/usr/", "$1" + root + "/usr/"));
      assertThat(Tools.succeed(Tools.program("systemd-analyze"), "verify", moved)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "journald, 40-rpi-volatile-storage, Storage=, volatile, persistent",
    "system, 40-rpi-enable-watchdog, RuntimeWatchdogSec=, 1m, off"
  })
  void itsSettingsWinOverThoseOfRaspberryPiOs(
      String program, String file, String key, String theirs, String ours) throws IOException {
    String name = "systemd/" + program + ".conf";
    Tools.write(root.resolve("usr/lib/" + name + ".d/" + file + ".conf"), key + theirs + "\n");
    String all =
        Tools.succeed(Tools.program("systemd-analyze"), "--root", root, "cat-config", name);
    assertThat(all.lines().filter(line -> line.startsWith(key)))
        .containsExactly(key + theirs, key + ours);
  }

  @Test
  void theHardwareWatchdogIsFedUntilItIsDisarmed() throws IOException {
    Path device = Files.createFile(folder.resolve("watchdog"));
    Process feeder =
        Tools.command(Map.of(), root.resolve("usr/libexec/sbdc-robot/feed-watchdog"), device)
            .start();
    try {
      await().until(() -> Files.size(device) >= 2);
      // Only root may lock this much, and the service runs as root.
      if (System.getProperty("user.name").equals("root")) {
        assertThat(Path.of("/proc/" + feeder.pid() + "/status"))
            .content()
            .containsPattern("VmLck:\\s+[1-9]");
      }
    } finally {
      feeder.destroy();
    }
    assertThat(feeder.onExit().join().exitValue()).isZero();
    assertThat(device).content().matches("\\.+V");
  }

  /** Runs the firmware with socat in systemd's place, to write down what libsystemd is told. */
  private Path runAsAService(Path bundle) throws IOException {
    Path socket = folder.resolve("notify");
    Path heard = folder.resolve("heard");
    running.add(
        Tools.command(Map.of(), Tools.program("socat"), "-u", "UNIX-RECV:" + socket, "STDOUT")
            .redirectOutput(heard.toFile())
            .start());
    await().until(() -> Files.exists(socket));
    startFirmware(bundle);
    return heard;
  }

  private Process startFirmware(Path bundle) throws IOException {
    // On a busy machine, what runs at the lowest priority takes minutes.
    Tools.script(folder.resolve("bin/nice"), "#!/bin/sh\nshift 2\nexec \"$@\"\n");
    Map<String, String> fromSystemd =
        Map.of(
            "PATH", folder.resolve("bin") + ":" + System.getenv("PATH"),
            "NOTIFY_SOCKET", folder.resolve("notify").toString(),
            "CACHE_DIRECTORY", Files.createDirectories(folder.resolve("cache")).toString());
    Process firmware = Tools.command(fromSystemd, command, "run", bundle).start();
    running.add(firmware);
    return firmware;
  }

  @Test
  void theLoopFeedsTheWatchdogThatTheUnitSets() throws IOException {
    assertThat(Files.readAllLines(root.resolve(UNIT)))
        .contains("Type=notify", "WatchdogSec=1", "WatchdogSignal=SIGKILL");
    Path heard = runAsAService(installBundle("none"));
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> Files.readString(heard).split("WATCHDOG=1", -1).length > 5);
    assertThat(heard).content().containsOnlyOnce("READY=1");
  }

  @Test
  void afterKill9TheUnitsStopCommandTurnsTheMotorsOff() throws IOException {
    installBundle("h-bridge");
    List<Path> duties = addPwmChip();
    Path java = Path.of(System.getProperty("java.home"), "bin/java");
    Map<String, String> jars = Map.of("CLASSPATH", System.getProperty("java.class.path"));
    Process driving =
        Tools.command(jars, java, DrivingProcess.class.getName(), root.resolve("sys")).start();
    try {
      await()
          .atMost(Duration.ofSeconds(30))
          .until(() -> Files.readString(duties.get(1)).equals("312500"));
    } finally {
      driving.destroyForcibly().onExit().join();
    }
    assertThat(duties).allSatisfy(duty -> assertThat(duty).hasContent("312500"));

    Ran stop = runTheUnitsStopCommand(Map.of());
    assertThat(duties).allSatisfy(duty -> assertThat(duty).hasContent("0"));
    assertThat(stop.out()).as("PWM stops even with no GPIO").contains("no GPIO provider");
  }

  @Test
  void theStopCommandMakesItsFirstWritesWithoutJava() throws IOException {
    List<Path> duties = addPwmChip();
    RaspberryPi pi = new RaspberryPi(root.resolve("sys"), OptionalInt.empty());
    List<String> lines = new ArrayList<>();
    for (String type : List.of("h-bridge", "motor-hat", "pi-puck")) {
      lines.addAll(QuickStop.lines(Wiring.of(Map.of("type", type), "formation"), pi));
    }
    for (Path duty : duties) {
      Files.writeString(duty, "312500");
    }
    Files.write(folder.resolve("quick-stop"), lines);
    Tools.script(folder.resolve("bin/i2cset"), "#!/bin/sh\necho \"i2cset $*\"\n");

    Ran stop =
        runTheUnitsStopCommand(
            Map.of(
                "RUNTIME_DIRECTORY", folder.toString(),
                "PATH", folder.resolve("bin") + ":" + System.getenv("PATH"),
                "JAVA_HOME", folder.resolve("no-java").toString()));
    assertThat(duties).allSatisfy(duty -> assertThat(duty).hasContent("0"));
    assertThat(stop.out())
        .contains("i2cset -y 1 96 253 16 i", "i2cset -y 12 31 2 0 0 i", "i2cset -y 12 31 3 0 0 i");
  }

  @Test
  void aMissingProviderIsExit1AndADamagedBundleExit2() throws IOException {
    Path bundle = installBundle("motor-hat");
    Ran noProvider = Tools.run(Map.of(), command, "run");
    assertThat(noProvider.status()).isEqualTo(1);
    assertThat(noProvider.out()).contains("no I²C provider", "Fix:").hasLineCount(1);

    Files.writeString(bundle, Files.readString(bundle).replace("motor-hat", "pi-puck"));
    Ran damaged = Tools.run(Map.of(), command, "check");
    assertThat(damaged.status()).isEqualTo(2);
    assertThat(damaged.out()).contains(bundle.toString(), "Fix:").hasLineCount(1);
  }

  @Test
  @Tag("slow")
  void itsFirmwareJoinsABenchRunsOnlyOnceAndThenSharesItsClasses() throws IOException {
    Path scenario = Tools.write(folder.resolve("swarm.yaml"), "expect: consensus\n" + SWARM);
    Path out = folder.resolve("out");
    CompletableFuture<Ran> bench =
        CompletableFuture.supplyAsync(
            () -> Ran.sbdc("bench", scenario, "--external", "c", "--rounds", 300, "--out", out));
    Path bundle = out.resolve("external").resolve(BundleFile.NAME);
    await().atMost(Duration.ofSeconds(30)).until(() -> Files.exists(bundle));
    assertThat(Tools.succeed(command, "check", bundle, "--only", "broker")).contains("OK   broker");

    Path heard = runAsAService(bundle);
    await().atMost(Duration.ofSeconds(60)).until(bench::isDone);
    assertThat(bench.join().status()).as(bench.join().toString()).isZero();
    assertThat(Tools.run(Map.of(), command, "run", bundle).out()).contains("running already");
    assertThat(heard)
        .content()
        .as("once it steps, it asks systemd for no more time")
        .contains("EXTEND_TIMEOUT_USEC")
        .endsWith("WATCHDOG=1".repeat(20));

    endProcesses();
    startFirmware(bundle);
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> String.join(" ", folder.resolve("cache").toFile().list()).matches("\\d+.jsa"));
    endProcesses();
    Path maps = Path.of("/proc/" + startFirmware(bundle).pid() + "/maps");
    await().until(() -> Files.readString(maps).contains(folder.resolve("cache").toString()));
  }
}
