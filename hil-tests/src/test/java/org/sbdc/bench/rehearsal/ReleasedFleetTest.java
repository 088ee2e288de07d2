package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sbdc.bench.Ran;
import org.sbdc.bench.brokers.Mosquitto;
import org.sbdc.bench.compatibility.Release;

/** A fleet that a release provisioned, run by its programs and today's together. */
@Tag("slow")
class ReleasedFleetTest extends Site {
  private static final String PAIR =
      """
      epsilon: 0.25
      decoder: {type: random}
      robots: [{id: a, start: 0}, {id: b, start: 2}]
      edges: [[a, b]]
      """;

  enum Build {
    FIRST,
    SECOND,
    TODAY
  }

  private String url;

  private void provisionWith(Release release) throws Exception {
    url = "ssl://localhost:" + Mosquitto.freePort();
    Files.writeString(work.resolve("swarm.yaml"), PAIR);
    launch(release, "provision", "swarm.yaml", "--out", "fleet", "--broker", url, "--json")
        .result();
  }

  @ParameterizedTest
  @CsvSource({
    "FIRST, TODAY, FIRST, SECOND",
    "FIRST, FIRST, TODAY, TODAY",
    "FIRST, TODAY, FIRST, TODAY",
    "SECOND, TODAY, SECOND, SECOND",
    "SECOND, SECOND, TODAY, TODAY",
    "SECOND, TODAY, SECOND, TODAY"
  })
  void robotsAgreeUnderAnotherBuildsStation(Release fleet, Build station, Build a, Build b)
      throws Exception {
    provisionWith(fleet);
    startBroker();
    Launched recorder = run(a, "robot", "fleet/robots/a", "--record", "recordings");
    run(b, "robot", "fleet/robots/b");
    assertAgreesOn(1, run(station, "station", "fleet", "--rounds", "200", "--json").result());

    recorder.interrupt();
    recorder.exitStatus();
    Ran replay = Ran.sbdc("replay", work.resolve("recordings"), "--json");
    assertThat(replay.out()).as(replay.err()).contains("\"exact\":true", "\"rounds\":200");
  }

  @ParameterizedTest
  @EnumSource
  void provisioningItAgainChangesNoBundle(Release release) throws Exception {
    provisionWith(release);
    Path bundle = fleet().resolve("robots/a/robot.bundle");
    String flashed = Files.readString(bundle);
    provision(PAIR, url);
    assertThat(bundle).hasContent(flashed);
  }

  @ParameterizedTest
  @EnumSource
  void aStopInItsPlanAndInItsRobotsLatchesStillHolds(Release release) throws Exception {
    provisionWith(release);
    startBroker();
    launch(release, "robot", "fleet/robots/a");
    launch(release, "robot", "fleet/robots/b");
    launch(release, "station", "fleet", "--rounds", "1000000").awaitSaying("Running");
    sbdc("control", fleet().toString(), "stop", "--wait", "60");
    endProcesses();

    startBroker();
    assertThat(Ran.sbdc("station", fleet(), "--rounds", "5").err()).contains("is stopped");
    Files.delete(fleet().resolve("station/plan.txt"));
    robot("a");
    assertThat(station("--rounds", "5").result().get("verdict").asText()).isEqualTo("stopped");
  }

  private void startBroker() throws IOException {
    untilTheEnd(Mosquitto.start(fleet().resolve("broker/mosquitto.conf"), url));
  }

  private Launched run(Build build, String... args) throws IOException {
    return switch (build) {
      case FIRST -> launch(Release.FIRST, args);
      case SECOND -> launch(Release.SECOND, args);
      case TODAY -> launch(List.of(), args);
    };
  }
}
