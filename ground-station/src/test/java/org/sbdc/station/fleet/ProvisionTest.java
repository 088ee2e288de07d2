package org.sbdc.station.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.bundle.BundleFile;
import org.sbdc.mqtt.bundle.Values;
import org.sbdc.station.cli.Sbdc;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.ScenarioReader;

class ProvisionTest {
  private static final String PATH =
      """
      decoder: {type: random, lipschitz: 2}
      robots: [{id: a, start: 1}, {id: b, start: 2}, {id: c, start: 6}]
      edges: [{between: [a, b]}, {between: [b, c], weight: 0.5}]
      """;
  private static final String LONGER_PATH =
      PATH.replace("robots: [", "robots: [{id: d, start: 0}, ")
          .replace("edges: [", "edges: [{between: [d, c]}, ");

  @TempDir Path work;
  private Path fleet;
  private String printed;

  @BeforeEach
  void name() {
    fleet = work.resolve("fleet");
  }

  private int provision(String scenario, String... flags) throws IOException {
    Path file = Files.writeString(work.resolve("swarm.yaml"), scenario);
    List<String> args =
        new ArrayList<>(List.of("provision", file.toString(), "--out", fleet.toString()));
    args.addAll(List.of(flags));
    StringWriter out = new StringWriter();
    int status = Sbdc.run(args.toArray(String[]::new), out, out);
    printed = out.toString();
    return status;
  }

  private Bundle bundle(String folder) throws IOException {
    return BundleFile.read(fleet.resolve("robots").resolve(folder));
  }

