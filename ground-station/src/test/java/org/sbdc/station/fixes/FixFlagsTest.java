package org.sbdc.station.fixes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.ScenarioWriter;
import picocli.CommandLine;

class FixFlagsTest {
  @TempDir Path folder;
  private final List<Double> seen = new CopyOnWriteArrayList<>();

  private FixSource open(String... arguments) {
    return CommandLine.populateCommand(new FixFlags(), arguments)
        .open(FixLinesTest.PAIR, (robot, fix) -> seen.add(fix.xMetres()), warning -> {})
        .orElseThrow();
  }

  @Test
  void takesSeveralFixesFromADatagramWithNoLastNewline() throws Exception {
    try (FixSource source = open("--fixes=udp://127.0.0.1:0", "--fix-units=cm", "--fix-axes=-x,y");
        DatagramSocket tracker = new DatagramSocket()) {
      byte[] bytes = "a 50 1\nleft one,25,1".getBytes(UTF_8);
      int port = URI.create(source.name()).getPort();
      tracker.send(new DatagramPacket(bytes, bytes.length, InetAddress.getLoopbackAddress(), port));
      await().until(() -> seen.equals(List.of(-0.5, -0.25)));
      assertThatThrownBy(() -> open("--fixes", source.name()))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("free port");
    }
  }

  @Test
  void readsRadiansAndTakesOffHowTheBodySitsAsAFleetStoresIt() throws Exception {
    String yaml =
        """
        task: rendezvous
        robots: [{id: a, tracker: {body: x, heading_deg: 180, pivot_m: [0.04, 0.01]}}, b]
        edges: line
        """;
    String stored = ScenarioWriter.write(ScenarioReader.read("pair.yaml", yaml, 0));
    Path file = Files.createFile(folder.resolve("fixes.txt"));
    List<PoseFix> fixes = new CopyOnWriteArrayList<>();
    List<String> warnings = new CopyOnWriteArrayList<>();
    try (FixSource source =
        CommandLine.populateCommand(new FixFlags(), "--fixes=" + file, "--fix-angles=rad")
            .open(
                ScenarioReader.read("pair.yaml", stored, 0),
                (robot, fix) -> fixes.add(fix),
                warnings::add)
            .orElseThrow()) {
      Files.writeString(Path.of(source.name()), "id x y yaw_rad\na 1 2 " + -Math.PI / 2 + "\n");
      await().until(() -> !fixes.isEmpty());
    }
    PoseFix fix = fixes.get(0);
    assertThat(new double[] {fix.xMetres(), fix.yMetres(), fix.headingRadians()})
        .containsExactly(new double[] {1.01, 1.96, Math.PI / 2}, within(1e-12));
    assertThat(warnings).isEmpty();
  }

  @Test
  void followsAFileFromItsEnd() throws Exception {
    Path file = Files.writeString(folder.resolve("fixes.txt"), "a 9 9\n");
    try (FixSource source = open("--fixes", file.toString())) {
      Files.writeString(Path.of(source.name()), "left one,2,2\n", APPEND);
      await().until(() -> !seen.isEmpty());
    }
    assertThat(seen).containsExactly(2.0);
  }

  @Test
  void aPipeOutlastsItsWriters() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    try (FixSource source = open("--fixes", pipe.toString())) {
      Files.writeString(Path.of(source.name()), "a 1 1\n", APPEND);
      Files.writeString(pipe, "left one,2,2\n", APPEND);
      await().until(() -> seen.equals(List.of(1.0, 2.0)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --fixes=tcp://127.0.0.1:1     | no UDP address
          --fixes=udp://127.0.0.1       | no UDP address
          --fixes=udp://127.0.0.1:70000 | no UDP address
          --fixes=no-such-file          | does not exist
          --fixes=.                     | folder
          --fix-units=ft                | m, cm or mm
          --fix-axes=x,-z               | have no z
          --fixes=vrpn://               | no VRPN address
          --fix-angles=grad             | deg or rad
          --fix-axes=x,x                | once each
          """)
  void refusesABadFlag(String flag, String cause) {
    assertThatThrownBy(() -> open(flag))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
