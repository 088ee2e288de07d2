package org.sbdc.bench.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sbdc.bench.Ran;

/** Runs each release's examples on its bench and on today's. {@code -Drounds=N} shortens them. */
@Tag("slow")
class ReleasedExamplesTest {
  @TempDir Path work;

  @ParameterizedTest
  @EnumSource
  void eachGivesTheSameTrajectoryToTheBitAndItsOldRecordingReplays(Release release)
      throws Exception {
    Path log = work.resolve("release.log");
    Process released =
        new ProcessBuilder(
                Stream.concat(release.sbdc().stream(), bench("then", release.examples()).stream())
                    .toList())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Ran today;
    try {
      today =
          Ran.sbdc(
              bench("now", release == Release.FIRST ? skippingOnBadLinks() : release.examples())
                  .toArray());
      released.waitFor();
    } finally {
      released.destroyForcibly();
    }
    assertThat(today.status()).as(today.err()).isEqualTo(released.exitValue());
    assertThat(work.resolve("then").toFile().list())
        .as(Files.readString(log))
        .hasSameSizeAs(release.examples());

    SoftAssertions each = new SoftAssertions();
    for (JsonNode run : today.json().get("runs")) {
      String name = run.get("name").asText();
      Path then = work.resolve("then").resolve(name);
      Path now = work.resolve("now").resolve(name);
      each.assertThat(Files.mismatch(then.resolve("trajectory.csv"), now.resolve("trajectory.csv")))
          .as("the first byte that differs in the trajectory of %s", name)
          .isEqualTo(-1);
      Ran replay = Ran.sbdc("replay", then, "--json");
      each.assertThat(replay.out())
          .as("the replay of %s %s", name, replay.err())
          .contains("\"exact\":true", "\"ending\":\"whole\"");
    }
    each.assertAll();
  }

  /** The first release never waited for a lost frame. */
  private List<Path> skippingOnBadLinks() throws IOException {
    List<Path> examples = new ArrayList<>();
    for (Path example : Release.FIRST.examples()) {
      String text = Files.readString(example);
      examples.add(
          text.contains("network:")
              ? Files.writeString(work.resolve(example.getFileName()), text + "late_frames: skip\n")
              : example);
    }
    return examples;
  }

  private List<String> bench(String folder, List<Path> examples) {
    List<String> words = new ArrayList<>(List.of("bench", "--broker", "memory", "--json"));
    words.addAll(List.of("--out", work.resolve(folder).toString()));
    if (System.getProperty("rounds") != null) {
      words.addAll(List.of("--rounds", System.getProperty("rounds")));
    }
    examples.forEach(file -> words.add(file.toString()));
    return words;
  }
}