  private Map<Path, String> files() throws IOException {
    Map<Path, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(fleet)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(fleet.relativize(file), Files.readString(file));
      }
    }
    return files;
  }

  @Test
  void theStationReadsBackWhatTheRobotsWereGiven() throws IOException {
    assertThat(provision(PATH, "--broker", "mqtts://lab.local")).isZero();
    for (Bundle known : Fleets.open(fleet).bundles()) {
      assertThat(BundleFile.format(known)).isEqualTo(BundleFile.format(bundle(known.name())));
      assertThat(known.broker()).isEqualTo("ssl://lab.local:8883");
    }
    for (Path file : files().keySet()) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(fleet.resolve(file))))
          .as("%s", file)
          .isEqualTo("rw-------");
    }
  }

  @Test
  void aBundleHoldsItsOwnSecretsAndNoOthers() throws IOException {
    provision(PATH, "--broker", "ssl://lab");
    Bundle.Neighbour far = bundle("c").neighbours().get(0);
    assertThat(bundle("a").neighbours().get(0).key())
        .isEqualTo(bundle("b").neighbours().get(0).key());
    assertThat(files().get(Path.of("robots/a", BundleFile.NAME)))
        .doesNotContain(
            Values.text(far.key()),
            Values.text(far.decoder()),
            Values.text(bundle("b").stationKey()),
            Values.text(bundle("b").credentials().orElseThrow().key()),
            Values.text(Fleets.open(fleet).signingKey()));
  }

  @Test
  void randomDecodersHaveTheStatedKAndDoNotFollowFromTheScenario() throws IOException {
    provision(PATH);
    Decoder first = bundle("a").neighbours().get(0).decoder();
    assertThat(first.lipschitz()).isEqualTo(2);
    fleet = work.resolve("second");
    provision(PATH);
    assertThat(bundle("a").neighbours().get(0).decoder().offset()).isNotEqualTo(first.offset());
  }

  @Test
  void aSecondRunChangesNothing() throws IOException {
    provision(PATH, "--broker", "ssl://lab");
    Map<Path, String> before = files();
    assertThat(provision(PATH)).isZero();
    assertThat(files()).isEqualTo(before);
    assertThat(printed).contains("No robot needs flashing");
  }

  @Test
  void aNewRobotChangesOnlyItsNeighboursBundleAndNoKey() throws IOException {
    provision(PATH, "--broker", "ssl://lab");
    Bundle before = bundle("c");
    provision(LONGER_PATH);
    assertThat(printed)
        .containsPattern("robots/a +unchanged")
        .containsPattern("robots/b +unchanged")
        .containsPattern("robots/c +changed")
        .containsPattern("robots/d +new")
        .contains("2 of 4 robots need flashing", "restart it");
    assertThat(bundle("d").number()).isEqualTo(3);
    assertThat(bundle("c").stationKey()).isEqualTo(before.stationKey());
    assertThat(bundle("c").neighbours().get(1))
        .usingRecursiveComparison()
        .isEqualTo(before.neighbours().get(0));
  }

  @Test
  void aMovedBrokerGetsANewCertificateFromTheSameAuthority() throws IOException {
    provision(PATH, "--broker", "ssl://lab");
    Bundle before = bundle("b");
    String certificate = files().get(Path.of("broker/broker.crt"));
    provision(PATH, "--broker", "ssl://192.0.2.7:9000");
    assertThat(bundle("b").broker()).isEqualTo("ssl://192.0.2.7:9000");
    assertThat(bundle("b").fingerprint()).isEqualTo(before.fingerprint());
    assertThat(bundle("b").credentials()).isEqualTo(before.credentials());
    assertThat(files().get(Path.of("broker/broker.crt"))).isNotEqualTo(certificate);
    assertThat(files().get(Path.of("broker/mosquitto.conf"))).contains("listener 9000\n");
  }

  @Test
  void aRobotThatLeavesKeepsItsNumberForItself() throws IOException {
    provision(LONGER_PATH, "--broker", "ssl://lab");
    long before = bundle("d").fingerprint();
    provision(LONGER_PATH.replace("id: d", "id: e").replace("[d, c]", "[e, c]"));
    assertThat(printed).contains("Robot d has left");
    assertThat(fleet.resolve("robots/d")).doesNotExist();
    assertThat(bundle("e").number()).isEqualTo(4);
    assertThat(files().get(Path.of("broker/acl"))).doesNotContain("robot-0");
    provision(LONGER_PATH);
    assertThat(bundle("d").fingerprint()).isEqualTo(before);
  }

  @Test
  void aRunCutShortAfterTheKeyringIsFinishedByTheNextWithTheSameKeys() throws IOException {
    provision(PATH, "--broker", "ssl://lab");
    Map<Path, String> whole = files();
    for (Path file : whole.keySet()) {
      if (!file.endsWith("keyring")) {
        Files.delete(fleet.resolve(file));
      }
    }
    Files.writeString(fleet.resolve("robots/a/.robot.bundle.123.draft"), "half a key");
    assertThatThrownBy(() -> Fleets.open(fleet)).hasMessageContaining("sbdc provision");
    provision(PATH);
    assertThat(files()).isEqualTo(whole);
  }

  @Test
  void aLostOrDamagedKeyringIsNeverReplaced() throws IOException {
    provision(PATH);
    Path keyring = fleet.resolve("station/keyring");
    Files.writeString(keyring, Files.readString(keyring).replace("robot.1", "robot.7"));
    Map<Path, String> before = files();
    assertThat(provision(PATH)).isEqualTo(2);
    assertThat(printed).contains("keyring", "checksum", "backup");
    assertThat(files()).isEqualTo(before);
    Files.delete(keyring);
    assertThat(provision(PATH)).isEqualTo(2);
    assertThat(keyring).doesNotExist();
  }

  @Test
  void anotherFleetsBundleIsNotOverwritten() throws IOException {
    provision(PATH);
    Bundle foreign = bundle("a");
    fleet = work.resolve("second");
    provision(PATH);
    BundleFile.write(foreign, fleet.resolve("robots/a").resolve(BundleFile.NAME));
    assertThat(provision(PATH)).isEqualTo(2);
    assertThat(bundle("a").fleet()).isEqualTo(foreign.fleet());
  }

  @Test
  void aScenarioEditedInPlaceMustBeProvisioned() throws IOException {
    provision(PATH);
    Files.writeString(fleet.resolve("station/scenario.yaml"), LONGER_PATH);
    assertThatThrownBy(() -> Fleets.open(fleet))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has no keys");
  }

  @Test
  void aWeightThatItsDrawnDecoderCannotCarryIsRefusedHereAndNotInTheField() throws IOException {
    provision(PATH.replace("weight: 0.5", "weight: 1000"));
    Map<Path, String> before = files();

    assertThat(provision(PATH.replace("weight: 0.5", "weight: 1.23e-11"))).isEqualTo(2);

    assertThat(printed).contains("swarm.yaml:3", "cannot be encoded");
    assertThat(files()).isEqualTo(before);
  }

  @Test
  void aFleetThatHasUsedUpItsNumbersTakesNoNewRobot() throws IOException {
    provision(PATH);
    FleetFolder folder = new FleetFolder(fleet);
    Keyring ring = folder.readKeyring();
    for (int number = 3; number <= Bundle.MAX_NUMBER; number++) {
      ring.number("gone-" + number);
    }
    ring.write(folder.keyring());

    assertThat(provision(PATH)).isZero();
    assertThat(provision(LONGER_PATH)).isEqualTo(2);

    assertThat(printed).contains("65535 robot numbers", "new folder");
    assertThat(fleet.resolve("robots/d")).doesNotExist();
  }

  @Test
  void anyIdGetsASafeFolderOfItsOwn() {
    assertThat(FolderNames.of(List.of("007", "Zoë", "Zoe", "zoe", "a/b+#", "..", "-rf", "Zoe@1")))
        .containsExactly("007", "Zoe@1", "Zoe", "zoe@3", "a_b__@4", "__@5", "_rf@6", "Zoe_1@7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"http://lab", "tcp://0.0.0.0:1883", "ssl://lab_1"})
  void anUnusableBrokerIsRefusedBeforeAnythingIsWritten(String url) throws IOException {
    assertThat(provision(PATH, "--broker", url)).isEqualTo(2);
    assertThat(printed).contains("--broker", "Fix:");
    assertThat(fleet).doesNotExist();
  }

  @Test
  void whereAppArmorConfinesMosquittoTheStationIsToServeTheBroker() throws IOException {
    Path profiles = Files.createDirectories(work.resolve("etc/apparmor.d/disable")).getParent();
    Files.createFile(profiles.resolve("mosquitto"));
    System.setProperty("sbdc.root", work.toString());
    try {
      provision(PATH);
      assertThat(printed).contains("AppArmor", "--serve-broker").doesNotContain("mosquitto -c");
      Files.createFile(profiles.resolve("disable/mosquitto"));
      provision(PATH);
      assertThat(printed).contains("mosquitto -c").doesNotContain("AppArmor");
    } finally {
      System.clearProperty("sbdc.root");
    }
  }

  @Test
  void itSaysWhatEachRobotMustCarry() throws IOException {
    provision(
        """
        task: rendezvous
        robots:
          - {id: a, start: [0, 0]}
          - {id: b, start: [1, 0], chassis: {type: pi-puck, button: {pin: 17}}}
        edges: [[a, b]]
        """);

    assertThat(printed)
        .contains(
            "Robot a must carry: chassis h-bridge, 7 VL53L0X behind a TCA9548A.",
            "Robot b must carry: chassis pi-puck, 3 of its own range sensors, a stop button on GPIO 17.");
  }

  @ParameterizedTest
  @CsvSource({
    "pi-puck, button, 5",
    "pi-puck, led, 16",
    "pi-puck-2, led, 24",
    "gopigo3, button, 23"
  })
  void aReservedPinIsRefusedThoughAStoredScenarioWithOneStillOpens(
      String type, String part, int pin) throws IOException {
    String text =
        "{chassis: {type: %s, %s: {pin: %d}}, edges: [[a, b]]}".formatted(type, part, pin);
    String cause = "%s.pin is on GPIO %d, which a %s uses for itself".formatted(part, pin, type);

    assertThat(provision(text)).isEqualTo(2);
    assertThat(printed).contains(cause);
    assertThat(fleet).doesNotExist();

    List<String> warnings = new ArrayList<>();
    assertThat(ScenarioReader.read(work.resolve("swarm.yaml"), 1, warnings::add).robots())
        .hasSize(2);
    assertThat(warnings).singleElement().asString().contains(cause);
  }

  @Test
  void aPiPuckThatWasProvisionedWithTheOldDefaultFanKeepsIt() throws IOException {
    provision("{task: rendezvous, chassis: {type: pi-puck, range: {count: 7}}, edges: [[a, b]]}");
    Bundle now = bundle("a");
    Bundle old =
        new Bundle(
            now.fleet(),
            now.number(),
            now.name(),
            now.broker(),
            now.stationKey(),
            now.managerKey(),
            now.rateHz(),
            now.guard(),
            now.task(),
            now.settings(),
            now.neighbours(),
            now.sharedDecoders(),
            Map.of("type", "pi-puck"));

    assertThat(old.wiring().addedRangeCount()).isEqualTo(7);
  }
}
