package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PluginChassisTest extends Site {
  @Tag("slow")
  @Test
  void itsOwnDriverDrivesItsOwnModelIntoFormation() throws Exception {
    new PluginJar(Path.of("src/test/resources/plugin-chassis")).write(work.resolve("rover.jar"));
    assertFormsUp(this, "rover.jar");
  }

  static void assertFormsUp(Site site, String jar) throws Exception {
    Files.writeString(
        site.work.resolve("rovers.yaml"),
        """
        task: formation
        chassis: rover
        robots: [{id: a, start: [0, 0], offset: [0, 0]}, {id: b, start: [1, 0], offset: [0.4, 0]}]
        edges: [[a, b]]
        """);

    JsonNode result =
        site.launch(
                List.of(),
                "bench",
                "rovers.yaml",
                "--plugin",
                jar,
                "--hardware",
                "pins",
                "--broker",
                "memory",
                "--json")
            .result();

    assertThat(result.at("/final/a/0").asDouble()).isCloseTo(0.3, within(0.02));
    assertThat(result.at("/final/b/0").asDouble()).isCloseTo(0.7, within(0.02));
  }
}
