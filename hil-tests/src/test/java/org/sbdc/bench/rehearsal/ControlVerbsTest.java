package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.Ran;
import org.sbdc.bench.brokers.EmbeddedBroker;
import org.sbdc.bench.rig.FiveRobots;

/** {@code sbdc control}. */
class ControlVerbsTest extends Site {
  private String target;

  private Ran control(String... words) {
    return Ran.sbdc(Stream.concat(Stream.of("control", target), Stream.of(words)).toArray());
  }

  private Ran answering(String reply, String... words) {
    InputStream keyboard = System.in;
    System.setIn(new ByteArrayInputStream(reply.getBytes(StandardCharsets.UTF_8)));
    try {
      return control(words);
    } finally {
      System.setIn(keyboard);
    }
  }

  @Test
  void theVerbsChangeTheSwarmAndReportWhoAcknowledged() throws Exception {
    Files.writeString(work.resolve("five.yaml"), FiveRobots.text(FiveRobots.LOG2, "rate_hz: 20"));
    Launched bench =
        launch(
            List.of(),
            "bench",
            "five.yaml",
            "--console",
            "--port",
            "0",
            "--broker",
            "memory",
            "--out",
            "run",
            "--json");
    Api api = Api.of(bench);
    api.awaitRunning();
    target = api.url();

    Ran declined = answering("", "weights", "3", "4", "2.5");
    assertThat(declined.status()).isOne();
    assertThat(declined.out()).contains("new ξ").containsPattern("3-4 +1 +2.5 ");
    assertThat(api.status().at("/edges/3/weight").asDouble()).isOne();
    assertThat(answering("y\n", "weights", "3", "4", "2.5").out())
        .contains("All 5 robots have acknowledged");
    assertThat(api.status().at("/edges/3/weight").asDouble()).isEqualTo(2.5);

    Path sheet = Files.writeString(work.resolve("new.csv"), "\uFEFFfrom;to;weight\r\n4;3;1,5\r\n");
    assertThat(control("weights", sheet.toString(), "--yes").status()).isZero();
    assertThat(api.status().at("/edges/3/weight").asDouble()).isEqualTo(1.5);
    Files.writeString(sheet, "from,to,weight\n1,5,2\n");
    assertThat(control("weights", sheet.toString(), "--yes").err())
        .contains("new.csv:2", "no edge between");

    assertThat(control("cut", "4", "3").status()).isZero();
    assertThat(control("status").out()).containsPattern("3-4 .* not in use");
    assertThat(control("restore", "3", "4").status()).isZero();
    assertThat(api.status().at("/edges/3/live").asBoolean()).isTrue();
    assertThat(control("goto", "1", "-1").err()).contains("takes no `goto`");
    assertThat(control("cut", "4", "3").status()).isZero();
    assertThat(control("rekey").status()).isZero();
    assertThat(control("revoke", "4").err())
        .contains("Robot 4 is revoked", "held the swarm together");

    JsonNode stop = control("stop", "--json").json();
    assertThat(stop.get("acknowledged"))
        .extracting(JsonNode::asText)
        .containsExactly("1", "2", "3", "5");
    assertThat(control("start"))
        .isEqualTo(new Ran(1, "", "sbdc: the swarm is stopped: clear the stop first.\n"));

    bench.interrupt();
    assertThat(bench.json().get("verdict").asText()).isEqualTo("stopped");
    assertThat(work.resolve("run/report.html")).exists();
  }

  @Test
  void theyFindTheStationThroughItsFleetAndNameTheRobotsThatAreMissing() throws Exception {
    provision(Files.readString(EXAMPLE), untilTheEnd(EmbeddedBroker.start()).url());
    target = fleet().toString();
    assertThat(control("status").err()).contains("no station is running");

    List<String> logClasses = List.of("env", "JAVA_TOOL_OPTIONS=-Xlog:class+load:file=classes.txt");
    Launched station = launch(logClasses, "station", "fleet", "--port", "0");
    station.awaitSaying("Console: ");
    assertThat(Files.readString(work.resolve("classes.txt")))
        .as("what the first stop would have to wait for")
        .contains("console.ApiRequest ", "console.Commands ", "databind.ObjectMapper ");

    Path address = fleet().resolve("station/console.txt");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(address)))
        .isEqualTo("rw-------");
    Ran stop = control("stop");
    assertThat(stop.status()).isOne();
    assertThat(stop.err()).contains("4 of 4 robots have not acknowledged", "(missing)");
    assertThat(control("status").out()).contains("stopped");

    station.kill();
    assertThat(address).exists();
    assertThat(control("stop").err()).contains("no station is running");
  }

  @Test
  @Tag("slow")
  void aConfirmedPoseIsAcknowledgedOnceTheRobotReportsIt() throws Exception {
    Files.writeString(
        work.resolve("pair.yaml"),
        """
        task: formation
        fixes: false
        rate_hz: 20
        robots: [{id: a, start: [0, 0], offset: [0, 0]}, {id: b, start: [1, 0], offset: [1, 0]}]
        edges: [{between: [a, b]}]
        """);
    Api api =
        Api.of(
            launch(
                List.of(), "bench", "pair.yaml", "--console", "--port", "0", "--broker", "memory"));
    api.awaitRunning();
    target = api.url();
    assertThat(control("stop").status()).isZero();

    assertThat(control("pose", "a", "-2", "0.5", "90").out())
        .contains("The robot has acknowledged");

    assertThat(api.status().at("/robots/0/state/0").asDouble()).isBetween(-2.05, -1.95);
  }

  @Test
  void aMistypedVerbIsBadInput() {
    target = work.toString();

    assertThat(control("stpo").err()).contains("the nearest is 'stop'");
    assertThat(control("cut", "3").err()).contains("cut U V");
    assertThat(control("weights", "3", "4", "heavy").err()).contains("not a number");
    assertThat(control("stop")).extracting(Ran::status).isEqualTo(2);
  }
}
