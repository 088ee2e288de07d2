package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.compatibility.Release;

/** Plug-ins with a release's sources, compiled against that release's jars, run by today's sbdc. */
@Tag("slow")
class ReleasedPluginTest extends Site {
  private static final Release RELEASE = Release.SECOND;

  @Test
  void aTaskGivesTheSameTrajectoryAndItsOldRecordingReplays() throws Exception {
    build("examples/plugin/src/main/java", "examples/plugin/src/main/resources");
    String scenario = RELEASE.folder().resolve("examples/plugin/scenario.yaml").toString();

    Launched then = launch(RELEASE, bench(scenario, "then"));
    assertThat(launch(List.of(), bench(scenario, "now")).result().get("alerts"))
        .isEqualTo(then.result().get("alerts"));

    assertThat(work.resolve("now/trajectory.csv"))
        .hasSameBinaryContentAs(work.resolve("then/trajectory.csv"));
    Launched replay = launch(List.of(), "replay", "then", "--plugin", "old.jar", "--json");
    assertThat(replay.result().get("exact").asBoolean()).isTrue();
  }

  @Test
  void aDecoderAndAChassisKindStillLoad() throws Exception {
    build("hil-tests/src/test/resources/plugin");
    Files.writeString(
        work.resolve("parts.yaml"),
        """
        rounds: 200
        decoder: {type: saturating, limit: 4}
        chassis: {type: cart, load_kg: 2}
        robots: [{id: a, start: 1}, {id: b, start: 7}]
        edges: [{between: [a, b], weight: 2}]
        """);

    assertAgreesOn(4, launch(List.of(), bench("parts.yaml", "now")).result());
  }

  @Test
  void aChassisDriverStillDrivesItsModel() throws Exception {
    build("hil-tests/src/test/resources/plugin-chassis");

    PluginChassisTest.assertFormsUp(this, "old.jar");
  }

  private void build(String... folders) throws IOException {
    new PluginJar(Stream.of(folders).map(RELEASE.folder()::resolve).toArray(Path[]::new))
        .builtAgainst(RELEASE)
        .write(work.resolve("old.jar"));
  }

  private static String[] bench(String scenario, String out) {
    return new String[] {
      "bench", scenario, "--plugin", "old.jar", "--broker", "memory", "--out", out, "--json"
    };
  }
}
