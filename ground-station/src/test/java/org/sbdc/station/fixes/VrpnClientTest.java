package org.sbdc.station.fixes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.sbdc.station.fixes.FakeVrpnServer.OPENING;
import static org.sbdc.station.fixes.FakeVrpnServer.REPORTS;

import java.io.IOException;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.cli.Sbdc;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.ScenarioWriter;
import picocli.CommandLine;

class VrpnClientTest {
  private final Map<Integer, PoseFix> fixes = new ConcurrentHashMap<>();
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  private FixSource open(String flag, String second) {
    String yaml =
        "task: rendezvous\nrobots: [a, {id: 2, tracker: %s}]\nedges: line\n".formatted(second);
    // As a fleet stores it.
    String stored = ScenarioWriter.write(ScenarioReader.read("pair.yaml", yaml, 0));
    return CommandLine.populateCommand(new FixFlags(), flag)
        .open(ScenarioReader.read("pair.yaml", stored, 0), fixes::put, warnings::add)
        .orElseThrow();
  }

  @Test
  void readsWhatTheRealServerSentAndGoesOnAfterItsRestart() throws IOException {
    try (FakeVrpnServer server = new FakeVrpnServer(OPENING, REPORTS);
        FixSource source = open(server.flag(), "b")) {
      await().until(() -> fixes.size() == 2);
      assertThat(List.copyOf(fixes.values()))
          .flatMap(PoseFix::xMetres, PoseFix::yMetres)
          .containsExactly(0.5, -0.25, 1.25, -0.75);
      assertThat(fixes.values().stream().mapToDouble(PoseFix::headingRadians).toArray())
          .containsExactly(new double[] {-Math.PI / 6, 2 * Math.PI / 3}, within(1e-12));

      server.setDown(true);
      await().until(() -> warnings.toString().contains(source.name() + " does not answer"));
      assertThat(warnings.toString()).contains("Qualisys has no VRPN server");
      fixes.clear();
      server.setDown(false);
      await().until(() -> fixes.size() == 2 && warnings.toString().contains("shows every robot"));
    }
  }

  @Test
  @Timeout(60)
  void resetsTheConnectionOfAServerThatEndsSoThatItsPortIsFreeAtOnce() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String flag = "--fixes=vrpn://127.0.0.1:" + server.getLocalPort();
      var ended = CompletableFuture.runAsync(() -> open(flag, "b").close());
      try (Socket client = server.accept()) {
        client.shutdownOutput();
        assertThatThrownBy(client.getInputStream()::readAllBytes).hasMessageContaining("reset");
      }
      ended.join();
    }
  }

  @Test
  void namesAMissingBodyWithThoseThatThereAre() throws IOException {
    try (FakeVrpnServer server = new FakeVrpnServer(OPENING, REPORTS)) {
      open(server.flag(), "c").close();
    }
    assertThat(warnings.get(0)).contains("no body named 'c'. It has 'a', 'b', 'wand', 'wand/1'.");
  }

  @Test
  @Timeout(60)
  void aRunThatStartsByItselfRefusesATrackerThatLacksABody(@TempDir Path work) throws IOException {
    String file =
        Files.writeString(work.resolve("pair.yaml"), "task: rendezvous\nedges: [[a, c]]")
            .toString();
    String fleet = work.resolve("fleet").toString();
    StringWriter said = new StringWriter();
    try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        FakeVrpnServer server = new FakeVrpnServer(OPENING, REPORTS)) {
      String url = "--broker=tcp://127.0.0.1:" + broker.getLocalPort();
      Sbdc.run(new String[] {"provision", file, "--out", fleet, url}, said, said);
      String[] station = {"station", fleet, "--port=0", "--rounds=5", server.flag()};
      assertThat(Sbdc.run(station, said, said)).as("%s", said).isEqualTo(2);
    }
    assertThat(said.toString()).contains("--fixes: the tracker at", "no body named 'c'", "Fix:");
  }

  @Test
  void refusesTwoRobotsOnOneBody() {
    String yaml = "task: rendezvous\nrobots: [a, {id: 2, tracker: a}]\nedges: line\n";
    assertThatThrownBy(() -> ScenarioReader.read("pair.yaml", yaml, 0))
        .hasMessageContaining("both follow the tracker's body 'a'");
  }

  @Test
  void namesAServerOfAnotherKind() throws IOException {
    byte[] page = "HTTP/1.1 400 Bad Request\r\n\r\n".getBytes(UTF_8);
    try (FakeVrpnServer server = new FakeVrpnServer(page, page)) {
      open(server.flag(), "b").close();
    }
    assertThat(warnings.get(0)).contains("does not speak VRPN 7", "HTTP/1.1");
  }

  @Test
  void refusesAMessageOfAnAbsurdLength() throws IOException {
    try (FakeVrpnServer server = new FakeVrpnServer(OPENING, new byte[] {0x7f, 0, 0, 0})) {
      open(server.flag(), "b").close();
    }
    assertThat(warnings.get(0)).contains("a message that is not VRPN");
  }
}
